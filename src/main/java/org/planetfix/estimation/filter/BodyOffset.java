package org.planetfix.estimation.filter;

import static java.util.Objects.requireNonNull;

import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.errors.ErrorFamilies;
import org.planetfix.estimation.errors.Layout;
import org.planetfix.sky.Body;

/**
 * How far a body is from its ephemeris, as an estimate knows it. The matrices are padded to the orbit's six states.
 *
 * @param mean in ICRF axes, in m
 * @param withOrbit the covariance of the orbit, by row, with the offset
 */
public record BodyOffset(RealVector mean, RealMatrix covariance, RealMatrix withOrbit) {

    /**
     * The offset of a body that was never sighted is its ephemeris error, and independent of the orbit. So is
     * the error of any body's velocity, which the filter does not estimate.
     */
    public static BodyOffset in(Estimate estimate, Body body) {
        RealVector mean = new ArrayRealVector(6);
        RealMatrix covariance = MatrixUtils.createRealMatrix(6, 6);
        RealMatrix withOrbit = MatrixUtils.createRealMatrix(6, 6);
        for (int axis = 3; axis < 6; axis++) {
            covariance.setEntry(axis, axis, Math.pow(body.ephemerisError().velocitySigma(estimate.getDate()), 2));
        }
        AugmentedState state = estimate.origin() instanceof Knowledge known ? known.state() : null;
        int x = state == null ? -1 : indexIn(state.layout(), body);
        if (state != null && x >= 0) {
            mean.setSubVector(0, state.mean().getSubVector(x, 3));
            covariance.setSubMatrix(
                    state.covariance().getSubMatrix(x, x + 2, x, x + 2).getData(), 0, 0);
            withOrbit.setSubMatrix(
                    state.covariance().getSubMatrix(0, 5, x, x + 2).getData(), 0, 0);
            return new BodyOffset(mean, covariance, withOrbit);
        }
        for (int axis = 0; axis < 3; axis++) {
            covariance.setEntry(axis, axis, Math.pow(body.ephemerisError().sigma(estimate.getDate()), 2));
        }
        return new BodyOffset(mean, covariance, withOrbit);
    }

    /** Where a state has a body's offset; −1 if it has none. The body is known by its name. */
    public static int indexIn(Layout layout, Body body) {
        for (int b = 0; b < layout.blocks().size(); b++) {
            Layout.Block block = layout.blocks().get(b);
            if (block.family().equals(ErrorFamilies.EPHEMERIS)
                    && requireNonNull(block.body()).name().equals(body.name())) {
                return layout.offset(b);
            }
        }
        return -1;
    }

    /** A position and a velocity from the body's ephemeris, as they are from the body. */
    public RealVector subtractedFrom(RealVector state) {
        return state.subtract(mean);
    }

    /** The covariance of that difference, from the orbit's. */
    public RealMatrix subtractedFrom(RealMatrix ofOrbit) {
        return ofOrbit.add(covariance).subtract(withOrbit).subtract(withOrbit.transpose());
    }
}
