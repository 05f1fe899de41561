package org.planetfix.estimation.filter.update;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;
import org.orekit.estimation.measurements.ObservedMeasurement;
import org.orekit.estimation.measurements.modifiers.DynamicOutlierFilter;
import org.orekit.estimation.sequential.CovarianceMatrixProvider;
import org.orekit.estimation.sequential.KalmanEstimation;
import org.orekit.estimation.sequential.KalmanEstimator;
import org.orekit.estimation.sequential.KalmanEstimatorBuilder;
import org.orekit.propagation.SpacecraftState;
import org.orekit.utils.ParameterDriversList;
import org.planetfix.estimation.filter.AugmentedState;
import org.planetfix.estimation.filter.Edit.Gate;
import org.planetfix.estimation.filter.FilterModel;
import org.planetfix.estimation.filter.Innovation;
import org.planetfix.estimation.filter.MeasurementUpdate;
import org.planetfix.estimation.filter.Observation.Optical;
import org.planetfix.estimation.motion.Matrices;
import org.planetfix.estimation.motion.PackedMatrix;
import org.planetfix.estimation.motion.Propagators;

/**
 * Orekit's Kalman estimator with a Keplerian propagator. It starts from a state, and goes on for as long as the path is
 * a conic about the Sun and the parameters hold still.
 */
public final class OrekitEstimator implements Estimator {

    private final AugmentedState start;
    private final OpticalModel optics;
    private final KalmanEstimator estimator;
    private final RealMatrix noNoise;
    private RealMatrix nextNoise;
    private @Nullable KalmanEstimation last;

    public OrekitEstimator(FilterModel model, AugmentedState start) {
        this.start = start;
        this.optics = new OpticalModel(model, start.layout());
        this.noNoise = new PackedMatrix(start.size(), start.size());
        this.nextNoise = noNoise;
        ParameterDriversList parameters = new ParameterDriversList();
        optics.driversAt(start.mean()).forEach(parameters::add);
        this.estimator = new KalmanEstimatorBuilder()
                .decomposer(WhiteningSolver::of)
                .addPropagationConfiguration(
                        Propagators.keplerian(model.sky(), start.orbit(model.sky()), List.of()), new Covariances())
                .estimatedMeasurementsParameters(parameters, null)
                .build();
        estimator.setObserver(estimation -> last = estimation);
    }

    /** Sets the orbit's process noise on the way to the next measurement. */
    public void expect(RealMatrix orbitNoise) {
        nextNoise = Matrices.padded(orbitNoise, start.size());
    }

    @Override
    public MeasurementUpdate update(Optical optical, Gate gate) {
        OpticalMeasurement measurement = optics.measurement(optical);
        Outliers<?> outliers = Outliers.of(measurement.orekit(), gate);
        estimator.estimationStep(measurement.orekit());
        nextNoise = noNoise;

        KalmanEstimation step = requireNonNull(last);
        RealVector miss = measurement.miss(step.getPredictedMeasurement());
        RealMatrix covariance = step.getPhysicalInnovationCovarianceMatrix();
        Innovation innovation = covariance == null
                ? null
                : measurement.innovation(
                        miss, covariance, step.getPhysicalMeasurementJacobian(), step.getPhysicalKalmanGain());
        return measurement.update(
                miss, outliers.expected, measurement.miss(step.getCorrectedMeasurement()), innovation);
    }

    @Override
    public AugmentedState state() {
        return new AugmentedState(
                estimator.getCurrentDate(),
                start.layout(),
                estimator.getPhysicalEstimatedState(),
                PackedMatrix.of(estimator.getPhysicalEstimatedCovarianceMatrix()));
    }

    private final class Covariances implements CovarianceMatrixProvider {

        @Override
        public RealMatrix getInitialCovarianceMatrix(SpacecraftState initial) {
            return start.covariance();
        }

        @Override
        public RealMatrix getProcessNoiseMatrix(SpacecraftState previous, SpacecraftState current) {
            return nextNoise;
        }
    }

    /** Orekit's outlier filter, made to remember the standard deviations that it judged by. */
    private static final class Outliers<T extends ObservedMeasurement<T>> extends DynamicOutlierFilter<T> {

        private double[] expected = {};

        private Outliers(double limit) {
            super(0, limit);
        }

        /** One that is added to a measurement. */
        static <T extends ObservedMeasurement<T>> Outliers<T> of(ObservedMeasurement<T> measurement, Gate gate) {
            Outliers<T> outliers = new Outliers<>(gate.limit(measurement.getDimension()));
            measurement.addModifier(outliers);
            return outliers;
        }

        @Override
        public void setSigma(double @Nullable [] sigma) {
            super.setSigma(sigma);
            if (sigma != null) {
                expected = sigma;
            }
        }
    }
}
