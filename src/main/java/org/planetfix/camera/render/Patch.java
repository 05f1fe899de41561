package org.planetfix.camera.render;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.util.MathArrays;
import org.planetfix.camera.pixels.Pixels;
import org.planetfix.camera.pixels.Quantiles.PixelValue;
import org.planetfix.camera.pixels.Spread;

/** The light on a rectangle of pixels, which may reach beyond the frame. Most of a frame gets none. */
public final class Patch {

    static final Patch NONE = new Patch(-1, -1, 1, new double[1]);

    final int left;
    final int top;
    final int width;

    /** Row after row. */
    final double[] light;

    private Patch(int left, int top, int width, double[] light) {
        this.left = left;
        this.top = top;
        this.width = width;
        this.light = light;
    }

    /** A dark patch that is large enough for spreads that come in order. */
    static Patch covering(Spread[] columns, Spread[] rows) {
        int width = Spread.span(columns, 0, columns.length);
        int height = Spread.span(rows, 0, rows.length);
        return new Patch(columns[0].first, rows[0].first, width, new double[width * height]);
    }

    /** One unit of light at a point, blurred. Both are in px. */
    public static Patch of(Vector2D point, double blur) {
        Spread column = Spread.of(point.getX(), blur);
        Spread row = Spread.of(point.getY(), blur);
        Patch patch = covering(new Spread[] {column}, new Spread[] {row});
        row.add(column.shares, patch.light, -patch.top);
        return patch;
    }

    /** The light on every pixel of a frame. */
    public static Patch filling(int width, int height, PixelValue value) {
        double[] light = new double[width * height];
        Arrays.setAll(light, i -> value.at(i % width, i / width));
        return new Patch(0, 0, width, light);
    }

    /** The light of the brightest pixel. It is above zero, even in the dark. */
    public double peak() {
        return Math.max(Float.MIN_NORMAL, Arrays.stream(light).max().orElseThrow());
    }

    /** The light of all the pixels, which is above zero too. */
    public double total() {
        return Math.max(Float.MIN_NORMAL, Arrays.stream(light).sum());
    }

    public Patch scaled(double factor) {
        return new Patch(left, top, width, MathArrays.scale(factor, light));
    }

    /** Each of its rows that lies in a frame, as the indices there from which and up to which it runs. */
    Stream<int[]> runs(int frameWidth, int frameHeight) {
        int from = Math.max(0, left);
        int to = Math.min(frameWidth, left + width);
        return IntStream.range(Math.max(0, top), from < to ? Math.min(frameHeight, top + light.length / width) : 0)
                .mapToObj(y -> new int[] {y * frameWidth + from, y * frameWidth + to});
    }

    /** Adds the part that lies in a frame. */
    public void addTo(float[] frame, int frameWidth) {
        for (int y = Math.max(0, top); y < Math.min(frame.length / frameWidth, top + light.length / width); y++) {
            for (int x = Math.max(0, left); x < Math.min(frameWidth, left + width); x++) {
                frame[y * frameWidth + x] += (float) light[(y - top) * width + x - left];
            }
        }
    }

    /** A frame that has no other light. */
    public Pixels in(int frameWidth, int frameHeight) {
        float[] frame = new float[frameWidth * frameHeight];
        addTo(frame, frameWidth);
        return new Pixels(frameWidth, frameHeight, frame);
    }
}
