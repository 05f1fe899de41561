package org.planetfix.camera.spot;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.planetfix.camera.Camera;
import org.planetfix.camera.Disc;
import org.planetfix.camera.model.Outline;
import org.planetfix.camera.pixels.Pixels;
import org.planetfix.camera.pixels.Quantiles;

/**
 * A patch of light above the sky, with lengths in px.
 *
 * @param centre of its light
 * @param variance of its light about that, along both axes together
 * @param reach from the centre to the farthest side of its bounding box
 * @param isCut whether it touches the edge of the frame, or the dead border that many detectors have
 */
public record Spot(Vector2D centre, double variance, double reach, double area, double flux, boolean isCut) {

    /** Noise alone lifts three pixels of a 2 × 2 block this many standard deviations less than once in 10¹². */
    private static final double SIGNIFICANT = 4;

    /** Light fainter than this share of the brightest is left to the sky. */
    private static final double FAINTEST = 0.1;

    private static final int DEAD_BORDER = 4;

    /**
     * The search for a body starts on a picture that is reduced to about this side, and ends once it has so many
     * pixels.
     */
    private static final double COARSEST = 64;

    private static final int WELL_SEEN = 150;

    /** A body's parts are one if they lie within so many px, so that neither a dropped row nor a thin neck parts it. */
    private static final int BODY_STRIDE = 3;

    /** This quantile is the sky's level even where a body fills most of the frame. */
    private static final double DARKEST = 0.05;

    /** Its centroid as a direction, good to a tenth of its reach, for a light that no disc explains. */
    public Disc asDisc(Camera camera) {
        Outline outline = Outline.circle(camera.lineOfSight(centre), Math.sin(Math.atan(reach / camera.focalLength())));
        return outline.measured(camera, reach / 10, Double.NaN, List.of());
    }

    /** The brightest patch of any size, if one stands out from the sky. */
    public static Optional<Spot> ofBody(Pixels picture) {
        for (double side = Math.min(picture.width(), picture.height()) / COARSEST; ; side /= 2) {
            Pixels coarse = picture.binned(side);
            double sky = Quantiles.across(coarse, coarse::at).at(DARKEST);
            Optional<Spot> spot = findAll(coarse, sky, Quantiles.medianStep(coarse), BODY_STRIDE).stream()
                    .findFirst();
            if (coarse.bin() == 1 || (spot.isPresent() && spot.get().area > WELL_SEEN * coarse.bin() * coarse.bin())) {
                return spot;
            }
        }
    }

    /** Those of a picture that is mostly sky, the brightest first. */
    public static List<Spot> findAll(Pixels picture) {
        Quantiles levels = Quantiles.across(picture, picture::at);
        double sky = levels.median();
        // The dark side tells the noise if a small frame is largely body, and the bright side if the sky is cut off.
        double noise = Math.max(sky - levels.at(0.16), (levels.at(0.7) - sky) / 0.52); // At −1σ and +0.52σ.
        return findAll(picture, sky, noise > 0 ? noise : flicker(picture, sky), 1);
    }

    /** Hot pixels and bright lines make no spot, because they light only two pixels of a 2 × 2 block. */
    private static List<Spot> findAll(Pixels picture, double sky, double noise, int stride) {
        int width = picture.width();
        float[] pixels = picture.values();
        BitSet blocks = new BitSet();
        float least = (float) (sky + SIGNIFICANT * noise);
        float peak = 0;
        // A block that counts has three bright pixels, and so one in an even row.
        for (int y = 0; y < picture.height(); y += 2) {
            for (int i = next(pixels, y * width, (y + 1) * width, least);
                    i < (y + 1) * width;
                    i = next(pixels, i + 1, (y + 1) * width, least)) {
                for (int k = 0; k < 4; k++) {
                    int left = i - y * width - k % 2;
                    int block = i - k % 2 - k / 2 * width;
                    if (left >= 0 && left < width - 1 && block >= 0 && block + width < pixels.length) {
                        float light = secondDimmest(pixels, block, width) - (float) sky;
                        peak = light > peak ? light : peak;
                        blocks.set(block);
                    }
                }
            }
        }
        double threshold = Math.max(SIGNIFICANT * noise, FAINTEST * peak);
        IntToDoubleFunction light = block -> secondDimmest(pixels, block, width) - (float) sky;
        List<Spot> spots = new ArrayList<>();
        // Unless the brightest is well above the threshold, its rivals could hide just below.
        for (int block = blocks.nextSetBit(0);
                block >= 0 && peak > 2 * threshold;
                block = blocks.nextSetBit(block + 1)) {
            if (light.applyAsDouble(block) > threshold) {
                spots.add(claim(picture, blocks, light, block, threshold, stride));
            }
        }
        spots.sort(Comparator.comparingDouble(Spot::flux).reversed());
        return spots;
    }

