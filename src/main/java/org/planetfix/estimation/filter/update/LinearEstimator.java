package org.planetfix.estimation.filter.update;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.filtering.kalman.Measurement;
import org.hipparchus.filtering.kalman.ProcessEstimate;
import org.hipparchus.filtering.kalman.extended.ExtendedKalmanFilter;
import org.hipparchus.filtering.kalman.extended.NonLinearEvolution;
import org.hipparchus.filtering.kalman.extended.NonLinearProcess;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;
import org.orekit.estimation.measurements.EstimatedMeasurement;
import org.planetfix.estimation.Residual;
import org.planetfix.estimation.filter.AugmentedState;
import org.planetfix.estimation.filter.Edit.Gate;
import org.planetfix.estimation.filter.Edit.Reference;
import org.planetfix.estimation.filter.Innovation;
import org.planetfix.estimation.filter.MeasurementUpdate;
import org.planetfix.estimation.filter.Observation.Optical;
import org.planetfix.estimation.filter.Tangent;
import org.planetfix.estimation.filter.Tracking;
import org.planetfix.estimation.motion.Matrices;
import org.planetfix.estimation.motion.PackedMatrix;

/**
 * Takes one date's measurements into a state that has been predicted already. Their tangents go straight to the
 * Hipparchus filter that Orekit's estimator runs on.
 */
public final class LinearEstimator implements Estimator {

    private final OpticalModel optics;
    private final @Nullable Reference reference;
    private AugmentedState state;

    /**
     * With a reference, each measurement's model is replaced by its tangent there. That lets a filter which is still
     * far from the truth use derivatives taken close to it, while the reference adds nothing to what the filter knows.
     */
    public LinearEstimator(OpticalModel optics, AugmentedState predicted, @Nullable Reference reference) {
        this.optics = optics;
        this.reference = reference;
        this.state = predicted;
    }

    /** The state about which the next measurement is linearised. */
    public RealVector linearisationPoint() {
        return reference == null ? state.mean() : reference.meanIn(state.layout(), state.mean());
    }

    @Override
    public MeasurementUpdate update(Optical optical, Gate gate) {
        OpticalMeasurement measurement = optics.measurement(optical);
        RealVector about = linearisationPoint();
        EstimatedMeasurement<?> there = optics.estimate(measurement, about);
        PackedMatrix jacobian = optics.jacobian(there);
        RealVector missThere = measurement.miss(there);
        UnaryOperator<RealVector> missOnTangent = mean -> missThere.subtract(jacobian.operate(mean.subtract(about)));
        RealVector before = missOnTangent.apply(state.mean());
        Rows rows = new Rows(before, jacobian, measurement.orekit().getTheoreticalStandardDeviation(), gate);
        Innovation innovation = take(rows, measurement.noiseFactor());
        RealVector after = reference == null
                ? measurement.miss(optics.estimate(measurement, state.mean()))
                : missOnTangent.apply(state.mean());
        return measurement.update(before, rows.expected, after, innovation);
    }

    /** Takes in a tangent. The filter gets it whitened, and the residuals are in the measurement's own units. */
    public MeasurementUpdate update(Tracking tracking, Tangent tangent, Gate gate) {
        PackedMatrix jacobian = tangent.jacobian(state.layout());
        RealVector before = tangent.residual(state);
        RealMatrix expected = Matrices.mapped(jacobian, state.covariance()).add(tangent.noise());
        PackedMatrix whitening = Innovation.whitening(tangent.noise());
        double[] unit = new ArrayRealVector(before.getDimension(), 1).getDataRef();
        Rows rows = new Rows(
                whitening.operate(before), whitening.multiply(jacobian), unit, tangent.rejected() ? Gate.SHUT : gate);
        Innovation innovation = take(rows, 1);
        RealVector after = tangent.residual(state);
        List<Residual> residuals = IntStream.range(0, before.getDimension())
                .mapToObj(i -> new Residual(
                        before.getEntry(i), Math.sqrt(expected.getEntry(i, i)), after.getEntry(i), innovation != null))
                .toList();
        return new MeasurementUpdate(tracking, residuals, innovation, tangent.rejected());
    }

    /** Updates the state, and returns null if the gate rejected the rows. */
    private @Nullable Innovation take(Rows rows, double noiseFactor) {
        var prior = new ProcessEstimate(0, state.mean(), PackedMatrix.of(state.covariance()));
        ProcessEstimate after = new ExtendedKalmanFilter<>(WhiteningSolver::of, rows, prior).estimationStep(rows);
        state = new AugmentedState(state.date(), state.layout(), after.getState(), after.getCovariance());
        RealMatrix gain = after.getKalmanGain();
        return gain == null
                ? null
                : Innovation.of(
                        rows.miss, after.getInnovationCovariance(), rows.jacobian, gain, rows.sigma, noiseFactor);
    }

    @Override
    public AugmentedState state() {
        return state;
    }

    /** A linear measurement with independent noise in each row, and a process in which no time passes. */
    private static final class Rows implements Measurement, NonLinearProcess<Rows> {

        private final RealVector miss;
        private final PackedMatrix jacobian;
        private final double[] sigma;
        private final Gate gate;

        /** The standard deviations of the miss, once the filter has worked them out. */
        private final double[] expected;

        Rows(RealVector miss, PackedMatrix jacobian, double[] sigma, Gate gate) {
            this.miss = miss;
            this.jacobian = jacobian;
            this.sigma = sigma;
            this.gate = gate;
            this.expected = new double[sigma.length];
        }

        @Override
        public double getTime() {
            return 0;
        }

        @Override
        public RealVector getValue() {
            return miss;
        }

        @Override
        public RealMatrix getCovariance() {
            PackedMatrix noise = new PackedMatrix(sigma.length, sigma.length);
            for (int i = 0; i < sigma.length; i++) {
                noise.setEntry(i, i, sigma[i] * sigma[i]);
            }
            return noise;
        }

        @Override
        public NonLinearEvolution getEvolution(double time, RealVector mean, Rows rows) {
            int size = mean.getDimension();
            return new NonLinearEvolution(
                    time, mean, PackedMatrix.identity(size), new PackedMatrix(size, size), jacobian);
        }

        @Override
        public @Nullable RealVector getInnovation(Rows rows, NonLinearEvolution evolution, RealMatrix covariance) {
            Arrays.setAll(expected, i -> Math.sqrt(covariance.getEntry(i, i)));
            for (int i = 0; i < expected.length; i++) {
                if (Math.abs(miss.getEntry(i)) > gate.limit(expected.length) * expected[i]) {
                    return null;
                }
            }
            return miss;
        }
    }
}
