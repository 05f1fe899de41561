package org.planetfix.estimation.sizing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.estimation.errors.ErrorFamilies;
import org.planetfix.estimation.errors.ErrorModel;
import org.planetfix.estimation.errors.Layout;
import org.planetfix.estimation.errors.Layout.Block;
import org.planetfix.estimation.filter.AugmentedState;
import org.planetfix.estimation.filter.Innovation;
import org.planetfix.estimation.filter.Observation.Part;
import org.planetfix.estimation.filter.Priors;
import org.planetfix.estimation.filter.Tangent;
import org.planetfix.estimation.filter.Transition;
import org.planetfix.estimation.motion.Cartesian;
import org.planetfix.estimation.motion.Matrices;
import org.planetfix.estimation.motion.PacedTask;
import org.planetfix.estimation.motion.PackedMatrix;

/**
 * One pass of a linear Kalman filter over a condensed flight, for the likelihood of a model of the errors. Its state is
 * the offset from the reference trajectory. It has no gate, which a wrong model would close on everything: a point that
 * is far off only counts for less, and costs a little more the farther it is, so that a better model always shows.
 */
public final class Replay {

    /** What a far point costs for each factor of e in its χ². */
    private static final double TAIL = 4;

    /** So many far points in a row, or one in so many, are no stray outliers. */
    private static final int FAR_RUN = 3;

    /** What one update did, with the innovation and the gain in units that make its covariance the identity. */
    record Update(
            PackedMatrix jacobian,
            PackedMatrix whitening,
            RealVector miss,
            PackedMatrix gainTransposed,
            double weight) {}

    private final ErrorModel errors;
    private final @Nullable StepScan scan;
    private TimeStampedPVCoordinates reference;
    private Layout layout;
    private RealVector offset;
    private PackedMatrix covariance;
    private double cost;
    private int points;
    private int farPoints;

    /** How many of each body's latest normal points of one part were far. */
    private final Map<List<Object>, Integer> farInARow = new HashMap<>();

    private boolean hasFarRun;

    /** From a state, whose parameters are kept as far as the model has their families. The reference is at its date. */
    Replay(
            ErrorModel errors,
            AugmentedState start,
            TimeStampedPVCoordinates reference,
            List<LinearStretch> stretches,
            @Nullable StepScan scan) {
        this.scan = scan;
        this.errors = errors;
        this.reference = reference;
        this.layout = errors.adopted(start.layout(), start.date());
        PackedMatrix kept = new PackedMatrix(layout.size(), start.size());
        PackedMatrix priors = new PackedMatrix(layout.size(), layout.size());
        kept.place(PackedMatrix.identity(6), 0, 0);
        for (int b = 0; b < layout.blocks().size(); b++) {
            Block block = layout.blocks().get(b);
            int old = start.layout().find(block.family(), block.body());
            for (int i = 0, at = layout.offset(b); i < block.family().size(); i++, at++) {
                if (old < 0) {
                    priors.setEntry(at, at, errors.variance(block, i, start.date()));
                } else {
                    kept.setEntry(at, start.layout().offset(old) + i, 1);
                }
            }
        }
        this.covariance = Matrices.mapped(kept, start.covariance()).add(priors);
        this.offset = kept.operate(start.mean());
        offset.setSubVector(0, offset.getSubVector(0, 6).subtract(Cartesian.vector(reference)));
        stretches.forEach(this::add);
    }

    /** −2·ln of the sightings' likelihood, but for a constant. */
    public double cost() {
        return Double.isNaN(cost) ? Double.POSITIVE_INFINITY : cost;
    }

    /** Whether more points are far than stray outliers explain, as under an error much larger than allowed for. */
    boolean hasFarPoints() {
        return hasFarRun || FAR_RUN * farPoints > points;
    }

    public AugmentedState end() {
        RealVector mean = offset.copy();
        mean.setSubVector(0, offset.getSubVector(0, 6).add(Cartesian.vector(reference)));
        return new AugmentedState(reference.getDate(), layout, mean, Matrices.symmetric(covariance));
    }

    private void add(LinearStretch linear) {
        Stretch stretch = linear.stretch();
        PacedTask.spend((1 + stretch.points().size()) * (2 + 0.02 * layout.size() * layout.size()));
        Transition.Span span = linear.span();
        Layout next = errors.next(layout, span.to(), span.pause(), linear.inView());
        Transition transition = new Transition(errors, layout, next, span);
        layout = next;
        reference = stretch.coast().to();
        offset = transition.times(offset);
        for (int i = 0; i < 6; i++) {
            offset.addToEntry(i, stretch.coast().drift().getEntry(i));
        }
        covariance = transition.carried(covariance);
        if (scan != null) {
            scan.predicted(transition, stretch.start());
        }
        for (int index = 0; index < stretch.points().size(); index++) {
            Update update = update(stretch.points().get(index), linear.jacobian(index, layout));
            if (scan != null) {
                scan.updated(update, linear.partials(index, scan.family()).orElse(null));
            }
        }
        for (Tangent rows : stretch.tracking()) {
            Update update = update(rows.residual(), rows.jacobian(layout), 1, 1);
            if (scan != null) {
                scan.updated(update, null);
            }
        }
    }

    private Update update(NormalPoint point, PackedMatrix jacobian) {
        double factor = errors.noiseFactor(
                point.part() == Part.DIRECTION ? ErrorFamilies.DIRECTION_NOISE : ErrorFamilies.DIAMETER_NOISE);
        int others = point.count() - 1;
        double scatter = factor == 1
                ? point.scatterChiSquare()
                : point.scatterChiSquare() / (factor * factor)
                        + 2 * point.residual().getDimension() * others * Math.log(factor);
        cost += Math.min(scatter, Priors.OUTLIER * others);
        Update update = update(point.residual(), jacobian, point.sigma(), factor);
        count(point, update.weight < 1);
        return update;
    }

    private void count(NormalPoint point, boolean far) {
        points++;
        if (far) {
            farPoints++;
            hasFarRun |= farInARow.merge(List.of(point.body().name(), point.part()), 1, Integer::sum) >= FAR_RUN;
        } else if (!farInARow.isEmpty()) {
            farInARow.remove(List.of(point.body().name(), point.part()));
        }
    }

    /** Takes in rows with independent noise of so many times a stated σ. */
    private Update update(RealVector residual, PackedMatrix h, double sigma, double factor) {
        int rows = residual.getDimension();
        PackedMatrix hp = h.multiply(covariance);
        PackedMatrix s = hp.multiply(h.transpose());
        for (int i = 0; i < rows; i++) {
            s.addToEntry(i, i, factor * factor * sigma * sigma);
        }
        PackedMatrix whitening = Innovation.whitening(s);
        RealVector miss = whitening.operate(residual.subtract(h.operate(offset)));
        double chiSquare = miss.dotProduct(miss);
        double far = Priors.outlierCost(rows);
        double weight = Math.min(1, far / chiSquare);
        cost += weight < 1 ? far - TAIL * Math.log(weight) : chiSquare;
        for (int i = 0; i < rows; i++) {
            cost -= 2 * Math.log(whitening.getEntry(i, i) * sigma);
        }
        PackedMatrix gainTransposed = whitening.multiply(hp);
        offset.combineToSelf(1, weight, gainTransposed.transpose().operate(miss));
        covariance.addTransposeProduct(-weight, gainTransposed, gainTransposed);
        return new Update(h, whitening, miss, gainTransposed, weight);
    }
}
