package org.planetfix.camera.pixels;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.hipparchus.util.KthSelector;

/**
 * Order statistics of some values, without the missing ones. Of no values they are NaN. Each is the value of the
 * nearest rank, where Hipparchus's Percentile would blend two: the sky's level must be one that its pixels really have.
 */
public final class Quantiles {

    /** A Gaussian's standard deviation over its median absolute deviation. */
    public static final double SIGMA_PER_MAD = 1.4826;

    private static final int SAMPLES_ACROSS = 36;
    private static final KthSelector SELECTOR = new KthSelector();

    private final double[] finite;

    public Quantiles(DoubleStream values) {
        this(values.toArray());
    }

    /** The values are not copied, and are left in disorder. */
    private Quantiles(double[] values) {
        int count = 0;
        for (double value : values) {
            values[count] = value;
            count += Double.isFinite(value) ? 1 : 0;
        }
        finite = count == values.length ? values : Arrays.copyOf(values, count);
    }

    /** Some quantity at a pixel. */
    public interface PixelValue {
        double at(int x, int y);
    }

    /** Of a quantity at about a thousand pixels spread over a picture. */
    public static Quantiles across(Pixels picture, PixelValue value) {
        return across(picture, SAMPLES_ACROSS, value);
    }

    /** The same on a grid of about so many pixels a side. */
    public static Quantiles across(Pixels picture, int side, PixelValue value) {
        int across = 1 + picture.width() / side;
        int down = 1 + picture.height() / side;
        int columns = (picture.width() + across - 1) / across;
        double[] samples = new double[columns * ((picture.height() + down - 1) / down)];
        for (int i = 0, y = 0; i < samples.length; y += down) {
            for (int x = 0; x < picture.width(); x += across) {
                samples[i++] = value.at(x, y);
            }
        }
        return new Quantiles(samples);
    }

    /** The median step from one pixel of a picture to the next, which is about the σ of its noise. */
    public static double medianStep(Pixels picture) {
        return across(picture, (x, y) -> Math.abs(picture.at(x + 1, y) - picture.at(x, y)))
                .median();
    }

    public double at(double fraction) {
        return finite.length == 0
                ? Double.NaN
                : SELECTOR.select(finite, null, (int) Math.round(fraction * (finite.length - 1)));
    }

    /** The σ of residuals about zero, from their median size, which outliers hardly move. */
    public static double robustSigma(DoubleStream residuals) {
        return SIGMA_PER_MAD * new Quantiles(residuals.map(Math::abs)).median();
    }

    public double median() {
        return at(0.5);
    }
}
