package org.planetfix.camera.limb;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.planetfix.camera.Camera;
import org.planetfix.camera.Disc;
import org.planetfix.camera.pixels.Pixels;
import org.planetfix.camera.pixels.Quantiles;

/** Accepts a fitted limb as a body's, or refuses it. A wrong disc is worse than none. */
public final class LimbCheck {

    /** At least this share of the limb in view must lie on the outline. */
    private static final double LEAST_AGREEMENT = 0.5;

    /** A round moon's relief, and a camera's uncorrected distortion, stay below this share of the radius. */
    private static final double ROUGHEST = 0.01;

    /** In px, on top of that share, which is next to nothing on a small disc. */
    private static final double ROUGHEST_PIXELS = 0.3;

    /** The sky about a body varies by less than this share of the limb's brightness. Terrain varies by more. */
    private static final double MOST_CLUTTER = 0.25;

    /** The sky is sampled at so many places beyond each sector, and this share of them must be clear. */
    private static final int SKY_SAMPLES = 4;

    private static final double CLEAR_SHARE = 0.6;

    /** The pixels across a limb scatter by less than this share of its brightness; corrupt data by all of it. */
    private static final double MOST_SCATTER = 0.5;

    /** More than this share of light where it should be dark, or the reverse, shows a wrong outline. */
    private static final double MOST_CONTRADICTION = 0.1;

    /** Shares of the limb's brightness above which a pixel is surely lit, and below which it is as dark as sky. */
    private static final double SURELY_LIT = 0.5;

    private static final double SURELY_DARK = 0.05;

    /** The sine of the Sun's height at which day and night are beyond doubt. */
    private static final double CLEAR_OF_TERMINATOR = 0.25;

    /** A limb so long and so smooth is right, and what lies beyond it is a ring or a fault in the picture. */
    private static final double CONVINCING_ARC = Math.toRadians(110);

    private static final double CONVINCING_ROUGHNESS = 0.002;
    private static final double CONVINCING_ROUGHNESS_PIXELS = 0.1;

    private static final double SHORTEST_ARC = Math.toRadians(60);

    /** A radius less certain than this share of itself is no longer linear in the data, nor its error Gaussian. */
    private static final double LOOSEST = 0.03;

    /** In the night, a part of the limb is often as bright as the sky. The others are shares of the radius. */
    private static final double LEAST_NIGHT_AGREEMENT = 0.4;

    private static final double ROUGHEST_IN_NIGHT = 0.003;
    private static final double SOFTEST_IN_NIGHT = 0.02;

    /** A glow fades by less than this share of the step over a tenth of the radius. A crescent fades by all of it. */
    private static final double MOST_FADING = 0.6;

    /** A silhouette is dark by this share of the step halfway to its centre too. A crater's shadow is not. */
    private static final double LEAST_DARKNESS = 0.6;

    private final LimbFit fit;
    private final Pixels picture;
    private final Camera camera;
    private final List<LimbPoint> inliers;
    private final double radius;
    private final double blur;
    private final double arc;
    private final double sky;
    private final Shading shading;

    public LimbCheck(LimbFit fit, Pixels picture, Camera camera) {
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

    /** Whether it is a round edge against a plain sky. */
    public boolean isLimb() {
        if (fit.appearance().isNight()) {
            return isNightLimb();
        }
        double contrast = LimbFit.median(fit.sectors(), SectorFit::contrast);
        double scatter = Math.sqrt(LimbFit.median(fit.sectors(), SectorFit::variance));
        double roughness = fit.points().roughness();
        boolean convincing =
                arc > CONVINCING_ARC && roughness < CONVINCING_ROUGHNESS_PIXELS + CONVINCING_ROUGHNESS * radius;
        return inliers.size() >= LEAST_AGREEMENT * fit.inView()
                && roughness < ROUGHEST_PIXELS + ROUGHEST * radius
                && fit.hasRoomForProfiles(camera)
                && scatter < MOST_SCATTER * contrast
                && !(clutter() > MOST_CLUTTER * contrast)
                && (convincing || !isContradicted(contrast));
    }

    /** No shading can bear such a limb out, so it must be sharp, smoother than a hull or a crater, and even outside. */
    private boolean isNightLimb() {
        double beyond = 3 + LimbFit.PROFILE_BLURS * blur;
        double change = LimbFit.median(fit.sectors(), sector -> Math.abs(rise(sector, beyond, beyond + 0.1 * radius)));
        boolean silhouette = LimbFit.median(fit.sectors(), sector -> rise(sector, beyond, -beyond)) < 0;
        return inliers.size() >= LEAST_NIGHT_AGREEMENT * fit.inView()
                && fit.points().roughness() < ROUGHEST_PIXELS + ROUGHEST_IN_NIGHT * radius
                && blur < 1 + SOFTEST_IN_NIGHT * radius
                && !(change > MOST_FADING)
                && !(silhouette
                        && LimbFit.median(fit.sectors(), sector -> rise(sector, beyond, -radius / 2))
                                > -LEAST_DARKNESS);
    }

    /** How much brighter the picture is at one offset from the limb than at another, as a share of the limb's step. */
    private double rise(SectorFit step, double from, double to) {
        return (picture.nearest(step.sector.at(to)) - picture.nearest(step.sector.at(from))) / step.contrast();
    }

    /** How much the picture outside the sunlit limb departs from the sky's level beside it. */
    private double clutter() {
        double beyondProfile = 3 + LimbFit.PROFILE_BLURS * blur;
        double spacing = 2 + 0.05 * radius;
        DoubleStream.Builder departures = DoubleStream.builder();
        for (SectorFit sector : fit.sectors()) {
            for (int k = 0; k < SKY_SAMPLES; k++) {
                double offset = beyondProfile + k * spacing;
                departures.add(Math.abs(picture.nearest(sector.sector.at(offset)) - sector.sky()));
            }
        }
        return new Quantiles(departures.build()).at(CLEAR_SHARE);
    }

    /** Whether there is light outside the outline or deep in its night, or sky in the middle of its day. */
    private boolean isContradicted(double contrast) {
        double beyondBlur = 1 + 2 * blur + 0.02 * radius;
        Quantiles outside = new Quantiles(Sector.around(camera, fit.outline()).stream()
                .mapToDouble(sector -> picture.nearest(sector.at(beyondBlur)) - sky));
        return outside.at(1 - MOST_CONTRADICTION) > SURELY_LIT * contrast
                || shading.light(fit.appearance(), -1, -CLEAR_OF_TERMINATOR).at(1 - MOST_CONTRADICTION)
                        > SURELY_LIT * contrast
                || shading.light(fit.appearance(), CLEAR_OF_TERMINATOR, 1).at(MOST_CONTRADICTION)
                        < SURELY_DARK * contrast;
    }

    /** Nothing if too little of the limb is in view to fix its size. */
    public Optional<Disc> disc() {
        ErrorBudget errors = new ErrorBudget(fit, radius, shading.saturatedShare());
        if (arc < SHORTEST_ARC || !(errors.sigmaRadiusUnwarped() < LOOSEST * radius)) {
            return Optional.empty();
        }
        List<Vector2D> limb = inliers.stream().map(LimbPoint::place).toList();
        return Optional.of(fit.outline().measured(camera, errors.sigmaCentre(), errors.sigmaRadius(), limb));
    }
}
