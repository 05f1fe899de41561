package org.planetfix.camera;

import java.util.Random;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;

/**
 * A second renderer, which shares no code and few choices with {@link Renderer}: parallel rays, a square grid of them
 * in each pixel, blur applied afterward, and the same noise on the sky as on the disc. Brightness peaks at 1.
 */
public record Sphere(double x, double y, double diameter, double phase, double sunAngle, Law law) {

    /** Brightness from the cosines of incidence and emission. */
    public interface Law {
        Law LAMBERT = (i, e) -> i;
        Law LOMMEL_SEELIGER = (i, e) -> i / (i + e);

        double of(double incidence, double emission);
    }

    public Vector2D centre() {
        return new Vector2D(x, y);
    }

    public Vector3D toSun() {
        return new Vector3D(
                Math.sin(phase) * Math.cos(sunAngle), Math.sin(phase) * Math.sin(sunAngle), -Math.cos(phase));
    }

    /** With the square of {@code rays} rays in each pixel of a square frame. */
    public float[] draw(int size, int rays, double blur) {
        float[] pixels = new float[size * size];
        Vector3D sun = toSun();
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                double radius = Math.sqrt((column - x) * (column - x) + (row - y) * (row - y));
                int n = radius < diameter / 2 - 12 ? 1 : rays;
                for (int k = 0; k < n * n && radius < diameter / 2 + 1; k++) {
                    double u = (column + (k % n + 0.5) / n - 0.5 - x) * 2 / diameter;
                    double v = (row + (k / n + 0.5) / n - 0.5 - y) * 2 / diameter;
                    double emission = Math.sqrt(1 - u * u - v * v);
                    double incidence = u * sun.getX() + v * sun.getY() - emission * sun.getZ();
                    pixels[row * size + column] += incidence > 0 ? law.of(incidence, emission) / (n * n) : 0;
                }
            }
        }
        pixels = blur > 0 ? blurAndTranspose(blurAndTranspose(pixels, size, blur), size, blur) : pixels;
        float peak = 0;
        for (float pixel : pixels) {
            peak = Math.max(peak, pixel);
        }
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] /= peak;
        }
        return pixels;
    }

    /** An 8-bit picture with a peak of 200 and a signal-to-noise ratio of 50, whose sky is cut off at zero if dark. */
    public static Picture expose(float[] light, int sky, Random random) {
        float[] counts = new float[light.length];
        for (int i = 0; i < counts.length; i++) {
            counts[i] = Math.max(0, Math.min(255, Math.round(sky + 200 * light[i] + 4 * random.nextGaussian())));
        }
        int size = (int) Math.sqrt(light.length);
        return Picture.of(size, size, counts);
    }

    private static float[] blurAndTranspose(float[] pixels, int size, double blur) {
        float[] blurred = new float[pixels.length];
        int reach = (int) Math.ceil(4 * blur);
        for (int k = -reach; k <= reach; k++) {
            float weight = (float) Math.exp(-k * k / (2 * blur * blur));
            for (int row = 0; row < size; row++) {
                for (int column = Math.max(0, -k); column < Math.min(size, size - k); column++) {
                    blurred[column * size + row] += weight * pixels[row * size + column + k];
                }
            }
        }
        return blurred;
    }
}
