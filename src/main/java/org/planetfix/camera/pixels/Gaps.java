package org.planetfix.camera.pixels;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the data that a picture lost on its way down, which archives fill with black. What gives such a gap away is a
 * cliff: a straight edge along a row or a column, one pixel sharp, that cuts a chord across something bright.
 */
public final class Gaps {

    /** Shares of the picture's range of brightness. Black allows for JPEG's ringing. */
    private static final float BLACK = 0.05f;

    private static final float BRIGHT = 0.15f;

    /** In steps from one pixel to the next. A picture with less range than this is all noise, but for points. */
    private static final int LEAST_RANGE = 8;

    private static final int SHORTEST_CLIFF = 12;

    /** This many lines behind a cliff the chord is about as long. Behind the top of a sharp limb it is twice that. */
    private static final int BEHIND = 4;

    private static final double MOST_WIDENING = 1.35;

    /** In px: a cosmic ray often lights two neighbours. */
    private static final int APART = 2;

    /** The levels are taken from one pixel in so many: a gap has more than that, and so has what it cuts. */
    private static final int STRIDE = 32;

    private final int width;
    private final float[] pixels;
    private final float darkest;
    private final float black;
    private final float bright;
    private float[] masked;

    /** The pixels as lines, rows or columns, with the steps in the array along a line and from one to the next. */
    private record Lines(int count, int length, int along, int across) {
        int index(int line, int place) {
            return line * across + place * along;
        }
    }

    private Gaps(Pixels picture) {
        pixels = picture.values();
        width = picture.width();
        masked = pixels;
        float least = Float.POSITIVE_INFINITY;
        float most = Float.NEGATIVE_INFINITY;
        // One wild pixel sets no level: it takes three. They lie along a row for the dark, so that a dropped row
        // counts, and aslant for the bright, so that a corrupt row or a hot column does not.
        int slant = APART * (picture.width() + 1);
        for (int y = 0; y < picture.height(); y++) {
            int end = Math.min((y + 1) * width, pixels.length - 2 * APART);
            for (int i = y * width + 13 * y % STRIDE; i < end; i += STRIDE) {
                if (pixels[i] < least) {
                    float level = Math.max(pixels[i], Math.max(pixels[i + APART], pixels[i + 2 * APART]));
                    least = level < least ? level : least;
                }
                if (pixels[i] > most && i + 2 * slant < pixels.length) {
                    float level = Math.min(pixels[i], Math.min(pixels[i + slant], pixels[i + 2 * slant]));
                    most = level > most ? level : most;
                }
            }
        }
        darkest = least;
        black = least + BLACK * (most - least);
        bright = least + BRIGHT * (most - least);
    }

    /** The picture with its gaps marked as missing. */
    public static Pixels mask(Pixels picture) {
        Gaps gaps = new Gaps(picture);
        gaps.maskDroppedRows();
        if (gaps.bright - gaps.darkest > BRIGHT * LEAST_RANGE * Quantiles.medianStep(picture)) {
            gaps.search(new Lines(picture.height(), picture.width(), 1, picture.width()));
            gaps.search(new Lines(picture.width(), picture.height(), picture.width(), 1));
        }
        return gaps.masked == gaps.pixels ? picture : new Pixels(picture.width(), picture.height(), gaps.masked);
    }

    /**
     * A row of nothing but the darkest value was dropped, unless the sky itself is that dark. The rows next to the
     * blank ones tell: on such a sky they hold the top of a body, and reach the darkest value at one end or both.
     */
    private void maskDroppedRows() {
        int height = pixels.length / width;
        IntPredicate isBlank = y -> y >= 0
                && y < height
                && Run.about(0, width, x -> pixels[y * width + x] == darkest).length() == width;
        int[] beside = IntStream.range(0, height)
                .filter(y -> !isBlank.test(y) && (isBlank.test(y - 1) || isBlank.test(y + 1)))
                .toArray();
        long onBlackSky = Arrays.stream(beside)
                .filter(y -> pixels[y * width] == darkest || pixels[(y + 1) * width - 1] == darkest)
                .count();
        if (2 * onBlackSky < beside.length) {
            masked = pixels.clone();
            IntStream.range(0, height)
                    .filter(isBlank)
                    .forEach(y -> Arrays.fill(masked, y * width, (y + 1) * width, Float.NaN));
        }
    }

    private void search(Lines lines) {
        // In the order of the pixels in memory, whichever way the lines run.
        boolean rows = lines.along() == 1;
        int stride = rows ? SHORTEST_CLIFF : 1;
        int step = lines.across();
        for (int y = 0; y < pixels.length / width; y += SHORTEST_CLIFF / stride) {
            int end = (y + 1) * width;
            for (int i = brink(y * width, end, stride, step); i < end; i = brink(i + stride, end, stride, step)) {
                int line = rows ? y : i % width;
                int place = rows ? i % width : y;
                maskIfCliff(lines, line - 1, place, 1);
                maskIfCliff(lines, line + 1, place, -1);
            }
        }
    }

    /** The next bright pixel that has a black one a step away; the end or beyond, if none has. */
    private int brink(int from, int end, int stride, int step) {
        int last = pixels.length - 1;
        int i = from;
        while (i < end
                && !(pixels[i] > bright
                        && (pixels[Math.max(0, i - step)] < black || pixels[Math.min(last, i + step)] < black))) {
            i += stride;
        }
        return i;
    }

    /** Masks the gap behind a pixel, if its bright neighbour toward {@code side} is the top of a cliff. */
    private void maskIfCliff(Lines lines, int line, int place, int side) {
        int behind = line + (1 + BEHIND) * side;
        if (Math.min(line, behind) < 0
                || Math.max(line, behind) >= lines.count()
                || !(masked[lines.index(line, place)] < black)) {
            return;
        }
        Run cliff = Run.about(
                place,
                lines.length(),
                i -> pixels[lines.index(line, i)] < bright && pixels[lines.index(line + side, i)] > bright);
        IntPredicate onChord = i -> pixels[lines.index(behind, i)] > bright;
        if (cliff.length() < SHORTEST_CLIFF
                || Run.about(place, lines.length(), onChord).length() > MOST_WIDENING * cliff.length()) {
            return;
        }
        masked = masked == pixels ? pixels.clone() : masked;
        for (int next = line; next >= 0 && next < lines.count(); next -= side) {
            int gap = next;
            Run dark = Run.about(place, lines.length(), i -> masked[lines.index(gap, i)] < bright);
            if (dark.from() > cliff.from() || dark.to() < cliff.to()) {
                return;
            }
            // Beside the cliff may lie real sky, which a limb needs; but not on a line that is dark from end to end.
            Run lost = dark.length() == lines.length() ? dark : cliff;
            for (int i = lost.from(); i < lost.to(); i++) {
                masked[lines.index(gap, i)] = Float.NaN;
            }
        }
    }

    /** The places from one up to, but without, another. */
    private record Run(int from, int to) {

        static Run about(int place, int limit, IntPredicate holds) {
            int from = place;
            int to = place;
            while (to < limit && holds.test(to)) {
                to++;
            }
            while (to > place && from > 0 && holds.test(from - 1)) {
                from--;
            }
            return new Run(from, to);
        }

        int length() {
            return to - from;
        }
    }
}
