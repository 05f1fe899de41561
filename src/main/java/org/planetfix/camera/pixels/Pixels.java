package org.planetfix.camera.pixels;

import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.jspecify.annotations.Nullable;

/** A picture's brightness, open to loops over all of it. NaN marks a missing pixel. It is for one thread. */
public final class Pixels {

    private final int width;
    private final int height;
    private final float[] values;
    private final int bin;
    private @Nullable Pixels halved;

    /** The values run row after row, and are not copied. */
    public Pixels(int width, int height, float[] values) {
        this(width, height, values, 1);
    }

    private Pixels(int width, int height, float[] values, int bin) {
        this.bin = bin;
        this.width = width;
        this.height = height;
        this.values = values;
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    /** The side of a pixel, in those of the picture that this one was {@link #binned} from. */
    public int bin() {
        return bin;
    }

    /** A column or a row of this picture as one of that. */
    public double unbinned(double coordinate) {
        return (coordinate + 0.5) * bin - 0.5;
    }

    /** Never write to them. */
    public float[] values() {
        return values;
    }

    /** NaN outside the frame. */
    public float at(int x, int y) {
        return x >= 0 && x < width && y >= 0 && y < height ? values[y * width + x] : Float.NaN;
    }

    public float nearest(Vector2D place) {
        return at((int) Math.rint(place.getX()), (int) Math.rint(place.getY()));
    }

    /** Interpolated between the four nearest pixels; NaN if any of them is missing. */
    public double between(double x, double y) {
        if (!(x >= 0 && y >= 0 && x < width - 1 && y < height - 1)) {
            return Double.NaN;
        }
        int i = ((int) y) * width + (int) x;
        double right = x - (int) x;
        double upper = values[i] + right * (values[i + 1] - values[i]);
        double lower = values[i + width] + right * (values[i + width + 1] - values[i + width]);
        return upper + (y - (int) y) * (lower - upper);
    }

    /**
     * The means of squares, whose side is the greatest power of two that is no more than this. Each size is made once.
     */
    public Pixels binned(double side) {
        if (!(side >= 2)) {
            return this;
        }
        if (halved == null) {
            halved = halve();
        }
        return halved.binned(side / 2);
    }

    /** A dropped row gives way to its neighbour. */
    private Pixels halve() {
        int w = Math.max(1, width / 2);
        int h = Math.max(1, height / 2);
        float[] means = new float[w * h];
        float[] upper = new float[width];
        float[] lower = new float[width];
        float[] sums = new float[width];
        for (int y = 0; y < height / 2; y++) {
            // The compiler adds several pixels at a time only in arrays that are indexed alike.
            System.arraycopy(values, 2 * y * width, upper, 0, width);
            System.arraycopy(values, (2 * y + 1) * width, lower, 0, width);
            for (int x = 0; x < sums.length; x++) {
                sums[x] = (upper[x] + lower[x]) * 0.25f;
            }
            for (int x = 0; x < width / 2; x++) {
                float mean = sums[2 * x] + sums[2 * x + 1];
                if (Float.isNaN(mean)) {
                    mean = upper[2 * x] + upper[2 * x + 1];
                    mean = (Float.isNaN(mean) ? lower[2 * x] + lower[2 * x + 1] : mean) / 2;
                }
                means[y * w + x] = mean;
            }
        }
        return new Pixels(w, h, means, 2 * bin);
    }
}
