package org.planetfix.camera.render;

import static org.hipparchus.util.FastMath.clamp;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.planetfix.camera.pixels.Spread;

/** One axis of the grid on which a disc is sampled: cell {@code i} has its middle at {@code start + i·pitch}, in px. */
record Axis(double start, double pitch, int cells) {

    /** A point of light gets the fewest cells across, and a resolved disc the most. */
    private static final int FEWEST_CELLS = 32;

    private static final int MOST_CELLS = 120;

    /** Between those limits a cell has this size, in px. */
    private static final double CELL = 0.125;

    /** The axis for a smooth disc, whose number of cells follows from its size. */
    static Axis covering(DoubleSummaryStatistics span, int pixels, double margin) {
        return covering(span, pixels, margin, clamp((span.getMax() - span.getMin()) / CELL, FEWEST_CELLS, MOST_CELLS));
    }

    /** At least so many cells across the span, and none astride two pixels, so that the grid leaves no pattern. */
    static Axis covering(DoubleSummaryStatistics span, int pixels, double margin, double cells) {
        double width = span.getMax() - span.getMin();
        double pitch = 1 / Math.ceil(cells / width);
        double from = Math.max(-margin, span.getMin() - 0.01 * width);
        double to = Math.min(pixels + margin, span.getMax() + 0.01 * width);
        double start = (Math.floor((from + 0.5) / pitch) + 0.5) * pitch - 0.5;
        return new Axis(start, pitch, (int) Math.max(0, Math.ceil((to - start) / pitch) + 1));
    }

    double at(double cell) {
        return start + cell * pitch;
    }

    /** The inverse of {@link #at}. */
    double cell(double pixel) {
        return (pixel - start) / pitch;
    }

    /** This axis with each cell cut into equal parts. */
    Axis split(int parts) {
        return new Axis(at(0.5 / parts - 0.5), pitch / parts, cells * parts);
    }

    /** A cell is a little blur of its own, which the optics need not add again. */
    Spread[] spreads(double blur) {
        Spread[] spreads = new Spread[cells];
        Arrays.setAll(spreads, i -> Spread.of(at(i), Math.sqrt(Math.max(0, blur * blur - pitch * pitch / 12))));
        return spreads;
    }
}
