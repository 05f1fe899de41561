package org.planetfix.camera;

import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.geometry.euclidean.twod.Vector2D;

/** Judges whether a fitted limb is a body's, and how far to trust it. A wrong disc is worse than none. */
final class Verdict {

    /** At least this share of the sunlit limb in view must lie on the outline. */
    private static final double LEAST_AGREEMENT = 0.5;

    /** A round moon's relief, and a camera's uncorrected distortion, stay below this share of the radius. */
    private static final double ROUGHEST = 0.01;

    /** The sky about a body varies by less than this share of the limb's brightness. Terrain varies by more. */
    private static final double MOST_CLUTTER = 0.25;

    private static final double SHORTEST_ARC = Math.toRadians(60);

    /** A radius less certain than this share of itself is no longer linear in the data, nor its error Gaussian. */
    private static final double LOOSEST = 0.025;

    /** The error, in px, that all of a limb shares even in an ideal picture: the model's own approximations. */
    private static final double IDEAL_BIAS = 0.02;

    /** Otherwise the limb's place within its blur is in doubt, by this share of the blur. */
    private static final double REAL_BIAS = 0.25;

    private Verdict() {}

    static Finding on(LimbFit fit, Picture picture, Camera camera) {
        double radius = fit.outline().pixelRadius(camera);
        double blur = fit.appearance().blur();
        List<LimbPoint> inliers = fit.points().inliers();
        double contrast = LimbFit.median(fit.sectors(), SectorFit::contrast);
        if (inliers.size() < LEAST_AGREEMENT * fit.sunlit()
                || fit.points().roughness() > 0.3 + ROUGHEST * radius
                || radius < 2 + 3 * blur
                || clutter(fit, picture, radius) > MOST_CLUTTER * contrast) {
            return Refusal.NO_LIMB;
        }
        double arc = 2 * Math.PI * inliers.size() / Sector.count(camera, fit.outline());
        if (arc < SHORTEST_ARC || !(fit.points().sigmaRadius() < LOOSEST * radius)) {
            return Refusal.SHORT_LIMB;
        }
        // Blur also runs along the limb, which the profiles leave out: that tells on small discs.
        double bias = Math.hypot(fit.isIdeal() ? IDEAL_BIAS : REAL_BIAS * blur, blur * blur / radius);
        return Disc.resolved(
                camera,
                fit.outline(),
                Math.hypot(fit.points().sigmaCentre(), bias),
                Math.hypot(fit.points().sigmaRadius(), bias),
                inliers.stream().map(LimbPoint::place).toList());
    }

    /** How much the picture outside the limb departs from the sky's level beside the limb. */
    private static double clutter(LimbFit fit, Picture picture, double radius) {
        DoubleStream.Builder departures = DoubleStream.builder();
        for (SectorFit sector : fit.sectors()) {
            for (int k = 0; k < 4; k++) {
                Vector2D place = sector.sector.at(3 + 3 * fit.appearance().blur() + k * (2 + 0.05 * radius));
                departures.add(Math.abs(picture.nearest(place) - sector.sky()));
            }
        }
        return new Quantiles(departures.build()).at(0.7);
    }
}
