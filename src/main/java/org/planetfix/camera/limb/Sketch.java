package org.planetfix.camera.limb;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.planetfix.camera.Camera;
import org.planetfix.camera.limb.Sector.Bin;
import org.planetfix.camera.model.Appearance;
import org.planetfix.camera.model.Lighting;
import org.planetfix.camera.model.NormalEquations;
import org.planetfix.camera.model.Outline;
import org.planetfix.camera.model.Prior;
import org.planetfix.camera.pixels.Pixels;
import org.planetfix.camera.pixels.Quantiles;

/**
 * An outline good to about a pixel, through the steepest point of each sector's profile on the side that shows the
 * limb. The appearance is as far as the disc's shading and the target tell it.
 */
public record Sketch(Outline outline, Appearance appearance) {

    /** How far from the outline each pass looks, as a share of the radius: first far enough for Saturn's poles. */
    private static final double[] REACHES = {0.12, 0.06, 0.03};

    /** In px. A pass that looks this far takes the pixels several at a time. */
    private static final double WIDE_REACH = 14;

    /** In px. A smaller disc has no room for profiles across its limb, and is left to be fitted whole. */
    private static final double SMALLEST_RADIUS = 4;

    /** Of more sectors than this, every other one is enough before the last pass. */
    private static final int MANY_SECTORS = 80;

    /** The quantile of the slopes that stands for a strong edge: high, since half the outline may be terminator. */
    static final double STRONG = 0.85;

    /** A strong edge's σ as a share of its bin's width; a weaker one's is larger in proportion. */
    private static final double SIGMA_PER_BIN = 0.2;

    /** Added to the light beyond an edge, as a share of the contrast, so that its merit stays finite on a clean sky. */
    private static final double SKY_ALLOWANCE = 0.2;

    /** An edge weaker than this share of the strong ones is taken for the terminator. */
    private static final double WEAKEST = 0.2;

    /** Below this phase the surface's markings outweigh its shading, and only the limb shows which side is lit. */
    private static final double LOW_PHASE = Math.toRadians(25);

    /** At a lower phase, the terminator lies so near the night's limb that it could be taken for it. */
    private static final double LEAST_NIGHT_PHASE = Math.toRadians(60);

    /** In px. A smaller disc is fitted whole, which needs the Sun on it. */
    private static final double SMALLEST_NIGHT_RADIUS = 16;

    private static final double NEARLY_ALL = 0.8;

    /** In the night, an edge with less than this share of the strong ones' visibility is taken for relief. */
    static final double LEAST_VISIBILITY = 0.35;

    /** The steepest fall of one sector: its place, its slope and the slope's extent in px, and the level beyond. */
    private record Step(Sector sector, double offset, double slope, double width, double sky, double visibility) {}

    /**
     * The ways in which an arc may be a limb, the likeliest first. An exposure that shows a body's night overexposes
     * its day, so a limb in the night comes first.
     */
    public static List<Lighting> lightings(CurvedEdge arc, Pixels picture, Camera camera, Prior prior) {
        Appearance night = night(arc.outline(), prior);
        boolean mayBeNight =
                night.phase() > LEAST_NIGHT_PHASE && arc.outline().pixelRadius(camera) > SMALLEST_NIGHT_RADIUS;
        if (arc.isDark()) {
            return mayBeNight ? List.of(Lighting.NIGHT) : List.of();
        }
        // With no Sun given, a night that is lit all over passes for a full disc.
        return mayBeNight && prior.toSun() != null && outshinesSky(night, arc.outline(), picture, camera)
                ? List.of(Lighting.NIGHT, Lighting.SUNLIT)
                : List.of(Lighting.SUNLIT);
    }

    /** Where the Sun's direction is not given, all of the limb is taken to lie in the night. */
    private static Appearance night(Outline outline, Prior prior) {
        Appearance lit = prior.lit(Appearance.TYPICAL, outline);
        return prior.toSun() != null
                ? Appearance.of(lit.parameters(), prior.twilight()).with(Lighting.NIGHT)
                : lit.withSun(prior.hasKnownPhase() && lit.phase() < LEAST_NIGHT_PHASE ? 0 : Math.PI, 0)
                        .with(Lighting.NIGHT);
    }

    /** Whether nearly all of the night side is brighter just inside the outline than just outside. */
    private static boolean outshinesSky(Appearance night, Outline outline, Pixels picture, Camera camera) {
        double reach = REACHES[0] * outline.pixelRadius(camera);
        Pixels coarse = picture.binned(reach / 2);
        ToDoubleFunction<Vector2D> level = place -> coarse.nearest(place.scalarMultiply(1.0 / coarse.bin()));
        DoubleStream rises = Sector.showingLimb(Sector.around(camera, outline), night, outline, camera, 0).stream()
                .mapToDouble(sector -> level.applyAsDouble(sector.at(-reach)) - level.applyAsDouble(sector.at(reach)));
        return new Quantiles(rises).at(1 - NEARLY_ALL) > 0;
    }

