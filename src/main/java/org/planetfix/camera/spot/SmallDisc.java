package org.planetfix.camera.spot;

import static org.planetfix.camera.model.Appearance.GIVEN;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.planetfix.camera.Camera;
import org.planetfix.camera.Disc;
import org.planetfix.camera.model.Appearance;
import org.planetfix.camera.model.Outline;
import org.planetfix.camera.model.Prior;
import org.planetfix.camera.model.Scattering;
import org.planetfix.camera.pixels.Pixels;

/**
 * Measures a disc that is too small for profiles across its limb, by fitting all its pixels. For a point of light this
 * comes down to its centroid, corrected for the shift toward the Sun that the phase and the radius imply.
 */
public record SmallDisc(Pixels picture, Camera camera, Prior prior) {

    /** Above this radius, in px, the limb alone does as well, and depends less on the surface. */
    public static final double LARGEST_RADIUS = 15;

    /** A narrower disc, in px, has no limb to speak of, and gets no diameter; nor does one that is less certain. */
    private static final double SMALLEST_DIAMETER = 5;

    private static final double LOOSEST = 0.08;

    /** With no Sun given, the fit starts from so many sides. */
    private static final int SIDES = 3;

    /** In rad: the σ within which a fit knows the lit side. Fits on the wrong side reach three times this. */
    private static final double SURE_SIDE = 0.05;

    /** Limits on {@link StampFit#misfit}: to be believed at all, and to be preferred to a fit of the limb. */
    private static final double TOLERABLE_MISFIT = 0.1;

    private static final double IDEAL_MISFIT = 0.012;

    /** The error, in px, of the model's own approximations. */
    private static final double BIAS = 0.03;

    /** Standard deviations, wide enough to leave each to the pixels: of the blur in px, the law, and the Sun in rad. */
    private static final double BLUR_SIGMA = 1;

    private static final double LAW_SIGMA = 0.5;
    private static final double PHASE_SIGMA = 1;
    private static final double SUN_ANGLE_SIGMA = 2;

    /** The flattening allowed for in a body of unknown shape: about that of Uranus and Neptune. */
    private static final double UNKNOWN_FLATTENING = 0.02;

    /** Another fit's distance counts for 1/e of itself when its χ² is worse by this much. */
    private static final double RIVAL_CHI_SQUARED = 8;

    /** A fit has run away if its radius exceeds the spot's reach times this, plus some px. */
    private static final double RUNAWAY = 1.5;

    private static final double RUNAWAY_PIXELS = 2;

    /** A better measurement of a small disc than its limb gave, if the whole of it is as the model has it. */
    public Optional<Disc> improve(Outline outline, Appearance appearance) {
        double radius = outline.pixelRadius(camera);
        boolean knownShape = prior.hasKnownOutline() || outline.stretch() < 1.01;
        if (radius > LARGEST_RADIUS || !knownShape || appearance.blur() < Stamp.LEAST_BLUR) {
            return Optional.empty();
        }
        Vector2D centre = camera.project(outline.centre());
        int halfSize = (int) (radius + 3 + 2 * appearance.blur());
        Stamp stamp = new Stamp(camera, outline, centre, halfSize);
        return fit(stamp, centre, radius, radius, prior.lit(appearance, outline), List.of())
                .filter(fit -> fit.misfit() < IDEAL_MISFIT)
                .map(fit -> disc(fit, 0, outline, true));
    }

