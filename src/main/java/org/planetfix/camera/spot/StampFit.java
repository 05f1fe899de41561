package org.planetfix.camera.spot;

import static org.hipparchus.util.FastMath.clamp;
import static org.planetfix.camera.model.Scattering.LEAST_NOISE;
import static org.planetfix.camera.spot.StampParameters.APPEARANCE;
import static org.planetfix.camera.spot.StampParameters.COUNT;
import static org.planetfix.camera.spot.StampParameters.RADIUS;
import static org.planetfix.camera.spot.StampParameters.X;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresOptimizer.Optimum;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.MathArrays;
import org.hipparchus.util.Pair;
import org.jspecify.annotations.Nullable;
import org.planetfix.camera.model.Appearance;
import org.planetfix.camera.model.ErrorEllipse;
import org.planetfix.camera.pixels.Pixels;
import org.planetfix.camera.pixels.Quantiles;

/** Least squares of a {@link Stamp} on every pixel about a small disc. The exposure and the sky are solved for too. */
final class StampFit {

    private static final double DERIVATIVE_STEP = 0.01;
    private static final int MOST_STEPS = 15;

    /** Slopes are taken again once a parameter has moved by this much, in px or rad. */
    private static final double STALE = 0.15;

    /** In px. Two fits whose centres and radii are so near end alike. */
    private static final double SAME_DISC = 0.25;

    /** The stamp is all but linear in the law of reflection, whose slopes therefore last so many times as long. */
    private static final double LAW_LASTS = 5;

    /** Each pass weighs the pixels by the residuals of the one before. */
    private static final int PASSES = 3;

    /** A step that gains less χ² than this moves the solution by under half its σ, and is the last. */
    private static final double LEAST_GAIN = 0.2;

    /** In px and rad. At a radius of zero or a phase of π there would be nothing to draw. */
    private static final double LEAST_RADIUS = 0.01;

    private static final double GREATEST_PHASE = 3.1;

    /** The share of the peak that parts the disc's pixels from the sky's. */
    private static final double LIT = 0.1;

    /** A pixel this many standard deviations off is hot, or holds a star. */
    private static final double OUTLIER = 5;

    /** For that test a standard deviation is at least this share of the peak, so that a poor start loses no limb. */
    private static final double OUTLIER_LEAST_SIGMA = 0.1;

    /** Taken off the number of residuals, for the fit's having made them smaller. */
    private static final int FREEDOM_LOST = 5;

    private final Stamp stamp;
    private final List<StampFit> earlier;
    private final double[] expected;
    private final double[] sigmas;
    private final double[] observed;

    /** One over each pixel's standard deviation; zero for a pixel left out. */
    private final double[] weights;

    private final Optimum optimum;
    private @Nullable RealMatrix covariance;
    private double[] parameters;

    /** The slopes of each pixel by each parameter, and the parameters at which they were taken. */
    private double[][] slopes = {};

    private double[] slopesAt = {};

    /** The last stamp, which is often asked for again, and its parameters. */
    private double[] drawing = {};

    private double[] drawnAt = {};

    /**
     * Starts from the expected values, each of which is also a prior with its standard deviation. The fit is given up
     * once it {@link #repeats} one of the earlier ones, which came from other starts.
     */
    StampFit(Pixels picture, Stamp stamp, StampParameters expected, StampParameters sigmas, List<StampFit> earlier) {
        this.earlier = List.copyOf(earlier);
        this.stamp = stamp;
        this.expected = expected.toArray();
        this.sigmas = sigmas.toArray();
        observed = new double[stamp.size * stamp.size];
        weights = new double[observed.length];
        for (int i = 0; i < observed.length; i++) {
            float value = picture.at(stamp.left + i % stamp.size, stamp.top + i / stamp.size);
            observed[i] = Float.isNaN(value) ? 0 : value;
            weights[i] = Float.isNaN(value) ? 0 : 1;
        }
        parameters = this.expected;
        double[] present = weights.clone();
        Optimum last;
        int passes = 0;
        do {
            reweigh(present);
            last = solve();
        } while (++passes < PASSES && !repeats());
        optimum = last;
    }

    /** Whether it has come to where an earlier fit ended, and so would only find that again. */
    boolean repeats() {
        return isNearAnEarlier(parameters);
    }

