package org.planetfix.camera.limb;

import static org.hipparchus.util.FastMath.clamp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.planetfix.camera.limb.LimbProfile.Lit;
import org.planetfix.camera.limb.Sector.Bin;
import org.planetfix.camera.model.Appearance;
import org.planetfix.camera.model.NormalEquations;
import org.planetfix.camera.model.Outline;
import org.planetfix.camera.pixels.Pixels;
import org.planetfix.camera.pixels.Quantiles;

/**
 * One sector's profile matched to the {@link LimbProfile}. The sector has its own sky level and albedo, so neither
 * markings nor stray light move the limb. One that is darker than its sky is fitted in the negative.
 */
final class SectorFit {

    private static final int SKY = 0;
    private static final int ALBEDO = 1;
    private static final int OFFSET = 2;
    private static final int APPEARANCE = 3;

    /** How much clear sky a profile takes in beyond the blur. */
    private static final double SKY_PIXELS = 2.5;

    /** And how much surface. Deeper pixels would say more of the law, but they bring in markings. */
    private static final double SURFACE_PIXELS = 4;

    /** As a share of the radius: a sector narrows to nothing at the centre. */
    private static final double DEEPEST = 0.7;

    /** The limb may lie this share of the radius from the outline, besides the blur and a sketch's error of 1 px. */
    private static final double SLACK = 0.01;

    /** Within this half angle, the light along a sector is taken for a straight slope. A small crescent's is not. */
    private static final double SHORT = Math.toRadians(4);

    /** A plain step is so many times the noise of its profile's mean, and departs from the model by less than this. */
    private static final double CLEAR_STEP = 12;

    private static final double PLAIN_STEP = 0.15;

    private static final int FEWEST_BINS = 6;
    private static final int MOST_MOVES = 8;
    private static final double[] DERIVATIVE_STEPS = {0.02, 0.02, 0.002, 0.01};

    final Sector sector;

    private final List<Bin> bins;
    private final LimbProfile model;

    /** The offset of the limb at which the model is placed, and the further step that the fit asks for, in px. */
    private final double placed;

    private final double step;
    private final double albedo;
    private final double sky;
    private NormalEquations equations;

    private SectorFit(Sector sector, List<Bin> bins, LimbProfile model, double placed) {
        this.sector = sector;
        this.bins = bins;
        this.model = model;
        this.placed = placed;
        equations = equations(List.of(), 1);
        double[] solution = equations.solution();
        sky = solution[SKY];
        albedo = solution[ALBEDO];
        step = solution[OFFSET] / albedo;
    }

    /** The fits of those sectors that have pixels on either side, and show a limb near the outline. */
    static List<SectorFit> of(Pixels picture, Outline outline, List<Sector> sectors, Appearance appearance) {
        Lit lit = Lit.of(outline, appearance);
        List<Lit> varied = IntStream.range(0, Appearance.PARAMETERS)
                .mapToObj(i -> Lit.of(outline, appearance.plus(i, DERIVATIVE_STEPS[i])))
                .toList();
        return sectors.stream()
                .flatMap(sector -> of(picture, sector, lit, varied).stream())
                .toList();
    }

    private static Optional<SectorFit> of(Pixels picture, Sector sector, Lit lit, List<Lit> variations) {
        Appearance appearance = lit.appearance();
        double blur = appearance.blur();
        double outside = SKY_PIXELS + 3 * blur;
        double inside = Math.min(SURFACE_PIXELS + 2 * blur, DEEPEST * sector.curvatureRadius);
        double slack = 1 + blur + SLACK * sector.curvatureRadius;
        List<Bin> all = sector.profile(picture, -outside - slack, inside + slack, Math.max(0.25, blur / 3));
        // Lit ground may outshine a glow along one part of the limb, and not along another.
        boolean negative = appearance.isNight() && level(all, 0, inside) < level(all, -outside, 0);
        all = negative ? all.stream().map(Bin::negated).toList() : all;
        LimbProfile model = new LimbProfile(sector, lit, inside);
        double placed = 0;
        for (int move = 0; move <= MOST_MOVES && Math.abs(placed) <= slack; move++) {
            List<Bin> bins = between(all, -outside - placed, inside - placed);
            if (bins.size() < FEWEST_BINS
                    || bins.get(0).depth() + placed > -blur - 0.5
                    || bins.get(bins.size() - 1).depth() + placed < blur + 0.5) {
                break;
            }
            SectorFit fit = new SectorFit(sector, bins, model, placed);
            // Chasing noise would bias a faint sector, so the model moves only for a step that is clearly real.
            double sigma = Math.sqrt(fit.variance() / fit.equations.information(OFFSET)) / fit.albedo;
            if (!(fit.albedo > 0)) {
                // Far from the limb the linear fit can even turn the albedo negative.
                placed += Math.copySign(blur, fit.step * fit.albedo);
            } else if (Math.abs(fit.step) < Math.max(0.2 * blur, 2 * sigma) || move == MOST_MOVES) {
                List<LimbProfile> varied = variations.stream()
                        .map(other -> new LimbProfile(sector, other, inside))
                        .toList();
                SectorFit centred = sector.halfAngle < SHORT ? fit.centred(varied.get(Appearance.SUN_ANGLE)) : fit;
                centred.equations = centred.equations(varied, centred.albedo);
                return Optional.of(centred).filter(result -> result.albedo > 0);
            } else {
                placed += clamp(fit.step, -blur, blur);
            }
        }
        return Optional.empty();
    }

