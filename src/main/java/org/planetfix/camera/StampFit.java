package org.planetfix.camera;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresOptimizer.Optimum;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;

/** Least squares of a {@link Stamp} on every pixel about a small disc. The exposure and the sky are solved for too. */
final class StampFit {

    /** The parameters: the centre and the long radius in px, then those of the {@link Appearance}. */
    static final int X = 0;

    static final int Y = 1;
    static final int RADIUS = 2;
    static final int APPEARANCE = 3;
    static final int PARAMETERS = APPEARANCE + Appearance.PARAMETERS;

    /** In px. A stamp cannot be sharper than its own square pixels and fine grid. */
    static final double LEAST_BLUR = 0.32;

    private static final double DERIVATIVE_STEP = 0.01;
    private static final int MOST_STEPS = 15;

    /** The model is not trusted to a finer share of the peak than this. */
    private static final double LEAST_NOISE = 0.003;

    /** A pixel this many standard deviations off is hot, or holds a star. */
    private static final double OUTLIER = 5;

    private final Stamp stamp;
    private final double[] expected;
    private final double[] doubts;
    private final double[] observed;

    /** One over each pixel's standard deviation; zero for a pixel left out. */
    private final double[] weights;

    private double[] parameters;
    private RealMatrix covariance = MatrixUtils.createRealIdentityMatrix(PARAMETERS);

    /** Starts from the expected values, each of which is also a prior with its doubt for a standard deviation. */
    StampFit(Picture picture, Stamp stamp, double[] expected, double[] doubts) {
        this.stamp = stamp;
        this.expected = expected;
        this.doubts = doubts;
        observed = new double[stamp.size * stamp.size];
        weights = new double[observed.length];
        for (int i = 0; i < observed.length; i++) {
            float value = picture.at(stamp.left + i % stamp.size, stamp.top + i / stamp.size);
            observed[i] = Float.isNaN(value) ? 0 : value;
            weights[i] = Float.isNaN(value) ? 0 : 1;
        }
        parameters = expected;
        double[] present = weights.clone();
        for (int pass = 0; pass < 3; pass++) {
            reweigh(present);
            solve();
        }
    }

    private void solve() {
        Optimum optimum = new LevenbergMarquardtOptimizer()
                .optimize(new LeastSquaresBuilder()
                        .start(parameters)
                        .target(new double[observed.length + PARAMETERS])
                        .model(this::linearised)
                        .parameterValidator(this::withinBounds)
                        .checker((step, before, after) -> step >= MOST_STEPS
                                || Math.pow(before.getCost(), 2) - Math.pow(after.getCost(), 2) < 0.2)
                        .maxIterations(Integer.MAX_VALUE)
                        .maxEvaluations(Integer.MAX_VALUE)
                        .build());
        parameters = optimum.getPoint().toArray();
        // Where the residuals are larger than the weights allow for, as on an aliased limb, they set the covariance.
        RealMatrix influence = optimum.getJacobian().multiply(optimum.getCovariances(0));
        for (int i = 0; i < observed.length; i++) {
            double excess = Math.max(1, Math.abs(optimum.getResiduals().getEntry(i)));
            influence.setRowVector(i, influence.getRowVector(i).mapMultiply(excess));
        }
        covariance = influence.transposeMultiply(influence);
    }

    private RealVector withinBounds(RealVector point) {
        RealVector bounded = point.copy();
        bounded.setEntry(RADIUS, Math.max(0.01, Math.min(stamp.size, point.getEntry(RADIUS))));
        int blur = APPEARANCE + Appearance.BLUR;
        bounded.setEntry(blur, Math.max(LEAST_BLUR, Math.min(stamp.size / 4.0, point.getEntry(blur))));
        int phase = APPEARANCE + Appearance.PHASE;
        bounded.setEntry(phase, Math.max(-3.1, Math.min(3.1, point.getEntry(phase))));
        return bounded;
    }

