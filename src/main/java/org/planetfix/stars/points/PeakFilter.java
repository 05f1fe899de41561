package org.planetfix.stars.points;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.planetfix.camera.pixels.Pixels;

/**
 * Finds the peaks of one layer. A pixel's contrast is its smoothed value less the mean of four such values around it,
 * which takes out any even slope of the sky. A peak must stand well above the contrasts of its own tile of the picture,
 * so the threshold follows a corona's noise, and must fall away on all sides, which an edge or a streak does not.
 */
final class PeakFilter {

    /** How far from a pixel its surroundings are. */
    private static final int RING = 3;

    /** With the smoothing, the filter reads this far. */
    static final int REACH = RING + 1;

    private static final int TILE = 32;
    private static final int SAMPLES_A_SIDE = 8;

    /** In σ. Gaussian noise passes it at about three pixels in a million. */
    private static final double THRESHOLD = 4.5;

    /** The contrast's σ for pixels of unit σ. */
    private static final double GAIN = 0.419;

    /** The least contrast along any line through a peak, as a share of its whole contrast. */
    private static final double ROUNDNESS = 0.4;

    /** Steps to the ring, in x and y, along eight lines. */
    private static final int[][] LINES = {{3, 0}, {3, 1}, {2, 2}, {1, 3}, {0, 3}, {-1, 3}, {-2, 2}, {-3, 1}};

    /** No place on the ring may be above this share of the peak's height. */
    private static final double SHOULDER = 0.5;

    /** A peak's texture is sampled at these multiples of the ring's steps. */
    private static final int[] AROUND = {-4, -3, 3, 4};

    /** Contrast below this share of a pixel's value is rounding. */
    private static final double ROUNDING = 1e-5;

    private final Pixels picture;
    private final Pixels layer;
    private final int width;
    private final float[] smooth;
    private final int columns;
    private final int rows;

    private record Candidate(int index, float contrast, double noise) {}

    /** The layer is the picture's copy whose pixels are the means of squares of this side. */
    PeakFilter(Pixels picture, int bin) {
        this.picture = picture;
        this.layer = picture.binned(bin);
        this.width = layer.width();
        this.smooth = smoothed(layer.values(), width);
        this.columns = Math.max(1, (width - 2 * REACH) / TILE);
        this.rows = Math.max(1, (layer.height() - 2 * REACH) / TILE);
    }

    /** Weights of 1, 2, 1 along each axis. What wraps round the picture's sides is never read. */
    private static float[] smoothed(float[] pixels, int width) {
        float[] smooth = new float[pixels.length];
        float[] column = new float[width];
        for (int row = width; row < pixels.length - width; row += width) {
            for (int x = 0; x < width; x++) {
                column[x] = pixels[row + x - width] + 2 * pixels[row + x] + pixels[row + x + width];
            }
            for (int x = 1; x < width - 1; x++) {
                smooth[row + x] = (column[x - 1] + 2 * column[x] + column[x + 1]) * (1f / 16);
            }
        }
        return smooth;
    }

    /** Up to so many of the strongest peaks. */
    List<Peak> peaks(int most) {
        if (Math.min(width, layer.height()) <= 2 * REACH + 2) {
            return List.of();
        }
        double[] level = new double[columns * rows];
        double[] spread = new double[columns * rows];
        for (int tile = 0; tile < level.length; tile++) {
            sample(tile, level, spread);
        }
        List<Candidate> candidates = new ArrayList<>();
        for (int tile = 0; tile < level.length; tile++) {
            double noise = noise(tile, spread);
            scan(tile, (float) (level[tile] + THRESHOLD * noise), noise, candidates);
        }
        return candidates.stream()
                .sorted(Comparator.comparingDouble(candidate -> -candidate.contrast()))
                .limit(most)
                .flatMap(c -> peak(c).stream())
                .toList();
    }

    private Optional<Peak> peak(Candidate c) {
        Centroid centroid = new Centroid(layer, c.index());
        return fallsAway(c.index(), centroid)
                ? centroid.peak(picture, c.contrast(), c.noise() / GAIN, texture(c))
                : Optional.empty();
    }

