package org.planetfix.camera.limb;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.planetfix.camera.pixels.Pixels;
import org.planetfix.camera.pixels.Quantiles;

/** Canny's edges: where brightness changes fastest, linked into chains that turn smoothly. */
final class Edges {

    /** Noise alone exceeds this multiple of its median gradient at one pixel in 65,000. */
    private static final double NOISE_MULTIPLE = 4;

    /** For noise's squared gradient this is ln(4/3) / ln 2. The quartile is the sky's even in a crowded frame. */
    private static final double QUARTILE_OVER_MEDIAN = 0.415;

    /** Where the sky has no noise, a gradient below this share of the greatest is still no edge. */
    private static final double FAINTEST = 0.01;

    /** Neighbours in a chain face the same way to within 35°. */
    private static final double SMOOTH_TURN = 0.82;

    /** The noise is sampled on a grid of this side, which gives it to 5%. */
    private static final int NOISE_GRID = 20;

    private static final int SHORTEST_CHAIN = 10;

    /** A point on an edge, in px, with the unit vector toward the brighter side and the gradient's size. */
    record Edge(double x, double y, double towardX, double towardY, double strength) {}

    /** Edges are sought in squares of this side, in px. */
    private static final int TILE = 8;

    /** An edge lies within so many px of where the picture at half its size showed it. */
    private static final int NEAR = 6;

    private final int width;
    private final int height;
    private final float[] pixels;
    private final int tilesAcross;

    /** The pixels that are edges, and those of them that are in no chain yet. */
    private final BitSet marked = new BitSet();

    private final BitSet unclaimed = new BitSet();

    /**
     * Looks only near the edges of the picture at half its size, unless those are null. Nearly all of a frame may be
     * empty sky, and any limb shows at half the size too, and more clearly.
     */
    Edges(Pixels picture, @Nullable Edges halved) {
        width = picture.width();
        height = picture.height();
        pixels = picture.values();
        tilesAcross = width / TILE + 1;
        double noise = Quantiles.across(picture, NOISE_GRID, this::power).at(0.25) / QUARTILE_OVER_MEDIAN;
        double threshold = NOISE_MULTIPLE * NOISE_MULTIPLE * noise;
        IntStream.Builder steep = IntStream.builder();
        float greatest = 0;
        BitSet tiles = halved == null ? allTiles() : tilesAbout(halved);
        for (int tile = tiles.nextSetBit(0); tile >= 0; tile = tiles.nextSetBit(tile + 1)) {
            double least = Math.max(threshold, FAINTEST * FAINTEST * greatest);
            greatest = Math.max(greatest, search(tile % tilesAcross * TILE, tile / tilesAcross * TILE, least, steep));
        }
        double faintest = FAINTEST * FAINTEST * greatest;
        steep.build().forEach(i -> mark(i, faintest));
    }

    /** Collects a tile's pixels whose squared gradient passes a threshold, and returns the greatest. */
    private float search(int left, int top, double threshold, IntConsumer steep) {
        float greatest = 0;
        for (int y = Math.max(1, top); y < Math.min(height - 1, top + TILE); y++) {
            for (int i = y * width + Math.max(1, left); i < y * width + Math.min(width - 1, left + TILE); i++) {
                float gx = gradient(i, 1, width);
                float gy = gradient(i, width, 1);
                float squared = gx * gx + gy * gy;
                if (squared > threshold) {
                    steep.accept(i);
                    greatest = Math.max(greatest, squared);
                }
            }
        }
        return greatest;
    }

    /** Keeps a pixel as an edge if its gradient is greater than those before and after it. */
    private void mark(int i, double faintest) {
        float power = power(i);
        int step = stepAcross(i);
        if (power > faintest && power > power(i - step) && power >= power(i + step)) {
            unclaimed.set(i);
            marked.set(i);
        }
    }

    private BitSet allTiles() {
        BitSet tiles = new BitSet();
        tiles.set(0, tilesAcross * (height / TILE + 1));
        return tiles;
    }

    /** The tiles that lie near the edges of the picture at half its size. */
    private BitSet tilesAbout(Edges halved) {
        BitSet tiles = new BitSet();
        for (int i = halved.marked.nextSetBit(0); i >= 0; i = halved.marked.nextSetBit(i + 1)) {
            int x = 2 * (i % halved.width);
            int y = 2 * (i / halved.width);
            for (int row = Math.max(0, y - NEAR) / TILE; row <= Math.min(height, y + NEAR) / TILE; row++) {
                tiles.set(
                        row * tilesAcross + Math.max(0, x - NEAR) / TILE,
                        row * tilesAcross + Math.min(width, x + NEAR) / TILE + 1);
            }
        }
        return tiles;
    }

    /** Links the edges, which can be done once. */
    List<List<Edge>> chains() {
        List<List<Edge>> chains = new ArrayList<>();
        for (int i = unclaimed.nextSetBit(0); i >= 0; i = unclaimed.nextSetBit(i)) {
            List<Edge> chain = claimChain(i);
            if (chain.size() >= SHORTEST_CHAIN) {
                chains.add(chain);
            }
        }
        return chains;
    }

    private List<Edge> claimChain(int start) {
        List<Integer> places = new ArrayList<>(List.of(start));
        List<Edge> chain = new ArrayList<>(List.of(edge(start)));
        unclaimed.clear(start);
        for (int n = 0; n < chain.size(); n++) {
            Edge from = chain.get(n);
            for (int k = 0; k < 9; k++) {
                int i = places.get(n) + (k / 3 - 1) * width + k % 3 - 1;
                if (unclaimed.get(i)) {
                    Edge to = edge(i);
                    if (from.towardX() * to.towardX() + from.towardY() * to.towardY() > SMOOTH_TURN) {
                        unclaimed.clear(i);
                        places.add(i);
                        chain.add(to);
                    }
                }
            }
        }
        return chain;
    }

    /** The edge lies at the top of a parabola through the gradients across the edge. */
    private Edge edge(int i) {
        int step = stepAcross(i);
        double size = Math.sqrt(power(i));
        double before = Math.sqrt(power(i - step));
        double after = Math.sqrt(power(i + step));
        double shift = (after - before) / (2 * (2 * size - before - after));
        int row = i / width;
        return new Edge(
                i % width + (step == 1 ? shift : 0),
                row + (step == 1 ? 0 : shift),
                gradient(i, 1, width) / size,
                gradient(i, width, 1) / size,
                size);
    }

    private float power(int i) {
        return power(i % width, i / width);
    }

    /** The squared gradient; zero at the border and beside missing pixels. */
    private float power(int x, int y) {
        if (x < 1 || y < 1 || x >= width - 1 || y >= height - 1) {
            return 0;
        }
        float gx = gradient(y * width + x, 1, width);
        float gy = gradient(y * width + x, width, 1);
        float squared = gx * gx + gy * gy;
        return squared > 0 ? squared : 0;
    }

    private int stepAcross(int i) {
        return Math.abs(gradient(i, 1, width)) > Math.abs(gradient(i, width, 1)) ? 1 : width;
    }

    /** Sobel's gradient at a pixel, along one of two steps in the array. */
    private float gradient(int i, int along, int aside) {
        float flanks = pixels[i + along + aside]
                - pixels[i - along + aside]
                + (pixels[i + along - aside] - pixels[i - along - aside]);
        return (2 * (pixels[i + along] - pixels[i - along]) + flanks) / 8;
    }
}
