package org.planetfix.files.shapes;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.planetfix.files.InputException;
import org.planetfix.sky.Mesh;

/** The vertices and faces of a shape file, as they are read. */
final class Polygons {

    /** Some models of "a million" facets have 2²⁰. */
    static final int MOST_FACETS = 1 << 20;

    private final DoubleStream.Builder coordinates = DoubleStream.builder();
    private final IntStream.Builder corners = IntStream.builder();
    private int vertices;
    private int facets;

    /** In km. */
    Polygons addVertex(double x, double y, double z) {
        if (++vertices > 3 * MOST_FACETS) {
            throw new InputException("the shape has more than the limit of " + 3 * MOST_FACETS + " vertices");
        }
        coordinates.add(1e3 * x).add(1e3 * y).add(1e3 * z);
        return this;
    }

    /** A face of more than three vertices is cut into a fan of triangles. */
    Polygons addFace(int... indices) {
        if (indices.length < 3) {
            throw new InputException("a face has fewer than three vertices");
        }
        for (int i = 2; i < indices.length; i++) {
            requireAtMost(++facets);
            corners.add(indices[0]).add(indices[i - 1]).add(indices[i]);
        }
        return this;
    }

    static int[] whole(double... values) {
        for (double value : values) {
            if (value < 0 || value != (int) value) {
                throw new InputException(value + " stands where a count or a vertex's number should");
            }
        }
        return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
    }

    static void requireAtMost(long facets) {
        if (facets > MOST_FACETS) {
            throw new InputException("the shape has more than the limit of " + MOST_FACETS + " facets");
        }
    }

    /**
     * Checks the whole.
     *
     * @param fromOne whether the vertices are counted from 1, unless a face names vertex 0; tables do either
     */
    Mesh mesh(Path file, boolean fromOne) {
        int[] indices = corners.build().toArray();
        int base = fromOne && Arrays.stream(indices).noneMatch(index -> index == 0) ? 1 : 0;
        try {
            return Mesh.of(
                    coordinates.build().toArray(),
                    Arrays.stream(indices).map(index -> index - base).toArray());
        } catch (IllegalArgumentException e) {
            throw new InputException(file, String.valueOf(e.getMessage()));
        }
    }
}
