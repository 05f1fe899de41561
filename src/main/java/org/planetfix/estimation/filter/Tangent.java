package org.planetfix.estimation.filter;

import java.util.LinkedHashMap;
import java.util.Map;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.estimation.errors.ErrorFamilies;
import org.planetfix.estimation.errors.ErrorFamily;
import org.planetfix.estimation.errors.Layout;
import org.planetfix.estimation.motion.Cartesian;
import org.planetfix.estimation.motion.PackedMatrix;
import org.planetfix.sky.Body;

/**
 * A measurement of any dimension m, linearised about a heliocentric state.
 *
 * @param residual the observed value minus the computed one, for that state and the parameters' nominal values
 * @param jacobian m × 6, of the computed value with respect to the state
 * @param byParameter its derivatives with respect to each of the user's estimated parameters, by name
 * @param noise the m × m covariance of the observed value
 * @param range the distance over which the measurement's geometry changes, in m
 * @param rejected whether the user has disabled the measurement, or one of its own modifiers rejects it
 * @param origin the planet from which it is measured, and whose offset from its ephemeris it therefore shares; or null
 */
public record Tangent(
        TimeStampedPVCoordinates about,
        RealVector residual,
        RealMatrix jacobian,
        Map<String, RealVector> byParameter,
        RealMatrix noise,
        double range,
        boolean rejected,
        @Nullable Body origin) {

    /** The same straight line, through another state. */
    Tangent movedTo(TimeStampedPVCoordinates other) {
        RealVector change = jacobian.operate(Cartesian.vector(other).subtract(Cartesian.vector(about)));
        return new Tangent(other, residual.subtract(change), jacobian, byParameter, noise, range, rejected, origin);
    }

    /** The derivatives of the computed value with respect to a whole state. */
    public PackedMatrix jacobian(Layout layout) {
        PackedMatrix whole = new PackedMatrix(residual.getDimension(), layout.size());
        whole.place(jacobian, 0, 0);
        byParameter.forEach((name, column) ->
                whole.setColumnVector(layout.offset(layout.find(ErrorFamily.constant(name), null)), column));
        int offset = origin == null ? -1 : layout.find(ErrorFamilies.EPHEMERIS, origin);
        for (int axis = 0; offset >= 0 && axis < 3; axis++) {
            whole.setColumnVector(
                    layout.offset(offset) + axis, jacobian.getColumnVector(axis).mapMultiply(-1));
        }
        return whole;
    }

    /** The observed value minus the one that the tangent gives for a whole state. */
    public RealVector residual(AugmentedState state) {
        RealVector offset = state.mean().copy();
        offset.setSubVector(0, offset.getSubVector(0, 6).subtract(Cartesian.vector(about)));
        return residual.subtract(jacobian(state.layout()).operate(offset));
    }

    /** The same measurement in units that make its noise the identity. */
    public Tangent whitened() {
        RealMatrix whitening = Innovation.whitening(noise);
        Map<String, RealVector> columns = new LinkedHashMap<>();
        byParameter.forEach((name, column) -> columns.put(name, whitening.operate(column)));
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(residual.getDimension());
        return new Tangent(
                about,
                whitening.operate(residual),
                whitening.multiply(jacobian),
                columns,
                identity,
                range,
                rejected,
                origin);
    }

    /** The move of the spacecraft that changes the measurement by its noise, as a share of the range. */
    double relativeNoise() {
        RealMatrix byPosition = whitened().jacobian.getSubMatrix(0, residual.getDimension() - 1, 0, 2);
        return 1 / (byPosition.getFrobeniusNorm() * range);
    }
}