    public static Optional<Sketch> from(CurvedEdge arc, Lighting lighting, Pixels picture, Camera camera, Prior prior) {
        Outline outline = prior.outline(arc.outline().centre(), arc.outline().size());
        Sketch sketch = null;
        for (double reach : REACHES) {
            double radius = outline.pixelRadius(camera);
            List<Step> steps = new ArrayList<>();
            List<Sector> sectors = Sector.around(camera, outline);
            int stride = reach > REACHES[2] && sectors.size() > MANY_SECTORS ? 2 : 1;
            for (int i = 0; i < sectors.size(); i += stride) {
                steepest(picture, sectors.get(i), 4 + reach * radius, arc.isDark())
                        .ifPresent(steps::add);
            }
            double strong = new Quantiles(steps.stream().mapToDouble(Step::slope)).at(STRONG);
            // The middle pass only brings the outline nearer, for which the first one's lighting will do.
            Appearance appearance = lighting == Lighting.NIGHT
                    ? night(outline, prior)
                    : sketch != null && reach == REACHES[1]
                            ? sketch.appearance
                            : appearance(picture, camera, outline, prior, steps, strong);
            List<LimbPoint> points =
                    points(steps, Sector.showingLimb(sectors, appearance, outline, camera, 0), lighting);
            if (points.size() < OutlineFit.FEWEST_POINTS) {
                return Optional.empty();
            }
            List<Ellipticity> shapes = Ellipticity.possible(prior, outline, appearance);
            Optional<Outline> next = new OutlineFit(camera, outline, points, shapes).outline(prior);
            if (next.isEmpty() || next.get().pixelRadius(camera) < SMALLEST_RADIUS) {
                return Optional.empty();
            }
            outline = next.get();
            sketch = new Sketch(outline, appearance);
        }
        return Optional.ofNullable(sketch);
    }

    private static Optional<Step> steepest(Pixels picture, Sector sector, double reach, boolean negative) {
        double binWidth = reach < WIDE_REACH ? 1 : Math.max(2, reach / 12);
        List<Bin> bins = sector.profile(picture, -reach, Math.min(reach, 0.8 * sector.curvatureRadius), binWidth);
        bins = negative ? bins.stream().map(Bin::negated).toList() : bins;
        if (bins.size() < 5) {
            return Optional.empty();
        }
        Quantiles levels = new Quantiles(bins.stream().mapToDouble(Bin::brightness));
        double sky = levels.at(0.15);
        double contrast = levels.at(1) - sky;
        double[] slopes = new double[bins.size()];
        int best = 0;
        double bestMerit = 0;
        for (int i = 1; i < slopes.length - 1; i++) {
            Bin outer = bins.get(i - 1);
            Bin inner = bins.get(i + 1);
            slopes[i] = (inner.brightness() - outer.brightness()) / (inner.depth() - outer.depth());
            // A cloud's edge can be steeper than the limb, but it has no sky beside it.
            double beyond = bins.get(Math.max(0, i - 3)).brightness() - sky;
            double merit = slopes[i] / (Math.abs(beyond) + SKY_ALLOWANCE * contrast);
            if (merit > bestMerit) {
                best = i;
                bestMerit = merit;
            }
        }
        if (best == 0) {
            return Optional.empty();
        }
        double sum = 0;
        double moment = 0;
        for (int i = best - 1; i <= best + 1; i++) {
            sum += Math.max(0, slopes[i]);
            moment += Math.max(0, slopes[i]) * bins.get(i).depth();
        }
        double visibility =
                visibility(bins.get(best - 1).brightness(), bins.get(best + 1).brightness());
        return Optional.of(new Step(sector, -moment / sum, slopes[best], binWidth, sky, visibility));
    }

    /** Michelson's contrast. A glow may be far brighter on one side of a body than on the other, but hides as much. */
    static double visibility(double outside, double inside) {
        return (inside - outside) / (Math.abs(inside) + Math.abs(outside));
    }

    /** The steps that are strong enough to be the limb, as points with a σ to match. */
    private static List<LimbPoint> points(List<Step> steps, List<Sector> showing, Lighting lighting) {
        ToDoubleFunction<Step> strength = lighting == Lighting.NIGHT ? Step::visibility : Step::slope;
        double strong = new Quantiles(steps.stream().mapToDouble(strength)).at(STRONG);
        double weakest = strong * (lighting == Lighting.NIGHT ? LEAST_VISIBILITY : WEAKEST);
        List<LimbPoint> points = new ArrayList<>();
        for (Step step : steps) {
            if (strength.applyAsDouble(step) > weakest && showing.contains(step.sector())) {
                double sigma = SIGMA_PER_BIN * step.width() * Math.max(1, strong / strength.applyAsDouble(step));
                points.add(new LimbPoint(step.sector(), step.offset(), sigma * sigma));
            }
        }
        return points;
    }

    private static Appearance appearance(
            Pixels picture, Camera camera, Outline outline, Prior prior, List<Step> steps, double strong) {
        double sky = new Quantiles(
                        steps.stream().filter(s -> s.slope() > WEAKEST * strong).mapToDouble(Step::sky))
                .median();
        Shading shading = new Shading(picture, camera, outline, sky);
        Appearance guess = Appearance.TYPICAL;
        if (prior.toSun() != null) {
            return shading.refine(prior.lit(guess, outline), 0, 0);
        }
        double sharpest = sharpestSide(steps, strong);
        Appearance best = guess.withSun(prior.phase() == null ? 0 : prior.phase(), sharpest);
        for (int degrees = 20; degrees < 180 && prior.phase() == null; degrees += 20) {
            Appearance trial = best.withSun(Math.toRadians(degrees), sharpest);
            best = shading.match(trial) > shading.match(best) ? trial : best;
        }
        double phaseStep = prior.phase() == null ? 0.15 : 0;
        best = shading.refine(best, phaseStep, best.phase() > LOW_PHASE ? 0.2 : 0);
        return best.withSun(Math.min(Math.abs(best.phase()), Math.PI), best.sunAngle());
    }

    /** The angle at which a cosine fitted to the edges' slopes peaks. */
    private static double sharpestSide(List<Step> steps, double strong) {
        NormalEquations cosine = NormalEquations.withUnitPriors(3);
        for (Step step : steps) {
            double angle = step.sector().angle;
            cosine.add(new double[] {Math.cos(angle), Math.sin(angle), 1, Math.min(1, step.slope() / strong)}, 1);
        }
        double[] parts = cosine.solution();
        return Math.atan2(parts[1], parts[0]);
    }
}
