package org.planetfix.report.flight;

import org.hipparchus.exception.MathRuntimeException;
import org.orekit.utils.PVCoordinates;
import org.planetfix.estimation.Estimate;

/**
 * How far an estimate is from the truth.
 *
 * @param error the estimate minus the truth
 * @param nees eᵀP⁻¹e of the six states; NaN if the covariance has no inverse
 */
record Miss(Estimate estimate, PVCoordinates error, double nees) {

    /** χ² with six degrees of freedom exceeds this once in a thousand. */
    static final double UNUSUAL_NEES = 22.46;

    /** A true covariance is left this far behind less than once in a million, whatever its shape. */
    private static final double IMPOSSIBLE_SIGMAS = 5;

    /** Ten σ along some axis of the covariance. A force left out can cost a few along a thin one, and do no harm. */
    private static final double IMPOSSIBLE_NEES = 100;

    static Miss of(Estimate estimate, KnownTrajectory truth) {
        PVCoordinates real = truth.trajectory()
                .getPVCoordinates(estimate.getDate(), estimate.orbit().getFrame());
        PVCoordinates error = new PVCoordinates(real, estimate.orbit().getPVCoordinates());
        try {
            return new Miss(estimate, error, estimate.nees(real));
        } catch (MathRuntimeException singular) {
            return new Miss(estimate, error, Double.NaN);
        }
    }

    double position() {
        return error.getPosition().getNorm();
    }

    double velocity() {
        return error.getVelocity().getNorm();
    }

    PVCoordinates truth() {
        return new PVCoordinates(error, estimate.orbit().getPVCoordinates());
    }

    double positionSigmas() {
        return position() / estimate.positionSigma();
    }

    double velocitySigmas() {
        return velocity() / estimate.velocitySigma();
    }

    boolean isWithinThreeSigma() {
        return positionSigmas() <= 3 && velocitySigmas() <= 3;
    }

    boolean isClearlyOutside() {
        return positionSigmas() > IMPOSSIBLE_SIGMAS || velocitySigmas() > IMPOSSIBLE_SIGMAS || nees > IMPOSSIBLE_NEES;
    }
}
