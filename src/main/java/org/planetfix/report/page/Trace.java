package org.planetfix.report.page;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.orekit.time.TimeStamped;
import org.planetfix.sky.SolarSystem;

/**
 * The points of one plotted series, in bounded memory. All are kept while they fit. After that, each run of consecutive
 * points is stood for by its lowest and its highest, so that thinning never trims a spike.
 */
public final class Trace {

    private static final int USUAL_CAPACITY = 4096;

    private final int capacity;
    private double[] xs = new double[16];
    private double[] ys = new double[16];
    private int size;
    private long count;

    /** How many points each stored pair stands for. */
    private long run = 2;

    /** A trace with room for more points than a screen has pixels across. */
    public Trace() {
        this(USUAL_CAPACITY);
    }

    /** A trace that keeps at most so many points, a multiple of four. */
    public Trace(int capacity) {
        this.capacity = capacity;
    }

    /** A figure of each of some items, for a {@link Plot#overTime}. */
    public static <T extends TimeStamped> Trace overTime(List<T> items, SolarSystem sky, ToDoubleFunction<T> y) {
        Trace trace = new Trace();
        items.forEach(item -> trace.add(Plot.time(item.getDate(), sky), y.applyAsDouble(item)));
        return trace;
    }

    /** Points in a plane, in multiples of a unit. */
    public static Trace through(Stream<Vector2D> points, double unit) {
        Trace trace = new Trace();
        points.forEachOrdered(point -> trace.add(point.getX() / unit, point.getY() / unit));
        return trace;
    }

    /** Adds the next point along the series; one that is not finite is left out. */
    public Trace add(double x, double y) {
        if (!Double.isFinite(x) || !Double.isFinite(y)) {
            return this;
        }
        if (size == capacity && count % run == 0) {
            halve();
        }
        if (size + 1 >= xs.length) {
            xs = Arrays.copyOf(xs, 2 * size + 2);
            ys = Arrays.copyOf(ys, 2 * size + 2);
        }
        xs[size] = x;
        ys[size] = y;
        if (count++ % run < 2) {
            size++;
        } else {
            keepExtremes(size - 2, size + 1, size - 2);
        }
        return this;
    }

    /** Thins the trace until it has at most so many points. */
    void shrinkTo(int points) {
        while (size > Math.max(points, 4)) {
            halve();
        }
    }

    private void halve() {
        int kept = 0;
        for (int from = 0; from < size; from += 4) {
            kept += keepExtremes(from, Math.min(from + 4, size), kept);
        }
        size = kept;
        run *= 2;
    }

    /** Copies the lowest and the highest point of a range, in their order, and says how many that makes. */
    private int keepExtremes(int from, int to, int target) {
        int low = from;
        int high = to - 1;
        for (int i = from; i < to; i++) {
            low = ys[i] < ys[low] ? i : low;
            high = ys[i] > ys[high] ? i : high;
        }
        copy(Math.min(low, high), target);
        copy(Math.max(low, high), target + 1);
        return Math.min(2, to - from);
    }

    private void copy(int from, int to) {
        xs[to] = xs[from];
        ys[to] = ys[from];
    }

    /** How many points were added. */
    public long count() {
        return count;
    }

    boolean isThinned() {
        return size < count;
    }

    int size() {
        return size;
    }

    double[] xs() {
        return Arrays.copyOf(xs, size);
    }

    double[] ys() {
        return Arrays.copyOf(ys, size);
    }
}