    /** Nothing if no disc explains the spot. */
    public Optional<Disc> measure(Spot spot) {
        double radius = roughRadius(spot);
        double radiusSigma = 0.3 + radius / 2;
        double expected = prior.expectedDiameter() == null ? Double.NaN : camera.pixelsAcross(prior.expectedDiameter());
        boolean unresolved = expected < SMALLEST_DIAMETER;
        if (unresolved) {
            radius = expected / 2;
            radiusSigma = 0.01 + radius / 10;
        }
        Vector2D centroid = spot.centre();
        Outline outline = prior.outline(camera.lineOfSight(centroid), radius / camera.focalLength());
        Stamp stamp = new Stamp(camera, outline, centroid, (int) spot.reach() + 4);
        List<StampFit> fits = new ArrayList<>();
        for (int side = 0;
                side < (prior.toSun() == null ? SIDES : 1) && fits.stream().noneMatch(SmallDisc::isBeyondDoubt);
                side++) {
            Appearance start = prior.lit(Appearance.TYPICAL.withSun(1, 2 * Math.PI * side / SIDES), outline);
            Vector2D sunward = new Vector2D(Math.cos(start.sunAngle()), Math.sin(start.sunAngle()));
            Vector2D centre = centroid.subtract(Scattering.LIGHT_SHIFT * radius * start.phase(), sunward);
            fit(stamp, centre, radius, radiusSigma, start, fits)
                    .filter(fit -> !fit.repeats())
                    .ifPresent(fits::add);
        }
        if (fits.isEmpty()) {
            return Optional.empty();
        }
        StampFit best = fits.get(0);
        for (StampFit fit : fits) {
            best = fit.chiSquared(fit) < fit.chiSquared(best) ? fit : best;
        }
        if (!(best.misfit() < TOLERABLE_MISFIT && best.solution().radius() < RUNAWAY_PIXELS + RUNAWAY * spot.reach())) {
            return Optional.empty();
        }
        return Optional.of(disc(best, ambiguity(best, fits), outline, !unresolved));
    }

    /**
     * Where a fit starts, in px. The squared radius is 2 times the variance of an evenly bright disc's light, and 2.5
     * times that of a full Lambert sphere's. The blur and the blocks add to the variance.
     */
    private static double roughRadius(Spot spot) {
        double blurVariance = 0.7;
        double leastSquare = 0.3;
        return Math.sqrt(Math.max(leastSquare, 2.4 * (spot.variance() - blurVariance)));
    }

    /** Nothing if the solver breaks down, as it does on pixels that overflow or where the lens folds over. */
    private Optional<StampFit> fit(
            Stamp stamp, Vector2D centre, double radius, double radiusSigma, Appearance start, List<StampFit> earlier) {
        double phaseSigma = prior.hasKnownPhase() ? GIVEN : PHASE_SIGMA;
        double angleSigma = prior.toSun() != null ? GIVEN : SUN_ANGLE_SIGMA;
        StampParameters sigmas = new StampParameters(
                new Vector2D(stamp.size, stamp.size),
                radiusSigma,
                Appearance.of(new double[] {BLUR_SIGMA, LAW_SIGMA, phaseSigma, angleSigma}, 0));
        try {
            return Optional.of(
                    new StampFit(picture, stamp, new StampParameters(centre, radius, start), sigmas, earlier));
        } catch (MathRuntimeException e) {
            return Optional.empty();
        }
    }

    /** Whether a fit explains the pixels and knows its lit side so well that no other start could rival it. */
    private static boolean isBeyondDoubt(StampFit fit) {
        return fit.misfit() < IDEAL_MISFIT / 2 && fit.sigmaSunAngle() < SURE_SIDE;
    }

    /** How far, in px, the centre moves among fits from other starts that explain the pixels about as well. */
    private static double ambiguity(StampFit best, List<StampFit> fits) {
        double least = best.chiSquared(best);
        Vector2D centre = best.solution().centre();
        return fits.stream()
                .mapToDouble(fit -> fit.solution().centre().distance(centre)
                        * Math.exp(-Math.max(0, best.chiSquared(fit) - least) / RIVAL_CHI_SQUARED))
                .max()
                .orElseThrow();
    }

    private Disc disc(StampFit fit, double ambiguity, Outline shape, boolean mayHaveDiameter) {
        double radius = fit.solution().radius();
        Vector3D centre = camera.lineOfSight(fit.solution().centre());
        double size = Math.sin(Math.atan(radius / camera.focalLength()));
        Outline outline = new Outline(centre, size, shape.pole(), shape.stretch());
        // Markings move the fit by about their share of the radius, and an unknown pole by part of the flattening.
        double flattening =
                prior.hasKnownOutline() ? 0 : prior.shape() == null ? UNKNOWN_FLATTENING : prior.stretch() - 1;
        double bias = Math.hypot(Math.hypot(BIAS, ambiguity), radius * Math.hypot(fit.misfit(), flattening / 2));
        double sigmaCentre = Math.hypot(bias, fit.sigmaCentre());
        double sigmaRadius = Math.hypot(bias, fit.sigmaRadius());
        boolean resolved = mayHaveDiameter && 2 * radius >= SMALLEST_DIAMETER && sigmaRadius < LOOSEST * radius;
        return outline.measured(camera, sigmaCentre, resolved ? sigmaRadius : Double.NaN, List.of());
    }
}
