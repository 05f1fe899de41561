package org.planetfix.camera;

import java.util.List;
import java.util.stream.DoubleStream;

/** Judges whether a fitted limb is a body's, and how far to trust it. A wrong disc is worse than none. */
final class Verdict {

    /** At least this share of the sunlit limb in view must lie on the outline. */
    private static final double LEAST_AGREEMENT = 0.5;

    /** A round moon's relief, and a camera's uncorrected distortion, stay below this share of the radius. */
    private static final double ROUGHEST = 0.01;

    /** The sky about a body varies by less than this share of the limb's brightness. Terrain varies by more. */
    private static final double MOST_CLUTTER = 0.25;

    /** The pixels across a limb scatter by less than this share of its brightness; corrupt data by all of it. */
    private static final double MOST_SCATTER = 0.5;

    /** More than this share of light where it should be dark, or the reverse, shows a wrong outline. */
    private static final double MOST_CONTRADICTION = 0.1;

    /** The sine of the Sun's height at which day and night are beyond doubt. */
    private static final double CLEAR_OF_TERMINATOR = 0.25;

    /** A limb so long and so smooth is right, and what lies beyond it is a ring or a fault in the picture. */
    private static final double CONVINCING_ARC = Math.toRadians(110);

    private static final double CONVINCING_ROUGHNESS = 0.002;

    private static final double SHORTEST_ARC = Math.toRadians(60);

    /** A radius less certain than this share of itself is no longer linear in the data, nor its error Gaussian. */
    private static final double LOOSEST = 0.03;

    /** The error, in px, that all of a limb shares even in an ideal picture: the model's own approximations. */
    private static final double IDEAL_BIAS = 0.02;

    /** A wrong profile can misplace the limb by up to this share of the blur, which a misfit of 1% reaches. */
    private static final double WORST_BIAS = 0.25;

    private static final double WORST_MISFIT = 0.01;

    /**
     * Haze, relief and distortion bend a real limb smoothly, by about this share of the radius. Half a limb shows that
     * in its residuals. A shorter arc takes it for curvature, and hides it.
     */
    private static final double WARP = 0.002;

    private static final double DILUTION_OF_HALF_A_LIMB = 2.3;

    /** In an 8-bit picture some pixels are level with the brightest. Many more mean that the limb has lost its top. */
    private static final double SATURATED_BY_CHANCE = 0.05;

    private final LimbFit fit;
    private final Picture picture;
    private final Camera camera;
    private final List<LimbPoint> inliers;
    private final double radius;
    private final double blur;
    private final double arc;
    private final double sky;
    private final Shading shading;

    private Verdict(LimbFit fit, Picture picture, Camera camera) {
        this.fit = fit;
        this.picture = picture;
        this.camera = camera;
        inliers = fit.points().inliers();
        radius = fit.outline().pixelRadius(camera);
        blur = fit.appearance().blur();
        arc = 2 * Math.PI * inliers.size() / Sector.count(camera, fit.outline());
        sky = LimbFit.median(fit.sectors(), SectorFit::sky);
        shading = new Shading(picture, camera, fit.outline(), sky);
    }

    static Detection on(LimbFit fit, Picture picture, Camera camera) {
        Verdict verdict = new Verdict(fit, picture, camera);
        return verdict.isLimb() ? verdict.disc() : Refusal.NO_LIMB;
    }

    private boolean isLimb() {
        double contrast = LimbFit.median(fit.sectors(), SectorFit::contrast);
        double scatter = Math.sqrt(LimbFit.median(fit.sectors(), SectorFit::variance));
        double roughness = fit.points().roughness();
        boolean convincing = arc > CONVINCING_ARC && roughness < 0.1 + CONVINCING_ROUGHNESS * radius;
        return inliers.size() >= LEAST_AGREEMENT * fit.sunlit()
                && roughness < 0.3 + ROUGHEST * radius
                && radius > 2 + 3 * blur
                && scatter < MOST_SCATTER * contrast
                && !(clutter() > MOST_CLUTTER * contrast)
                && (convincing || !isContradicted(contrast));
    }

    /** How much the picture outside the sunlit limb departs from the sky's level beside it. */
    private double clutter() {
        DoubleStream.Builder departures = DoubleStream.builder();
        for (SectorFit sector : fit.sectors()) {
            for (int k = 0; k < 4; k++) {
                double offset = 3 + 3 * blur + k * (2 + 0.05 * radius);
                departures.add(Math.abs(picture.nearest(sector.sector.at(offset)) - sector.sky()));
            }
        }
        return new Quantiles(departures.build()).at(0.6);
    }

    /** Whether there is light outside the outline or deep in its night, or sky in the middle of its day. */
    private boolean isContradicted(double contrast) {
        double offset = 1 + 2 * blur + 0.02 * radius;
        Quantiles outside = new Quantiles(Sector.around(camera, fit.outline()).stream()
                .mapToDouble(sector -> picture.nearest(sector.at(offset)) - sky));
        return outside.at(1 - MOST_CONTRADICTION) > contrast / 2
                || shading.light(fit.appearance(), -1, -CLEAR_OF_TERMINATOR).at(1 - MOST_CONTRADICTION) > contrast / 2
                || shading.light(fit.appearance(), CLEAR_OF_TERMINATOR, 1).at(MOST_CONTRADICTION) < contrast / 20;
    }

    private Detection disc() {
        double misfit = fit.isIdeal() ? 0 : LimbFit.median(fit.sectors(), SectorFit::misfit);
        double saturated = shading.saturatedShare();
        double share = WORST_BIAS * Math.min(1, misfit / WORST_MISFIT)
                + Math.max(0, Math.min(0.5, saturated - SATURATED_BY_CHANCE));
        double dilution = dilution();
        double misplacement = share * blur * Math.max(1, dilution / 2);
        // Blur also runs along the limb, which the profiles leave out: that tells on small discs.
        double bias = Math.hypot(Math.hypot(IDEAL_BIAS, misplacement), blur * blur / radius);
        bias = Math.hypot(bias, fit.drift());
        double sigmaRadius = Math.hypot(fit.points().sigmaRadius(), bias);
        if (arc < SHORTEST_ARC || !(sigmaRadius < LOOSEST * radius)) {
            return Refusal.SHORT_LIMB;
        }
        double warp = fit.isIdeal() ? 0 : WARP * radius * Math.max(0, dilution - DILUTION_OF_HALF_A_LIMB);
        return Disc.resolved(
                camera,
                fit.outline(),
                Math.hypot(Math.hypot(fit.points().sigmaCentre(), bias), warp),
                Math.hypot(sigmaRadius, warp),
                inliers.stream().map(LimbPoint::place).toList());
    }

    /** How much more an error along the limb moves the radius than it would on a full circle. */
    private double dilution() {
        NormalEquations circle = new NormalEquations(3);
        for (LimbPoint point : inliers) {
            double angle = point.sector().angle;
            circle.add(new double[] {1, Math.cos(angle), Math.sin(angle), 0}, 1.0 / inliers.size());
        }
        return Math.sqrt(circle.covariance()[0][0]);
    }
}
