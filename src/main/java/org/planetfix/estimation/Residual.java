package org.planetfix.estimation;

/**
 * A measured angle minus the filter's value for it, in rad on the sky: an azimuth's is multiplied by the cosine of the
 * elevation.
 *
 * @param before the filter's update: the innovation
 * @param sigma the standard deviation expected of {@code before}, from the sensor's noise and the orbit's uncertainty
 * @param after the filter's update; the same as {@code before} if the angle was rejected
 * @param used whether the angle went into the estimate, or was rejected as an outlier
 */
public record Residual(double before, double sigma, double after, boolean used) {

    /** {@return the innovation in standard deviations: a unit normal variable when all is well} */
    public double normalised() {
        return before / sigma;
    }
}