    private boolean isNearAnEarlier(double[] values) {
        return earlier.stream()
                .anyMatch(other -> MathArrays.distance(
                                Arrays.copyOf(values, APPEARANCE), Arrays.copyOf(other.parameters, APPEARANCE))
                        < SAME_DISC);
    }

    private Optimum solve() {
        Optimum found = new LevenbergMarquardtOptimizer()
                .optimize(new LeastSquaresBuilder()
                        .start(parameters)
                        .target(new double[observed.length + COUNT])
                        .model(this::linearised)
                        .parameterValidator(this::withinBounds)
                        .checker((step, before, after) -> step >= MOST_STEPS
                                || isNearAnEarlier(after.getPoint().toArray())
                                || Math.pow(before.getCost(), 2) - Math.pow(after.getCost(), 2) < LEAST_GAIN)
                        .maxIterations(Integer.MAX_VALUE)
                        .maxEvaluations(Integer.MAX_VALUE)
                        .build());
        parameters = found.getPoint().toArray();
        return found;
    }

    /** It is made late, since only the best of several starts is asked for it. */
    private RealMatrix covariance() {
        if (covariance == null) {
            // Where the residuals are larger than the weights allow for, as on an aliased limb, they set it.
            RealMatrix scaled = optimum.getJacobian().copy();
            for (int i = 0; i < observed.length; i++) {
                double excess = Math.max(1, Math.abs(optimum.getResiduals().getEntry(i)));
                for (int k = 0; k < COUNT; k++) {
                    scaled.multiplyEntry(i, k, excess);
                }
            }
            RealMatrix plain = optimum.getCovariances(0);
            covariance = plain.multiply(scaled.transposeMultiply(scaled)).multiply(plain);
        }
        return covariance;
    }

    private RealVector withinBounds(RealVector point) {
        RealVector bounded = point.copy();
        bounded.setEntry(RADIUS, clamp(point.getEntry(RADIUS), LEAST_RADIUS, stamp.size));
        int blur = APPEARANCE + Appearance.BLUR;
        bounded.setEntry(blur, clamp(point.getEntry(blur), Stamp.LEAST_BLUR, stamp.size / 4.0));
        int phase = APPEARANCE + Appearance.PHASE;
        bounded.setEntry(phase, clamp(point.getEntry(phase), -GREATEST_PHASE, GREATEST_PHASE));
        return bounded;
    }

    private Pair<RealVector, RealMatrix> linearised(RealVector point) {
        double[] values = point.toArray();
        double[] model = model(values);
        // Drawing is nearly all of the cost, and near the solution the slopes hardly change.
        if (slopes.length == 0
                || IntStream.range(0, COUNT)
                        .anyMatch(k -> Math.abs(values[k] - slopesAt[k])
                                > STALE * (k == APPEARANCE + Appearance.LAMBERT_SHARE ? LAW_LASTS : 1))) {
            slopesAt = values;
            slopes = new double[COUNT][];
            Arrays.setAll(slopes, k -> slope(values, model, k));
        }
        double[] misses = new double[model.length + COUNT];
        double[][] jacobian = new double[misses.length][COUNT];
        for (int i = 0; i < model.length; i++) {
            misses[i] = (model[i] - observed[i]) * weights[i];
            for (int k = 0; k < COUNT; k++) {
                jacobian[i][k] = slopes[k][i] * weights[i];
            }
        }
        for (int k = 0; k < COUNT; k++) {
            misses[model.length + k] = (values[k] - expected[k]) / sigmas[k];
            jacobian[model.length + k][k] = 1 / sigmas[k];
        }
        return new Pair<>(new ArrayRealVector(misses, false), new Array2DRowRealMatrix(jacobian, false));
    }

    /** The slope of the model by one parameter; zero for one that was given. */
    private double[] slope(double[] values, double[] model, int parameter) {
        double[] moved = values.clone();
        moved[parameter] += DERIVATIVE_STEP;
        double[] others = sigmas[parameter] > Appearance.GIVEN ? model(moved) : model;
        return MathArrays.scale(1 / DERIVATIVE_STEP, MathArrays.ebeSubtract(others, model));
    }

