package org.planetfix.estimation;

/**
 * The camera's errors, as estimated with the orbit. One that was not estimated has a value and a σ of zero.
 *
 * @param azimuthBias on the sky, in rad
 * @param elevationBias in rad
 * @param diameterScale the fraction by which diameters read too large
 */
public record Calibration(Value azimuthBias, Value elevationBias, Value diameterScale) {

    /**
     * An estimated number.
     *
     * @param value the estimate
     * @param sigma its standard deviation
     */
    public record Value(double value, double sigma) {}
}