    private Pair<RealVector, RealMatrix> linearised(RealVector point) {
        double[] values = point.toArray();
        double[] misses = misses(values);
        double[][] jacobian = new double[misses.length][PARAMETERS];
        for (int k = 0; k < PARAMETERS; k++) {
            double[] moved = values.clone();
            moved[k] += DERIVATIVE_STEP;
            double[] others = misses(moved);
            for (int i = 0; i < misses.length; i++) {
                jacobian[i][k] = (others[i] - misses[i]) / DERIVATIVE_STEP;
            }
        }
        return new Pair<>(new ArrayRealVector(misses, false), MatrixUtils.createRealMatrix(jacobian));
    }

    /** Of each pixel and then each prior, in standard deviations. */
    private double[] misses(double[] values) {
        double[] misses = Arrays.copyOf(model(values), observed.length + PARAMETERS);
        for (int i = 0; i < observed.length; i++) {
            misses[i] = (misses[i] - observed[i]) * weights[i];
        }
        for (int k = 0; k < PARAMETERS; k++) {
            misses[observed.length + k] = (values[k] - expected[k]) / doubts[k];
        }
        return misses;
    }

    /** The stamp at the exposure and on the sky that fit best. */
    private double[] model(double[] p) {
        double[] model = stamp.draw(
                new Vector2D(p[X], p[Y]),
                p[RADIUS],
                new Appearance(p[APPEARANCE], p[APPEARANCE + 1], p[APPEARANCE + 2], p[APPEARANCE + 3], 0));
        NormalEquations line = new NormalEquations(2);
        for (int i = 0; i < model.length; i++) {
            line.add(new double[] {1, model[i], observed[i]}, weights[i] * weights[i]);
        }
        line.eliminate(0);
        double exposure = line.estimate(1) > 0 ? line.estimate(1) : 0;
        double sky = line.estimate(0) - line.coupling(0, 1) * exposure;
        Arrays.setAll(model, i -> sky + exposure * model[i]);
        return model;
    }

    /** Takes the sky's noise and the shot noise from the residuals, by medians, and leaves out the wild pixels. */
    private void reweigh(double[] present) {
        double[] model = model(parameters);
        double sky = Arrays.stream(model).min().orElseThrow();
        double peak = Math.max(Arrays.stream(model).max().orElseThrow() - sky, Float.MIN_NORMAL);
        double dark = Math.max(LEAST_NOISE * peak, scatter(model, present, sky, sky + 0.1 * peak));
        double bright = Math.max(dark, scatter(model, present, sky + 0.1 * peak, sky + 2 * peak));
        for (int i = 0; i < model.length; i++) {
            double sigma = Math.sqrt(dark * dark + 2 * (bright * bright - dark * dark) * (model[i] - sky) / peak);
            boolean wild = Math.abs(observed[i] - model[i]) > OUTLIER * Math.max(bright, 0.1 * peak);
            weights[i] = wild ? 0 : present[i] / sigma;
        }
    }

    private double scatter(double[] model, double[] present, double from, double to) {
        double[] sizes = IntStream.range(0, model.length)
                .filter(i -> present[i] > 0 && model[i] >= from && model[i] < to)
                .mapToDouble(i -> Math.abs(observed[i] - model[i]))
                .toArray();
        double fewness = Math.sqrt(sizes.length / Math.max(1.0, sizes.length - 5));
        return sizes.length == 0 ? 0 : fewness * Quantiles.SIGMA_PER_MAD * new Quantiles(Arrays.stream(sizes)).median();
    }

    double value(int parameter) {
        return parameters[parameter];
    }

    double covariance(int one, int other) {
        return covariance.getEntry(one, other);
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
                if (weights[i] > 0 && weights[j] > 0 && model[i] + model[j] - 2 * sky > 0.1 * peak) {
                    products += (observed[i] - model[i]) * (observed[j] - model[j]);
                    count++;
                }
            }
        }
        return Math.sqrt(Math.max(0, products / count)) / peak;
    }
}