    /** The stamp at the exposure and on the sky that fit best. */
    private double[] model(double[] values) {
        StampParameters disc = StampParameters.of(values);
        if (!Arrays.equals(values, drawnAt)) {
            drawnAt = values.clone();
            drawing = stamp.draw(disc.centre(), disc.radius(), disc.appearance());
        }
        double[] model = drawing.clone();
        double weight = 0;
        double drawn = 0;
        double seen = 0;
        double squares = 0;
        double products = 0;
        for (int i = 0; i < model.length; i++) {
            double w = weights[i] * weights[i];
            weight += w;
            drawn += w * model[i];
            seen += w * observed[i];
            squares += w * model[i] * model[i];
            products += w * model[i] * observed[i];
        }
        double slope = (products - drawn * seen / weight) / (squares - drawn * drawn / weight);
        double exposure = slope > 0 ? slope : 0;
        double sky = (seen - exposure * drawn) / weight;
        Arrays.setAll(model, i -> sky + exposure * model[i]);
        return model;
    }

    /** Takes the sky's noise and the shot noise from the residuals, by medians, and leaves out the wild pixels. */
    private void reweigh(double[] present) {
        double[] model = model(parameters);
        double sky = Arrays.stream(model).min().orElseThrow();
        double peak = Math.max(Arrays.stream(model).max().orElseThrow() - sky, Float.MIN_NORMAL);
        double dark = Math.max(LEAST_NOISE * peak, scatter(model, present, sky, sky + LIT * peak));
        double bright = Math.max(dark, scatter(model, present, sky + LIT * peak, sky + 2 * peak));
        for (int i = 0; i < model.length; i++) {
            double sigma = Math.sqrt(dark * dark + 2 * (bright * bright - dark * dark) * (model[i] - sky) / peak);
            boolean wild = Math.abs(observed[i] - model[i]) > OUTLIER * Math.max(bright, OUTLIER_LEAST_SIGMA * peak);
            weights[i] = wild ? 0 : present[i] / sigma;
        }
    }

    private double scatter(double[] model, double[] present, double from, double to) {
        double[] residuals = IntStream.range(0, model.length)
                .filter(i -> present[i] > 0 && model[i] >= from && model[i] < to)
                .mapToDouble(i -> observed[i] - model[i])
                .toArray();
        double fewness = Math.sqrt(residuals.length / Math.max(1.0, residuals.length - FREEDOM_LOST));
        return residuals.length == 0 ? 0 : fewness * Quantiles.robustSigma(Arrays.stream(residuals));
    }

    StampParameters solution() {
        return StampParameters.of(parameters);
    }

    /** In px, along the worse axis. */
    double sigmaCentre() {
        return ErrorEllipse.worseSigma(covariance().getData(), X);
    }

    /** In rad. */
    double sigmaSunAngle() {
        int angle = APPEARANCE + Appearance.SUN_ANGLE;
        return Math.sqrt(covariance().getEntry(angle, angle));
    }

    /** In px. */
    double sigmaRadius() {
        return Math.sqrt(covariance().getEntry(RADIUS, RADIUS));
    }

    /** The χ² of another fit to the same stamp, by this fit's weights. */
    double chiSquared(StampFit other) {
        double[] model = model(other.parameters);
        return IntStream.range(0, model.length)
                .mapToDouble(i -> Math.pow((model[i] - observed[i]) * weights[i], 2))
                .sum();
    }

    /**
     * The root mean square, over the disc and as a share of its peak, of the misfit that neighbouring pixels have in
     * common. Noise adds nothing to it; markings and a wrong shape do.
     */
    double misfit() {
        double[] model = model(parameters);
        double sky = Arrays.stream(model).min().orElseThrow();
        double peak = Arrays.stream(model).max().orElseThrow() - sky;
        double products = 0;
        int count = 0;
        for (int i = 0; i < model.length - stamp.size; i++) {
            for (int j : new int[] {i + 1, i + stamp.size}) {
                if (weights[i] > 0 && weights[j] > 0 && model[i] + model[j] - 2 * sky > LIT * peak) {
                    products += (observed[i] - model[i]) * (observed[j] - model[j]);
                    count++;
                }
            }
        }
        return Math.sqrt(Math.max(0, products / count)) / peak;
    }
}
