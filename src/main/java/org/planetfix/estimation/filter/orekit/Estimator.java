package org.planetfix.estimation.filter.orekit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;
import org.orekit.estimation.measurements.EstimationModifier;
import org.orekit.estimation.measurements.ObservableSatellite;
import org.orekit.estimation.measurements.ObservedMeasurement;
import org.orekit.estimation.measurements.modifiers.DynamicOutlierFilter;
import org.orekit.estimation.sequential.CovarianceMatrixProvider;
import org.orekit.estimation.sequential.KalmanEstimation;
import org.orekit.estimation.sequential.KalmanEstimator;
import org.orekit.estimation.sequential.KalmanEstimatorBuilder;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.propagation.SpacecraftState;
import org.orekit.utils.ParameterDriver;
import org.orekit.utils.ParameterDriversList;
import org.planetfix.estimation.Residual;
import org.planetfix.estimation.errors.Effect;
import org.planetfix.estimation.errors.ErrorFamilies;
import org.planetfix.estimation.errors.Layout.Block;
import org.planetfix.estimation.filter.AugmentedState;
import org.planetfix.estimation.filter.Edit.Gate;
import org.planetfix.estimation.filter.Edit.Reference;
import org.planetfix.estimation.filter.FilterModel;
import org.planetfix.estimation.filter.Innovation;
import org.planetfix.estimation.filter.MeasurementUpdate;
import org.planetfix.estimation.filter.Observation;
import org.planetfix.estimation.filter.Observation.Optical;
import org.planetfix.estimation.filter.Observation.Part;
import org.planetfix.estimation.filter.Priors;
import org.planetfix.estimation.filter.Tangent;
import org.planetfix.estimation.filter.Tracking;
import org.planetfix.estimation.motion.Matrices;
import org.planetfix.estimation.motion.PackedMatrix;
import org.planetfix.estimation.motion.Propagators;
import org.planetfix.measurements.ApparentDiameter;
import org.planetfix.measurements.PlanetAzEl;
import org.planetfix.measurements.Sighting;
import org.planetfix.measurements.Sighting.Diameter;
import org.planetfix.measurements.Sighting.Direction;
import org.planetfix.measurements.SightingError;
import org.planetfix.sky.SolarSystem;

/** Orekit's Kalman estimator, started from a state, fed measurements, and asked what it did with each. */
public final class Estimator {

    private final FilterModel model;
    private final AugmentedState start;
    private final List<Effect> effects = new ArrayList<>();
    private final List<ParameterDriver> drivers = new ArrayList<>();
    private final ObservableSatellite satellite = new ObservableSatellite(0);
    private final KalmanEstimator estimator;
    private final RealMatrix noNoise;
    private RealMatrix nextNoise;
    private @Nullable KalmanEstimation last;

    public Estimator(FilterModel model, AugmentedState start) {
        this.model = model;
        this.start = start;
        this.noNoise = new PackedMatrix(start.size(), start.size());
        this.nextNoise = noNoise;
        this.estimator = new KalmanEstimatorBuilder()
                .decomposer(WhiteningSolver::of)
                .addPropagationConfiguration(
                        Propagators.keplerian(model.sky(), start.orbit(model.sky()), List.of()), new Covariances())
                .estimatedMeasurementsParameters(selectedDrivers(), null)
                .build();
        estimator.setObserver(estimation -> last = estimation);
    }

    /** Selected, at the start's values and in its order. */
    private ParameterDriversList selectedDrivers() {
        ParameterDriversList selected = new ParameterDriversList();
        for (Block block : start.layout().blocks()) {
            Effect effect = block.family().effect(block.body(), model.noise().start());
            effects.add(effect);
            for (ParameterDriver driver : effect.drivers()) {
                int element = 6 + drivers.size();
                driver.setName(Integer.toString(element));
                driver.setValue(start.mean().getEntry(element));
                driver.setSelected(true);
                drivers.add(driver);
                selected.add(driver);
            }
        }
        return selected;
    }

    /** Sets the orbit's process noise on the way to the next measurement. */
    public void expect(RealMatrix orbitNoise) {
        nextNoise = Matrices.padded(orbitNoise, start.size());
    }

    public MeasurementUpdate update(Optical optical, Gate gate, @Nullable Reference reference) {
        return optical.part() == Part.DIRECTION
                ? direction(optical, gate, reference)
                : diameter(optical, gate, reference);
    }

    private MeasurementUpdate direction(Optical optical, Gate gate, @Nullable Reference reference) {
        Sighting sighting = optical.sighting();
        double factor = model.errors().noiseFactor(ErrorFamilies.DIRECTION_NOISE);
        Sighting noisier = factor == 1 ? sighting : noisier(sighting, factor);
        PlanetAzEl angles = new PlanetAzEl(noisier, model.lineOfSight(sighting), satellite);
        if (model.centreOfLight() && ErrorFamilies.CENTRE_OF_LIGHT.actsOn(sighting)) {
            angles.addModifier(SightingError.centreOfLight().onDirections());
        }
        addErrors(angles, sighting, Effect::onDirections);
        linearise(angles, reference);
        return update(optical, angles, gate, noisier.direction().sigma(), factor);
    }

    private static Sighting noisier(Sighting sighting, double factor) {
        Direction stated = sighting.direction();
        Direction direction = new Direction(stated.azimuth(), stated.elevation(), factor * stated.sigma());
        return new Sighting(sighting.date(), sighting.body(), direction, null, sighting.light(), sighting.roll());
    }

