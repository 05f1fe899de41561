package org.planetfix.stars;

import org.hipparchus.geometry.euclidean.twod.Vector2D;

/**
 * A point of light in a picture: a star, a planet, or a speck that looks like one.
 *
 * @param x its centre along a row, in px, as the picture is stored
 * @param y its centre from row to row, likewise
 * @param sigma of each coordinate, in px, from the sky's noise alone; {@link PlateSolution#scatter} has the rest
 * @param flux its light above the sky, summed over its pixels, in the picture's unit
 * @param width its diameter in px, to a factor of two; 3 for all that are narrower
 * @param saturated whether its top is flat
 */
public record PointOfLight(double x, double y, double sigma, double flux, double width, boolean saturated) {

    public PointOfLight {
        if (!(sigma >= 0 && Double.isFinite(x + y + sigma))) {
            throw new IllegalArgumentException("a point of light needs a finite centre, and a σ that is not negative");
        }
    }

    /** {@return its centre, in px} */
    public Vector2D centre() {
        return new Vector2D(x, y);
    }
}
