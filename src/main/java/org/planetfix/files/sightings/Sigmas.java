package org.planetfix.files.sightings;

import org.jspecify.annotations.Nullable;
import org.planetfix.files.InputException;
import org.planetfix.files.Remedy;

/**
 * The standard deviations for sightings whose file has none. There is no default: a made-up σ makes false error bars.
 *
 * @param direction on the sky, in rad; null if not given
 * @param diameter in rad; null if not given
 */
public record Sigmas(@Nullable Double direction, @Nullable Double diameter) {

    /** The σ that a file states, or else this one if that is NaN. The caller adds the place to a fault. */
    double ofDirection(double stated) {
        return or(stated, direction, "direction", Remedy.DIRECTION_SIGMA);
    }

    double ofDiameter(double stated) {
        return or(stated, diameter, "diameter", Remedy.DIAMETER_SIGMA);
    }

    private static double or(double stated, @Nullable Double given, String of, Remedy remedy) {
        if (!Double.isNaN(stated)) {
            return stated;
        }
        if (given == null) {
            throw new InputException("there is no σ for the " + of + "; " + remedy);
        }
        return given;
    }
}