    /** The end of a trail and the rim of a ring go on to one side. A coarser layer shows such a star whole. */
    private boolean fallsAway(int i, Centroid centroid) {
        double highest = SHOULDER * (smooth[i] - centroid.sky(0, 0));
        for (int[] line : LINES) {
            int far = line[1] * width + line[0];
            if (smooth[i + far] - centroid.sky(line[0], line[1]) > highest
                    || smooth[i - far] - centroid.sky(-line[0], -line[1]) > highest) {
                return false;
            }
        }
        return true;
    }

    /** The upper quartile of the contrasts some way from a peak. */
    private double texture(Candidate c) {
        float[] about = new float[4 * LINES.length];
        int margin = REACH * (width + 1);
        for (int k = 0; k < about.length; k++) {
            int[] line = LINES[k / 4];
            int i = c.index() + AROUND[k % 4] * (line[1] * width + line[0]);
            about[k] =
                    i > margin && i < smooth.length - margin && Math.abs(contrast(i)) > 0 ? Math.abs(contrast(i)) : 0;
        }
        Arrays.sort(about);
        return about[3 * about.length / 4];
    }

    /** The median of a tile's contrasts, and their σ from the quantiles that are 1σ from it. */
    private void sample(int tile, double[] level, double[] spread) {
        float[] values = new float[SAMPLES_A_SIDE * SAMPLES_A_SIDE];
        int count = 0;
        for (int i = 0; i < values.length; i++) {
            int row = i / SAMPLES_A_SIDE;
            int x = across(tile, (i % SAMPLES_A_SIDE + (row + 0.5) / SAMPLES_A_SIDE) / SAMPLES_A_SIDE);
            float value = contrast(down(tile, (row + 0.5) / SAMPLES_A_SIDE) * width + x);
            if (!Float.isNaN(value)) {
                values[count++] = value;
            }
        }
        Arrays.sort(values, 0, count);
        int tail = (int) (0.16 * count);
        level[tile] = values[count / 2];
        spread[tile] = count < SAMPLES_A_SIDE ? Double.NaN : (values[count - 1 - tail] - values[tail]) / 2;
    }

    /** A tile's σ comes from few samples, so it is raised to the mean of those around it. */
    private double noise(int tile, double[] spread) {
        double sum = 0;
        int count = 0;
        for (int row = Math.max(0, tile / columns - 1); row <= Math.min(rows - 1, tile / columns + 1); row++) {
            for (int c = Math.max(0, tile % columns - 1); c <= Math.min(columns - 1, tile % columns + 1); c++) {
                if (!Double.isNaN(spread[row * columns + c])) {
                    sum += spread[row * columns + c];
                    count++;
                }
            }
        }
        return spread[tile] > sum / count ? spread[tile] : sum / count;
    }

    private void scan(int tile, float threshold, double noise, List<Candidate> candidates) {
        int left = across(tile, 0);
        int right = across(tile, 1);
        int bottom = down(tile, 1);
        for (int y = down(tile, 0); y < bottom; y++) {
            for (int i = y * width + left; i < y * width + right; i++) {
                float contrast = contrast(i);
                if (contrast > threshold && isPeak(i, contrast)) {
                    candidates.add(new Candidate(i, contrast, noise));
                }
            }
        }
    }

    /** The column at this share of a tile's width. The tiles leave room to compare a pixel with its neighbours. */
    private int across(int tile, double share) {
        return REACH + 1 + (int) ((tile % columns + share) * (width - 2 * REACH - 2) / columns);
    }

    private int down(int tile, double share) {
        int row = tile / columns;
        return REACH + 1 + (int) ((row + share) * (layer.height() - 2 * REACH - 2) / rows);
    }

    private float contrast(int i) {
        int down = RING * width;
        return smooth[i] - (smooth[i - RING] + smooth[i + RING] + smooth[i - down] + smooth[i + down]) * 0.25f;
    }

    private boolean isPeak(int i, float contrast) {
        for (int step : new int[] {1, width - 1, width, width + 1}) {
            if (contrast(i - step) >= contrast || contrast(i + step) > contrast) {
                return false;
            }
        }
        for (int[] line : LINES) {
            int far = line[1] * width + line[0];
            if (!(smooth[i] - (smooth[i - far] + smooth[i + far]) / 2 > ROUNDNESS * contrast)) {
                return false;
            }
        }
        return contrast > ROUNDING * Math.abs(smooth[i]);
    }
}