    /**
     * Fitted again, with each bin as bright as it would be in the sector's middle. The grid puts the pixels of one
     * depth to one side and those of the next to the other, and toward a cusp the light fades fast along the limb.
     */
    private SectorFit centred(LimbProfile sunTurned) {
        List<Bin> moved = new ArrayList<>();
        for (Bin bin : bins) {
            double depth = bin.depth() + placed;
            double perRadian =
                    albedo * (sunTurned.at(depth) - model.at(depth)) / DERIVATIVE_STEPS[Appearance.SUN_ANGLE];
            moved.add(new Bin(bin.depth(), 0, bin.brightness() + perRadian * bin.aside(), bin.pixels()));
        }
        return new SectorFit(sector, moved, model, placed);
    }

    private static double level(List<Bin> bins, double from, double to) {
        return new Quantiles(between(bins, from, to).stream().mapToDouble(Bin::brightness)).median();
    }

    private static List<Bin> between(List<Bin> bins, double from, double to) {
        int first = 0;
        int end = bins.size();
        while (first < end && bins.get(first).depth() < from) {
            first++;
        }
        while (end > first && bins.get(end - 1).depth() > to) {
            end--;
        }
        return bins.subList(first, end);
    }

    private NormalEquations equations(List<LimbProfile> varied, double scale) {
        int unknowns = APPEARANCE + varied.size();
        NormalEquations normal = new NormalEquations(unknowns);
        double[] equation = new double[unknowns + 1];
        for (Bin bin : bins) {
            double depth = bin.depth() + placed;
            equation[SKY] = 1;
            equation[ALBEDO] = model.at(depth);
            equation[OFFSET] = scale * model.slope(depth);
            for (int i = 0; i < varied.size(); i++) {
                equation[APPEARANCE + i] = scale * (varied.get(i).at(depth) - equation[ALBEDO]) / DERIVATIVE_STEPS[i];
            }
            equation[unknowns] = bin.brightness();
            normal.add(equation, bin.pixels());
        }
        normal.eliminate(APPEARANCE);
        return normal;
    }

    /** With the sky, the albedo and the offset eliminated: what is left bears on the {@link Appearance}. */
    NormalEquations equations() {
        return equations;
    }

    double sky() {
        return sky;
    }

    /** The height of the limb above the sky. */
    double contrast() {
        double peak = 0;
        for (Bin bin : bins) {
            peak = Math.max(peak, model.at(bin.depth() + placed));
        }
        return albedo * peak;
    }

    /** The variance of one pixel about the model. */
    double variance() {
        return Math.max(0, equations.misfit()) / (bins.size() - APPEARANCE);
    }

    /** The share of that variance that neighbouring depths have in common: 0 for noise, 1 for a wrong model. */
    double coherence() {
        double products = 0;
        double previous = 0;
        for (Bin bin : bins) {
            double depth = bin.depth() + placed;
            double expected = sky + albedo * (model.at(depth) + step * model.slope(depth));
            double residual = (bin.brightness() - expected) * Math.sqrt(bin.pixels());
            products += residual * previous;
            previous = residual;
        }
        return products / equations.misfit();
    }

    /** The root mean square of what they have in common, as a share of the contrast. */
    double misfit() {
        int pixels = bins.stream().mapToInt(Bin::pixels).sum();
        return Math.sqrt(Math.max(0, coherence()) * equations.misfit() / pixels) / contrast();
    }

    double visibility() {
        return Sketch.visibility(sky, sky + contrast());
    }

    /** Whether the step stands clear of the noise, and the profile has little else. */
    boolean isPlainStep() {
        int pixels = bins.stream().mapToInt(Bin::pixels).sum();
        return contrast() > CLEAR_STEP * Math.sqrt(variance() / pixels) && !(misfit() > PLAIN_STEP);
    }

    /** The limb point, given the variance of a pixel. */
    LimbPoint point(double pixelVariance) {
        double[] sensitivity = new double[Appearance.PARAMETERS];
        Arrays.setAll(sensitivity, i -> equations.coupling(OFFSET, APPEARANCE + i));
        return new LimbPoint(sector, placed + step, pixelVariance / equations.information(OFFSET), sensitivity);
    }
}
