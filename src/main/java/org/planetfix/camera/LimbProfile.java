package org.planetfix.camera;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The brightness expected across one sector of the limb: the reflectance law, blurred. A darkened limb is steepest well
 * inside its true edge, and a brightened one outside, so no edge detector can stand in for this model.
 */
final class LimbProfile {

    private static final double CELLS_PER_BLUR = 3;

    /** Near the limb brightness follows the root of the depth, so the first cells need several samples each. */
    private static final int FIRST_CELL_SAMPLES = 12;

    private final double cell;
    private final double shallowest;
    private final double[] values;

    /** Good to the given depth, in px. */
    LimbProfile(Sector sector, Outline outline, Appearance appearance, double depth) {
        Vector3D toSun = appearance.toSun(outline);
        double blur = appearance.blur();
        cell = Math.max(0.2, blur / CELLS_PER_BLUR);
        // The cells, and interpolating between them, blur a little themselves.
        Spread spread = Spread.of(0, Math.sqrt(Math.max(0.1, blur * blur / (cell * cell) - 1.0 / 3)));
        int cells = (int) (depth / cell) + 2 - spread.first;
        values = new double[cells + spread.shares.length];
        double sideways = toSun.dotProduct(sector.normal);
        double behind = -toSun.dotProduct(sector.sight);
        for (int i = 0; i < cells; i++) {
            int samples = Math.max(1, FIRST_CELL_SAMPLES / (1 + i));
            double sum = 0;
            for (int k = 0; k < samples; k++) {
                double sinEmission = Math.max(-1, 1 - (i + (k + 0.5) / samples) * cell / sector.globeRadius);
                double emission = Math.sqrt(1 - sinEmission * sinEmission);
                sum += Reflectance.blend(
                        appearance.lambertShare(),
                        sideways * sinEmission + behind * emission + appearance.twilight(),
                        emission);
            }
            for (int k = 0; k < spread.shares.length; k++) {
                values[i + 1 + k] += sum / samples * spread.shares[k];
            }
        }
        // Blur pulls a curved edge toward its centre.
        shallowest = (spread.first - 0.5) * cell + blur * blur / (2 * sector.curvatureRadius);
    }

    double at(double depth) {
        double place = Math.max(0, (depth - shallowest) / cell);
        int i = Math.min((int) place, values.length - 2);
        return values[i] + (place - i) * (values[i + 1] - values[i]);
    }

    double slope(double depth) {
        return (at(depth + cell / 2) - at(depth - cell / 2)) / cell;
    }
}
