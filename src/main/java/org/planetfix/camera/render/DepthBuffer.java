package org.planetfix.camera.render;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.planetfix.sky.Mesh;

/** Which facet of a mesh is foremost in each cell of a grid. */
final class DepthBuffer {

    static final int SKY = -1;

    final int width;
    final int height;

    private final int[] facets;
    private final float[] nearness;

    /**
     * Draws the facets that face the viewer.
     *
     * @param places for each vertex its column and its row, in cells, and a nearness that is linear in those; a vertex
     *     that is NaN hides its facets
     */
    DepthBuffer(Mesh mesh, double[] places, int width, int height) {
        this.width = width;
        this.height = height;
        facets = new int[width * height];
        nearness = new float[width * height];
        Arrays.fill(facets, SKY);
        Arrays.fill(nearness, Float.NEGATIVE_INFINITY);
        for (int facet = 0; facet < mesh.facets(); facet++) {
            draw(facet, places, 3 * mesh.corner(facet, 0), 3 * mesh.corner(facet, 1), 3 * mesh.corner(facet, 2));
        }
    }

    private void draw(int facet, double[] places, int a, int b, int c) {
        double x = places[a];
        double y = places[a + 1];
        double bx = places[b] - x;
        double by = places[b + 1] - y;
        double cx = places[c] - x;
        double cy = places[c + 1] - y;
        double area = bx * cy - by * cx;
        if (!(area < 0)) {
            return;
        }
        int left = (int) Math.ceil(Math.max(0, x + Math.min(0, Math.min(bx, cx))));
        int right = (int) Math.floor(Math.min(width - 1, x + Math.max(0, Math.max(bx, cx))));
        int top = (int) Math.ceil(Math.max(0, y + Math.min(0, Math.min(by, cy))));
        int bottom = (int) Math.floor(Math.min(height - 1, y + Math.max(0, Math.max(by, cy))));
        double perArea = 1 / area;
        double toB = places[b + 2] - places[a + 2];
        double toC = places[c + 2] - places[a + 2];
        // Neighbours overlap by a hair, so that rounding opens no crack between them.
        double hair = 1e-9;
        for (int row = top; row <= bottom; row++) {
            for (int column = left; column <= right; column++) {
                double u = ((column - x) * cy - (row - y) * cx) * perArea;
                double v = ((row - y) * bx - (column - x) * by) * perArea;
                if (u >= -hair && v >= -hair && u + v <= 1 + hair) {
                    float near = (float) (places[a + 2] + u * toB + v * toC);
                    int cell = row * width + column;
                    if (near > nearness[cell]) {
                        nearness[cell] = near;
                        facets[cell] = facet;
                    }
                }
            }
        }
    }

    /** Outside the grid is sky. */
    int facet(int column, int row) {
        return column >= 0 && column < width && row >= 0 && row < height ? facets[row * width + column] : SKY;
    }

    /** The cell must be in the grid. The sky's nearness is minus infinity. */
    float nearness(int column, int row) {
        return nearness[row * width + column];
    }

    /** A place on the edge of what was drawn, in cells, and the nearness just inside it. */
    record Rim(double column, double row, double nearness) {}

    /** The closed edges of what was drawn, a step for each side of a cell, with the body on the right hand. */
    List<List<Rim>> contours() {
        List<List<Rim>> contours = new ArrayList<>();
        BitSet topsPassed = new BitSet();
        for (int cell = 0; cell < facets.length; cell++) {
            if (facets[cell] != SKY && (cell < width || facets[cell - width] == SKY) && !topsPassed.get(cell)) {
                contours.add(follow(cell % width, cell / width, topsPassed));
            }
        }
        return contours;
    }

    /** Follows a contour from the top side of a cell, eastward. */
    private List<Rim> follow(int firstColumn, int firstRow, BitSet topsPassed) {
        List<Rim> contour = new ArrayList<>();
        int x = firstColumn;
        int y = firstRow;
        int dx = 1;
        int dy = 0;
        do {
            if (dx == 1) {
                topsPassed.set(y * width + x);
            }
            contour.add(new Rim(x + dy / 2.0, y - dx / 2.0, nearness(x, y)));
            int heading = dx;
            if (facet(x + dx, y + dy) == SKY) {
                dx = -dy;
                dy = heading;
            } else if (facet(x + dx + dy, y + dy - dx) == SKY) {
                x += dx;
                y += dy;
            } else {
                x += dx + dy;
                y += dy - dx;
                dx = dy;
                dy = -heading;
            }
        } while (x != firstColumn || y != firstRow || dx != 1);
        return contour;
    }
}