    private MeasurementUpdate diameter(Optical optical, Gate gate, @Nullable Reference reference) {
        Sighting sighting = optical.sighting();
        Diameter stated = requireNonNull(sighting.diameter());
        double factor = model.errors().noiseFactor(ErrorFamilies.DIAMETER_NOISE);
        Diameter noisier = new Diameter(stated.angle(), factor * stated.sigma());
        ApparentDiameter width = new ApparentDiameter(sighting.date(), noisier, model.lineOfSight(sighting), satellite);
        addErrors(width, sighting, Effect::onDiameters);
        linearise(width, reference);
        return update(optical, width, gate, noisier.sigma(), factor);
    }

    private <T extends ObservedMeasurement<T>> void addErrors(
            T measurement, Sighting sighting, Function<Effect, @Nullable EstimationModifier<T>> modifierOf) {
        for (int b = 0; b < effects.size(); b++) {
            Block block = start.layout().blocks().get(b);
            EstimationModifier<T> modifier = modifierOf.apply(effects.get(b));
            if (modifier != null
                    && block.actsOn(sighting.body())
                    && block.family().actsOn(sighting)) {
                measurement.addModifier(modifier);
            }
        }
    }

    /** Makes a measurement's model its tangent at a reference, if there is one. */
    private <T extends ObservedMeasurement<T>> void linearise(T measurement, @Nullable Reference reference) {
        if (reference != null) {
            SolarSystem sky = model.sky();
            var orbit = new CartesianOrbit(reference.orbit(start.date()), sky.frame(), sky.sunGm());
            RealVector own = estimator.getPhysicalEstimatedState();
            setDrivers(reference.meanIn(start.layout(), own));
            measurement.addModifier(new Linearisation<>(measurement, new SpacecraftState(orbit)));
            setDrivers(own);
        }
    }

    private void setDrivers(RealVector mean) {
        for (int i = 0; i < drivers.size(); i++) {
            drivers.get(i).setValue(mean.getEntry(6 + i));
        }
    }

    /** The tangent of a tracking measurement of the start's date: at a reference, or else at the start. */
    public Tangent tangent(Tracking tracking, @Nullable Reference reference) {
        RealVector mean = reference == null ? start.mean() : reference.meanIn(start.layout(), start.mean());
        Reference about = new Reference(start.coordinates(), start.layout(), mean);
        return tracking.tangent(model, about.orbit(start.date()), about.parameters());
    }

    /** Updates the start by a tangent. Orekit gets it whitened, and the residuals are in the measurement's units. */
    public MeasurementUpdate update(Tracking tracking, Tangent tangent, Gate gate) {
        RealMatrix jacobian = tangent.jacobian(start.layout());
        RealVector miss = tangent.residual(start);
        RealMatrix whitening = Innovation.whitening(tangent.noise());
        var linear =
                new LinearMeasurement(start, whitening.operate(miss), whitening.multiply(jacobian), drivers, satellite);
        MeasurementUpdate update = update(tracking, linear, tangent.rejected() ? Gate.SHUT : gate, 1, 1);

        RealMatrix expected = Matrices.mapped(jacobian, start.covariance()).add(tangent.noise());
        RealVector left = tangent.residual(state());
        List<Residual> residuals = IntStream.range(0, miss.getDimension())
                .mapToObj(i -> new Residual(
                        miss.getEntry(i), Math.sqrt(expected.getEntry(i, i)), left.getEntry(i), update.used()))
                .toList();
        return new MeasurementUpdate(tracking, residuals, update.innovation(), tangent.rejected());
    }

    private <T extends ObservedMeasurement<T>> MeasurementUpdate update(
            Observation observation, T measurement, Gate gate, double sigmaOnSky, double noiseFactor) {
        Outliers<T> outliers = new Outliers<>(gate, measurement.getDimension());
        measurement.addModifier(outliers);
        estimator.estimationStep(measurement);
        nextNoise = noNoise;

        KalmanEstimation estimation = requireNonNull(last);
        RealMatrix innovationCovariance = estimation.getPhysicalInnovationCovarianceMatrix();
        double[] observed = measurement.getObservedValue();
        double[] sigma = measurement.getTheoreticalStandardDeviation();
        double[] before = estimation.getPredictedMeasurement().getEstimatedValue();
        double[] after = estimation.getCorrectedMeasurement().getEstimatedValue();
        RealVector miss = new ArrayRealVector(observed.length);
        List<Residual> residuals = new ArrayList<>(observed.length);
        for (int i = 0; i < observed.length; i++) {
            double toSky = sigmaOnSky / sigma[i];
            miss.setEntry(i, observed[i] - before[i]);
            residuals.add(new Residual(
                    toSky * (observed[i] - before[i]),
                    toSky * outliers.expected[i],
                    toSky * (observed[i] - after[i]),
                    innovationCovariance != null));
        }
        return new MeasurementUpdate(
                observation,
                residuals,
                innovationCovariance == null
                        ? null
                        : Innovation.of(estimation, miss, innovationCovariance, sigma, noiseFactor),
                false);
    }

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

        Outliers(Gate gate, int dimension) {
            super(
                    0,
                    switch (gate) {
                        case TESTED -> Math.sqrt(Priors.outlierCost(dimension));
                        case OPEN -> Double.POSITIVE_INFINITY;
                        case SHUT -> Double.NEGATIVE_INFINITY;
                    });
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
