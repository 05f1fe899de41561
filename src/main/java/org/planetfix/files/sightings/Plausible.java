package org.planetfix.files.sightings;

import org.planetfix.files.InputException;
import org.planetfix.files.text.Numbers;
import org.planetfix.measurements.Sighting.Diameter;
import org.planetfix.measurements.Sighting.Direction;

/**
 * Makes directions and diameters of a file's numbers, in rad. The caller adds the place to an {@link InputException}.
 */
final class Plausible {

    /** In rad. The square of a much smaller σ would be lost to rounding, or be zero. */
    private static final double SMALLEST_SIGMA = 1e-15;

    /** Noise can make the diameter of a tiny disc negative, but not by more than so many σ. */
    private static final double NOISE_SIGMAS = 6;

    private Plausible() {}

    static Direction direction(double azimuth, double elevation, double sigma) {
        if (!(Math.abs(azimuth) <= 2 * Math.PI)) {
            throw impossible("an azimuth or right ascension", azimuth, "within ±360°");
        }
        if (!(Math.abs(elevation) <= Math.PI / 2)) {
            throw impossible("an elevation or declination", elevation, "within ±90°");
        }
        return new Direction(azimuth, elevation, checked(sigma, "direction"));
    }

    static Diameter diameter(double angle, double sigma) {
        if (!(angle <= Math.PI && angle > -NOISE_SIGMAS * checked(sigma, "diameter"))) {
            throw impossible("a diameter", angle, "between 0° and 180°");
        }
        return new Diameter(angle, sigma);
    }

    private static double checked(double sigma, String of) {
        if (!(sigma >= SMALLEST_SIGMA && sigma <= Math.PI)) {
            throw new InputException("the σ (sigma) of the " + of + " must be above zero and under 180°");
        }
        return sigma;
    }

    private static InputException impossible(String what, double angle, String range) {
        String degrees = Double.isFinite(Math.toDegrees(angle))
                ? Numbers.appendSignificant(new StringBuilder(" of "), Math.toDegrees(angle), 9) + "°"
                : "";
        return new InputException(what + degrees + " is not " + range);
    }
}