    /**
     * The converter's step, below which quantiles show no noise: the least rise above the sky, if a lone pixel makes
     * it. Otherwise zero, since the sky is then perfectly still and that rise is the body's.
     */
    private static double flicker(Pixels picture, double sky) {
        double least = Double.POSITIVE_INFINITY;
        double step = 0;
        for (int y = 0; y < picture.height(); y++) {
            for (int x = 0; x < picture.width(); x++) {
                double rise = picture.at(x, y) - sky;
                if (rise > 0 && rise <= least) {
                    least = rise;
                    boolean lone = Math.max(picture.at(x - 1, y), picture.at(x + 1, y)) <= sky
                            && Math.max(picture.at(x, y - 1), picture.at(x, y + 1)) <= sky;
                    step = lone ? rise : step;
                }
            }
        }
        return step == least ? step : 0;
    }

    /** The first place from one up to another that is brighter than some level; the other, if none is. */
    private static int next(float[] pixels, int from, int to, float level) {
        int i = from;
        while (i < to && !(pixels[i] > level)) {
            i++;
        }
        return i;
    }

    /** The light of the 2 × 2 block whose first pixel has this index. */
    private static float secondDimmest(float[] pixels, int block, int width) {
        float a = pixels[block];
        float b = pixels[block + 1];
        float c = pixels[block + width];
        float d = pixels[block + width + 1];
        return Math.min(Math.max(Math.min(a, b), Math.min(c, d)), Math.min(Math.max(a, b), Math.max(c, d)));
    }

    /** Floods the blocks that can be reached from the first in strides of so many px, and takes them out of the set. */
    private static Spot claim(
            Pixels picture, BitSet blocks, IntToDoubleFunction lightOf, int first, double threshold, int stride) {
        int width = picture.width();
        int side = 2 * stride + 1;
        IntSummaryStatistics xs = new IntSummaryStatistics();
        IntSummaryStatistics ys = new IntSummaryStatistics();
        Vector2D moment = Vector2D.ZERO;
        double squares = 0;
        double flux = 0;
        Deque<Integer> open = new ArrayDeque<>(List.of(first));
        blocks.clear(first);
        while (!open.isEmpty()) {
            int i = open.poll();
            int x = i % width;
            int y = i / width;
            double light = lightOf.applyAsDouble(i);
            xs.accept(x);
            ys.accept(y);
            flux += light;
            moment = moment.add(light, new Vector2D(x, y));
            squares += light * ((double) x * x + (double) y * y);
            for (int k = 0; k < side * side; k++) {
                int column = x + k % side - stride;
                int next = (y + k / side - stride) * width + column;
                if (column >= 0
                        && column < width
                        && next >= 0
                        && blocks.get(next)
                        && lightOf.applyAsDouble(next) > threshold) {
                    blocks.clear(next);
                    open.add(next);
                }
            }
        }
        double x = moment.getX() / flux;
        double y = moment.getY() / flux;
        double reach = Math.max(Math.max(x - xs.getMin(), xs.getMax() - x), Math.max(y - ys.getMin(), ys.getMax() - y));
        int clearance = Math.min(
                Math.min(xs.getMin(), width - 2 - xs.getMax()),
                Math.min(ys.getMin(), picture.height() - 2 - ys.getMax()));
        int bin = picture.bin();
        return new Spot(
                new Vector2D(picture.unbinned(x + 0.5), picture.unbinned(y + 0.5)),
                Math.max(0, squares / flux - x * x - y * y) * bin * bin,
                (reach + 0.5) * bin,
                (double) xs.getCount() * bin * bin,
                flux * bin * bin,
                clearance <= 1 + DEAD_BORDER / bin);
    }
}
