package org.planetfix.camera.limb;

import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.planetfix.camera.model.Appearance;
import org.planetfix.camera.model.Outline;
import org.planetfix.camera.model.Scattering;
import org.planetfix.camera.pixels.Spread;

/**
 * The brightness expected across one sector of the limb: the reflectance law, blurred. A darkened limb is steepest well
 * inside its true edge, and a brightened one outside, so no edge detector can stand in for this model. In
 * the night the light is not known, and the profile is a plain step.
 */
final class LimbProfile {

    private static final double CELLS_PER_BLUR = 3;

    /** Near the limb brightness follows the root of the depth, so the first cells need several samples each. */
    private static final int FIRST_CELL_SAMPLES = 12;

    /** Gauss and Hermite's rule for a mean along the limb, with the places in standard deviations. */
    private static final double[] PLACES = {-Math.sqrt(3), 0, Math.sqrt(3)};

    private static final double[] WEIGHTS = {1.0 / 6, 2.0 / 3, 1.0 / 6};

    /** In rad. Along less of the limb than this, the light in the middle is the mean. */
    private static final double LEAST_MIXING = 0.025;

    private final double cell;
    private final double perCell;
    private final double shallowest;
    private final double[] values;

    /** What the profiles of all an outline's sectors share. The cell is in px, and the spread is the blur in cells. */
    record Lit(Appearance appearance, Vector3D toSun, double cell, Spread spread) {

        static Lit of(Outline outline, Appearance appearance) {
            double blur = appearance.blur();
            double cell = Math.max(0.2, blur / CELLS_PER_BLUR);
            // The cells, and interpolating between them, blur a little themselves.
            Spread spread = Spread.of(0, Math.sqrt(Math.max(0.1, blur * blur / (cell * cell) - 1.0 / 3)));
            return new Lit(appearance, appearance.toSun(outline), cell, spread);
        }
    }

    /** The profile is good to the given depth, in px. */
    LimbProfile(Sector sector, Lit lit, double depth) {
        Appearance appearance = lit.appearance;
        Vector3D toSun = lit.toSun;
        Spread spread = lit.spread;
        double blur = appearance.blur();
        cell = lit.cell;
        perCell = 1 / cell;
        int cells = (int) (depth / cell) + 2 - spread.first;
        values = new double[cells + 2];
        double[] sideways = sideways(sector, toSun, blur);
        double[] weights = sideways.length == 1 ? new double[] {1} : WEIGHTS;
        double cellInRadii = cell / sector.globeRadius;
        double behind = toSun.dotProduct(sector.turn);
        for (int i = 0; i < cells; i++) {
            int samples = Math.max(1, FIRST_CELL_SAMPLES / (1 + i));
            double share = 1.0 / samples;
            double sum = 0;
            for (int k = 0; k < samples; k++) {
                double sinEmission = Math.max(-1, 1 - (i + (k + 0.5) * share) * cellInRadii);
                double emission = Math.sqrt(1 - sinEmission * sinEmission);
                for (int place = 0; place < sideways.length; place++) {
                    double incidence = sideways[place] * sinEmission + behind * emission + appearance.twilight();
                    sum += weights[place]
                            * (appearance.isNight()
                                    ? 1
                                    : Scattering.brightness(appearance.lambertShare(), incidence, emission));
                }
            }
            spread.add(sum * share, values, i + 1 - spread.first);
        }
        // Blur pulls a curved edge toward its centre.
        shallowest = (spread.first - 0.5) * cell + blur * blur / (2 * sector.curvatureRadius);
    }

    /**
     * The cosine of the Sun's incidence on the limb itself, at each of the places. The sector's length and the blur mix
     * light from along the limb, which tells near a cusp: the crescent there thickens fast.
     */
    private static double[] sideways(Sector sector, Vector3D toSun, double blur) {
        double byBlur = blur / sector.curvatureRadius;
        double mixing = Math.sqrt(sector.halfAngle * sector.halfAngle / 3 + byBlur * byBlur);
        double across = toSun.dotProduct(sector.normal);
        double along = mixing < LEAST_MIXING ? 0 : toSun.dotProduct(sector.normal.crossProduct(sector.turn));
        return mixing < LEAST_MIXING
                ? new double[] {across}
                : Arrays.stream(PLACES)
                        .map(place -> across * Math.cos(place * mixing) + along * Math.sin(place * mixing))
                        .toArray();
    }

    double at(double depth) {
        double place = Math.max(0, (depth - shallowest) * perCell);
        int i = Math.min((int) place, values.length - 2);
        return values[i] + (place - i) * (values[i + 1] - values[i]);
    }

    double slope(double depth) {
        return (at(depth + cell / 2) - at(depth - cell / 2)) * perCell;
    }
}
