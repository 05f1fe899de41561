package org.planetfix.stars.points;

import static org.planetfix.stars.points.PeakFilter.REACH;

import java.util.Arrays;
import java.util.Optional;
import org.planetfix.camera.pixels.Pixels;
import org.planetfix.stars.PointOfLight;

/** The centre of a peak: the place at which its light, above a sloping sky, balances under a Gaussian window. */
final class Centroid {

    private static final int RADIUS = REACH - 1;
    private static final int SIDE = 2 * RADIUS + 1;

    /** The window's σ, in pixels. A narrower one pulls an undersampled star toward the middle of its pixel. */
    private static final double WINDOW = 1.2;

    private static final int MAX_STEPS = 12;
    private static final double SETTLED = 1e-3;

    /** A centre that ends farther than this from its peak has slid to a neighbour. */
    private static final double MAX_SHIFT = 1.5;

    /** A top is flat if its highest pixels, three in the finest layer, differ by less than this share of its height. */
    private static final double FLAT = 0.03;

    /** The diameter of a peak, in pixels of the layer that shows it best. */
    static final double WIDTH = 3;

    /** Light that is all in one pixel may be a hot pixel's, and counts for this share in the ranking. */
    private static final double LONE_PIXEL = 0.03;

    private final Pixels layer;
    private final int index;
    private final double[] light = new double[SIDE * SIDE];
    private double x;
    private double y;
    private double sigmaPerNoise;

    /** The sky at the peak, and its slopes for each pixel. */
    private final double sky;

    private final double skyByX;
    private final double skyByY;

    /** Takes the sky from the medians of the four sides of a square round the peak, which a neighbour does not move. */
    Centroid(Pixels layer, int index) {
        this.layer = layer;
        this.index = index;
        int width = layer.width();
        double left = median(index - REACH, width);
        double right = median(index + REACH, width);
        double above = median(index - REACH * width, 1);
        double below = median(index + REACH * width, 1);
        sky = (left + right + above + below) / 4;
        skyByX = (right - left) / 2 / REACH;
        skyByY = (below - above) / 2 / REACH;
        for (int v = -RADIUS, i = 0; v <= RADIUS; v++) {
            for (int u = -RADIUS; u <= RADIUS; u++, i++) {
                double value = layer.values()[index + v * width + u] - sky(u, v);
                light[i] = Double.isNaN(value) ? 0 : value;
            }
        }
    }

    /** The sky so many pixels from the peak. */
    double sky(int u, int v) {
        return sky + u * skyByX + v * skyByY;
    }

    /** Nothing if the peak has no centre of its own. The noise is the σ of one of the layer's pixels. */
    Optional<Peak> peak(Pixels picture, double contrast, double noise, double texture) {
        double flux = flux();
        if (!(flux > 0 && settles())) {
            return Optional.empty();
        }
        int scale = layer.bin();
        int row = index / layer.width();
        double atX = layer.unbinned(index % layer.width() + x);
        double atY = layer.unbinned(row + y);
        double top = light[SIDE * SIDE / 2];
        double sigma = noise * sigmaPerNoise * scale;
        boolean flat = isFlatTopped(picture, atX, atY, top);
        PointOfLight point = new PointOfLight(atX, atY, sigma, flux * scale * scale, WIDTH * scale, flat);
        // Flux over size is the ratio of signal to noise, and keeps the knots of a nebula behind the stars.
        double signal = (scale == 1 ? Math.max(flux - top, LONE_PIXEL * flux) : flux) * scale;
        return Optional.of(new Peak(point, contrast, signal, texture));
    }

    private double median(int middle, int step) {
        float[] side = new float[SIDE];
        for (int i = 0; i < SIDE; i++) {
            side[i] = layer.values()[middle + (i - RADIUS) * step];
        }
        Arrays.sort(side);
        return side[RADIUS];
    }

    /** Newton's method on the windowed first moments. Their slope also turns the pixels' noise into the centre's. */
    private boolean settles() {
        for (int step = 0; step < MAX_STEPS; step++) {
            double[] across = window(x);
            double[] down = window(y);
            double sum = 0;
            double momentX = 0;
            double momentY = 0;
            double spread = 0;
            for (int v = 0, i = 0; v < SIDE; v++) {
                for (int u = 0; u < SIDE; u++, i++) {
                    double weighted = light[i] * across[u] * down[v];
                    double dx = u - RADIUS - x;
                    double dy = v - RADIUS - y;
                    sum += weighted;
                    momentX += weighted * dx;
                    momentY += weighted * dy;
                    spread += weighted * (dx * dx + dy * dy) / 2;
                }
            }
            double slope = Math.max(sum - spread / (WINDOW * WINDOW), sum / 5);
            x += momentX / slope;
            y += momentY / slope;
            sigmaPerNoise = Math.sqrt(Math.PI / 2) * WINDOW * WINDOW / slope;
            if (!(sum > 0 && x * x + y * y < MAX_SHIFT * MAX_SHIFT)) {
                return false;
            }
            if (Math.abs(momentX) + Math.abs(momentY) < SETTLED * slope) {
                break;
            }
        }
        return true;
    }

    private static double[] window(double centre) {
        double[] weights = new double[SIDE];
        for (int i = 0; i < SIDE; i++) {
            double distance = (i - RADIUS - centre) / WINDOW;
            weights[i] = Math.exp(-distance * distance / 2);
        }
        return weights;
    }

    /** The light of the middle 5 × 5 pixels. */
    private double flux() {
        double sum = 0;
        for (int v = 1; v < SIDE - 1; v++) {
            for (int u = 1; u < SIDE - 1; u++) {
                sum += light[v * SIDE + u];
            }
        }
        return sum;
    }

    /** The top is judged in the picture's own pixels, since a coarser layer rounds a top off. */
    private boolean isFlatTopped(Pixels picture, double x, double y, double height) {
        int reach = 2 * layer.bin();
        int column = (int) Math.round(x);
        int row = (int) Math.round(y);
        double highest = Double.NEGATIVE_INFINITY;
        int alike = 0;
        // The first pass only finds the highest.
        for (int pass = 0; pass < 2; pass++) {
            alike = 0;
            for (int v = row - reach; v <= row + reach; v++) {
                for (int u = column - reach; u <= column + reach; u++) {
                    float value = picture.at(u, v);
                    highest = value > highest ? value : highest;
                    alike += value > highest - FLAT * height ? 1 : 0;
                }
            }
        }
        return alike >= 3 * layer.bin();
    }
}
