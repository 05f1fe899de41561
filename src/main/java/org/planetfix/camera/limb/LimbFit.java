package org.planetfix.camera.limb;

import static org.hipparchus.util.FastMath.clamp;
import static org.planetfix.camera.model.Appearance.GIVEN;
import static org.planetfix.camera.model.Scattering.LEAST_NOISE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.planetfix.camera.Camera;
import org.planetfix.camera.model.Appearance;
import org.planetfix.camera.model.NormalEquations;
import org.planetfix.camera.model.Outline;
import org.planetfix.camera.model.Prior;
import org.planetfix.camera.pixels.Pixels;
import org.planetfix.camera.pixels.Quantiles;

/**
 * The outline and the appearance that best explain the profiles across a limb.
 *
 * @param inView how many sectors in the frame should show the limb
 * @param sectors those in which a limb was found
 * @param points the fit of the outline to their limb points
 * @param drift how far the last round still moved the limb, in px, if the fit never settled; otherwise zero
 */
public record LimbFit(
        Outline outline, Appearance appearance, int inView, List<SectorFit> sectors, OutlineFit points, double drift) {

    private static final int MOST_ROUNDS = 8;

    /** A fit has settled once a round moves it by no more than its σ and so many px, and its blur by this share. */
    private static final double SETTLED_MOVE = 0.03;

    private static final double SETTLED_BLUR = 0.05;

    /** Sectors this near the cusps are left out, by whether the Sun's direction was given or found. */
    private static final double CUSP_MARGIN_GIVEN = Math.toRadians(4);

    private static final double CUSP_MARGIN_FOUND = Math.toRadians(10);

    /** Standard deviations, before the limb is fitted, of what the shading suggested. */
    private static final double BLUR_SIGMA = 2;

    private static final double LAW_SIGMA = 0.2;
    private static final double PHASE_SIGMA = 0.05;
    private static final double SUN_ANGLE_SIGMA = 0.1;

    /** Above this {@link SectorFit#coherence} the model misses something: air, markings, a nonlinear detector. */
    private static final double IDEAL_COHERENCE = 0.15;

    /** A square pixel alone blurs by 0.29 px. */
    private static final double LEAST_BLUR = 0.25;

    /** A profile runs this many blurs to each side of the limb, so the radius must exceed them, by some px. */
    static final double PROFILE_BLURS = 3;

    private static final double RADIUS_TO_SPARE = 2;

    /** Refines a sketch to a fraction of a pixel; nothing if the limb is lost on the way. */
    public static Optional<LimbFit> refine(Sketch sketch, Pixels picture, Camera camera, Prior prior) {
        Appearance seen = sketch.appearance();
        Solver solver = new Solver(picture, camera, prior, seen);
        double phaseSigma = prior.hasKnownPhase() ? GIVEN : PHASE_SIGMA;
        double angleSigma = prior.toSun() != null ? GIVEN : SUN_ANGLE_SIGMA;
        return solver.solve(sketch.outline(), seen, phaseSigma, angleSigma).flatMap(fit -> {
            if (fit.isIdeal() || seen.isNight()) {
                return Optional.of(fit);
            }
            // The Sun would be moved to make up for what the model lacks, so it stays where the shading put it.
            Appearance real =
                    Appearance.of(fit.appearance.parameters(), prior.twilight()).withSun(seen.phase(), seen.sunAngle());
            return solver.solve(fit.outline, real, GIVEN, GIVEN);
        });
    }

    /** Whether a smooth, airless body and a linear detector explain the profiles to within their noise. */
    boolean isIdeal() {
        return !(median(sectors, SectorFit::coherence) > IDEAL_COHERENCE);
    }

    boolean hasRoomForProfiles(Camera camera) {
        return outline.pixelRadius(camera) > RADIUS_TO_SPARE + PROFILE_BLURS * appearance.blur();
    }

    static double median(List<SectorFit> sectors, ToDoubleFunction<SectorFit> value) {
        return new Quantiles(sectors.stream().mapToDouble(value)).median();
    }

    private record Solver(Pixels picture, Camera camera, Prior prior, Appearance expected) {

        Optional<LimbFit> solve(Outline outline, Appearance appearance, double phaseSigma, double angleSigma) {
            double[] sigmas = {BLUR_SIGMA, LAW_SIGMA, phaseSigma, angleSigma};
            for (int round = 1; ; round++) {
                Optional<LimbFit> next = step(outline, appearance, sigmas);
                if (next.isPresent() && round > 1 && !next.get().hasRoomForProfiles(camera)) {
                    return Optional.empty();
                }
                if (next.isEmpty() || next.get().drift == 0 || round == MOST_ROUNDS) {
                    return next;
                }
                outline = next.get().outline;
                appearance = next.get().appearance;
            }
        }

        private Optional<LimbFit> step(Outline outline, Appearance appearance, double[] sigmas) {
            double margin = prior.toSun() == null ? CUSP_MARGIN_FOUND : CUSP_MARGIN_GIVEN;
            List<Sector> inView =
                    Sector.showingLimb(Sector.around(camera, outline), appearance, outline, camera, margin);
            List<SectorFit> found = SectorFit.of(picture, outline, inView, appearance);
            List<SectorFit> sectors = appearance.isNight() ? plainSteps(found) : againstSky(found);
            if (sectors.size() < OutlineFit.FEWEST_POINTS) {
                return Optional.empty();
            }
            NormalEquations known = new NormalEquations(Appearance.PARAMETERS);
            for (int i = 0; i < Appearance.PARAMETERS; i++) {
                known.addPrior(i, expected.parameters()[i] - appearance.parameters()[i], sigmas[i]);
            }
            // A sector's own few residuals can be small by chance.
            double leastVariance = Math.max(
                    median(sectors, SectorFit::variance),
                    Math.pow(LEAST_NOISE * median(sectors, SectorFit::contrast), 2));
            List<LimbPoint> points = new ArrayList<>();
            for (SectorFit sector : sectors) {
                double variance = Math.max(sector.variance(), leastVariance);
                known.add(sector.equations(), 0, 1 / variance);
                points.add(sector.point(variance));
            }
            OutlineFit fit =
                    new OutlineFit(camera, outline, points, known, Ellipticity.possible(prior, outline, appearance));
            Appearance corrected = corrected(appearance, fit.appearanceCorrection());
            boolean blurSettled = Math.abs(corrected.blur() / appearance.blur() - 1) < SETTLED_BLUR;
            return fit.outline(prior).map(next -> {
                double moved = outline.centre().distance(next.centre()) * camera.focalLength()
                        + Math.abs(outline.pixelRadius(camera) - next.pixelRadius(camera));
                boolean settled = blurSettled && moved < SETTLED_MOVE + fit.sigmaRadius();
                return new LimbFit(next, corrected, inView.size(), sectors, fit, settled ? 0 : moved);
            });
        }

        /** Drops the edges that have no sky beyond them: a cloud's has the surface, and a border's a deeper black. */
        private static List<SectorFit> againstSky(List<SectorFit> sectors) {
            double sky = median(sectors, SectorFit::sky);
            double contrast = median(sectors, SectorFit::contrast);
            return sectors.stream()
                    .filter(sector -> sector.sky() > sky - contrast / 10 && sector.sky() < sky + contrast / 3)
                    .toList();
        }

        /** Drops the sectors in which an aurora outshines the limb, or the relief shows more than the limb does. */
        private static List<SectorFit> plainSteps(List<SectorFit> sectors) {
            double strong = new Quantiles(sectors.stream().mapToDouble(SectorFit::visibility)).at(Sketch.STRONG);
            return sectors.stream()
                    .filter(sector -> sector.isPlainStep() && sector.visibility() > Sketch.LEAST_VISIBILITY * strong)
                    .toList();
        }

        /** Each step is kept within the range in which the linear model holds. */
        private static Appearance corrected(Appearance from, double[] step) {
            double blur = from.blur();
            return new Appearance(
                    clamp(blur + step[Appearance.BLUR], Math.max(LEAST_BLUR, blur / 2), 1.5 * blur),
                    clamp(from.lambertShare() + step[Appearance.LAMBERT_SHARE], -0.2, 1.1),
                    from.phase() + clamp(step[Appearance.PHASE], -0.1, 0.1),
                    from.sunAngle() + clamp(step[Appearance.SUN_ANGLE], -0.2, 0.2),
                    from.twilight(),
                    from.lighting());
        }
    }
}
