package org.planetfix.planning;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.planetfix.estimation.motion.Matrices;
import org.planetfix.estimation.motion.PackedMatrix;

/**
 * The error that a filter makes with no noise at all, split by where it came in. Whatever a prediction or an innovation
 * has beyond what the errors so far explain is new, so the parts add up to the truth minus the estimate.
 *
 * @param errors a row for each element of the filter's state, and a column for each source
 */
record FixedErrors(PackedMatrix errors) {

    private static final String TRACKING = "fixed tracking error";

    private static final List<String> SOURCES = List.of(
            "fixed first guess error", "unmodelled forces", "fixed direction error", "fixed diameter error", TRACKING);

    private static final RealVector ALL = new ArrayRealVector(SOURCES.size(), 1);

    static FixedErrors ofTheFirstGuess(RealVector error) {
        return new FixedErrors(new PackedMatrix(6, SOURCES.size())).plus(0, error);
    }

    RealVector whole() {
        return errors.operate(ALL);
    }

    FixedErrors map(PackedMatrix transition) {
        return new FixedErrors(transition.multiply(errors));
    }

    /** What the orbit's error after a prediction has beyond these errors, as a change of the whole state. */
    RealVector unexplained(RealVector orbitError) {
        return orbitError
                .subtract(whole().getSubVector(0, 6))
                .append(new ArrayRealVector(errors.getRowDimension() - 6));
    }

    FixedErrors plusForces(RealVector unexplained) {
        return plus(1, unexplained);
    }

    FixedErrors update(PackedMatrix gain, LinearUpdate update) {
        int source =
                switch (update.part()) {
                    case DIRECTION -> 2;
                    case DIAMETER -> 3;
                    case TRACKING -> 4;
                };
        PackedMatrix reduced =
                errors.copy().addProduct(-1, gain, update.jacobian().multiply(errors));
        return new FixedErrors(reduced)
                .plus(source, gain.operate(update.fixedError()).mapMultiply(-1));
    }

    private FixedErrors plus(int source, RealVector error) {
        PackedMatrix sum = errors.copy();
        IntStream.range(0, error.getDimension()).forEach(row -> sum.addToEntry(row, source, error.getEntry(row)));
        return new FixedErrors(sum);
    }

    /** Each source's share of the square of the orbit's error, with half of each cross term. */
    Map<String, RealMatrix> ofTheOrbit() {
        Map<String, RealMatrix> budget = new LinkedHashMap<>();
        for (String source : SOURCES) {
            // Most flights have no tracking, and their budgets do not list it.
            if (!source.equals(TRACKING) || ofTheOrbit(source).getNorm() > 0) {
                budget.put(source, Matrices.symmetric(ofTheOrbit(source).outerProduct(whole().getSubVector(0, 6))));
            }
        }
        return budget;
    }

    /** The square of the orbit's error without a source, which need not be one of these. */
    RealMatrix without(String source) {
        RealVector rest = whole().getSubVector(0, 6).subtract(ofTheOrbit(source));
        return rest.outerProduct(rest);
    }

    private RealVector ofTheOrbit(String source) {
        int column = SOURCES.indexOf(source);
        return column < 0
                ? new ArrayRealVector(6)
                : errors.getColumnVector(column).getSubVector(0, 6);
    }
}
