package org.planetfix.camera;

import org.hipparchus.geometry.euclidean.twod.Vector2D;

/** An immutable grey picture. Brightness is in any unit that is linear in light, and NaN marks a missing pixel. */
public final class Picture {

    private final int width;
    private final int height;
    private final float[] pixels;

    private Picture(int width, int height, float[] pixels) {
        this.width = width;
        this.height = height;
        this.pixels = pixels;
    }

    /**
     * {@return a picture of these pixels}
     *
     * @param width pixels in a row
     * @param height number of rows
     * @param pixels row after row; they are copied, and an infinite one counts as missing
     */
    public static Picture of(int width, int height, float[] pixels) {
        if (width < 1 || height < 1 || pixels.length != (long) width * height) {
            throw new IllegalArgumentException(pixels.length + " pixels do not make " + width + " × " + height);
        }
        float[] copy = new float[pixels.length];
        for (int i = 0; i < copy.length; i++) {
            copy[i] = Float.isFinite(pixels[i]) ? pixels[i] : Float.NaN;
        }
        return new Picture(width, height, copy);
    }

    /** {@return the number of pixels in a row} */
    public int width() {
        return width;
    }

    /** {@return the number of rows} */
    public int height() {
        return height;
    }

    /**
     * {@return a pixel's brightness; NaN if it is missing or outside the frame}
     *
     * @param x its place in its row, from 0
     * @param y its row, from 0
     */
    public float at(int x, int y) {
        return x >= 0 && x < width && y >= 0 && y < height ? pixels[y * width + x] : Float.NaN;
    }

    float nearest(Vector2D place) {
        return at((int) Math.rint(place.getX()), (int) Math.rint(place.getY()));
    }

    /** Half the size: the mean of each 2 × 2 pixels. A dropped row gives way to its neighbour. */
    Picture binned() {
        int w = Math.max(1, width / 2);
        int h = Math.max(1, height / 2);
        float[] means = new float[w * h];
        for (int y = 0; y < height / 2; y++) {
            for (int x = 0; x < width / 2; x++) {
                int i = 2 * (y * width + x);
                float upper = (pixels[i] + pixels[i + 1]) / 2;
                float lower = (pixels[i + width] + pixels[i + width + 1]) / 2;
                means[y * w + x] = Float.isNaN(upper) ? lower : Float.isNaN(lower) ? upper : (upper + lower) / 2;
            }
        }
        return new Picture(w, h, means);
    }

    /** The pixels themselves, for loops over all of them. Never write to them. */
    float[] pixels() {
        return pixels;
    }
}
