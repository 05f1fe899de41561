package org.planetfix.estimation;

import org.hipparchus.linear.RealMatrix;

/**
 * The choice of process noise.
 *
 * @param selfSized whether the planets' share goes on top of the density
 * @param density of white acceleration noise, in m²/s³
 * @param positionPerStep a standard deviation added at each new date, in m
 * @param velocityPerStep the same, in m/s
 */
record Noise(boolean selfSized, double density, double positionPerStep, double velocityPerStep) {

    /** Its density is for light pressure and small burns. */
    static final Noise SELF_SIZED = new Noise(true, 1e-8, 0, 0);

    static Noise constant(double density) {
        return new Noise(false, Checks.notNegative(density, "the process noise"), 0, 0);
    }

    static Noise perStep(double positionSigma, double velocitySigma) {
        return new Noise(
                false,
                0,
                Checks.notNegative(positionSigma, "the position's process noise"),
                Checks.notNegative(velocitySigma, "the velocity's process noise"));
    }

    /** Adds one step's share to a covariance, in place, unless the step takes no time. */
    RealMatrix addStep(RealMatrix covariance, double duration) {
        if (duration != 0) {
            for (int i = 0; i < 3; i++) {
                covariance.addToEntry(i, i, positionPerStep * positionPerStep);
                covariance.addToEntry(i + 3, i + 3, velocityPerStep * velocityPerStep);
            }
        }
        return covariance;
    }
}
