package org.planetfix.sighting.plate;

import static org.hipparchus.util.FastMath.clamp;

import java.util.Optional;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.planetfix.camera.Camera;
import org.planetfix.camera.Disc;
import org.planetfix.camera.DiscFinder;
import org.planetfix.camera.Picture;
import org.planetfix.camera.Target;

/**
 * The part of a picture about one body, as a picture of its own with a camera to match. The corner is its first pixel
 * in the whole.
 */
public record Cutout(Picture picture, Camera camera, Vector2D corner) {

    /** In px: the sky that a fit needs about a body. */
    private static final int MARGIN = 14;

    /** So many pixels at the very top level show that the detector was full. */
    private static final int FLAT_TOP = 8;

    /** All within some px of a place, and a margin, as far as the frame has it. */
    public static Cutout about(Vector2D place, double reach, Picture picture, Camera camera) {
        int left = (int) clamp(place.getX() - reach - MARGIN, 0, picture.width() - 1);
        int top = (int) clamp(place.getY() - reach - MARGIN, 0, picture.height() - 1);
        int width = (int) clamp(place.getX() + reach + MARGIN, left, picture.width() - 1) - left + 1;
        int height = (int) clamp(place.getY() + reach + MARGIN, top, picture.height() - 1) - top + 1;
        float[] pixels = new float[width * height];
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] = picture.at(left + i % width, top + i / width);
        }
        Vector2D corner = new Vector2D(left, top);
        return new Cutout(Picture.of(width, height, pixels), camera.resampled(corner, 1, width, height), corner);
    }

    /** The disc's places are those in the whole picture. */
    public Optional<Disc> measure(Target target) {
        if (!(new DiscFinder(camera).measure(picture, target) instanceof Disc disc)) {
            return Optional.empty();
        }
        return Optional.of(new Disc(
                disc.centre().add(corner),
                disc.lineOfSight(),
                disc.sigmaDirection(),
                disc.diameter(),
                disc.limbPoints().stream().map(corner::add).toList(),
                disc.outline().stream().map(corner::add).toList(),
                disc.position()));
    }

    public boolean isOverexposed() {
        float top = Float.NEGATIVE_INFINITY;
        int level = 0;
        for (int y = 0; y < picture.height(); y++) {
            for (int x = 0; x < picture.width(); x++) {
                float value = picture.at(x, y);
                level = value > top ? 1 : value == top ? level + 1 : level;
                top = value > top ? value : top;
            }
        }
        return level >= FLAT_TOP;
    }
}
