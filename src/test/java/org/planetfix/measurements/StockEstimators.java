package org.planetfix.measurements;

import static org.planetfix.Fixtures.DAY;
import static org.planetfix.Fixtures.SKY;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.QRDecomposer;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.GaussNewtonOptimizer;
import org.hipparchus.util.MerweUnscentedTransform;
import org.orekit.estimation.leastsquares.BatchLSEstimator;
import org.orekit.estimation.measurements.ObservableSatellite;
import org.orekit.estimation.measurements.ObservedMeasurement;
import org.orekit.estimation.sequential.AbstractKalmanEstimator;
import org.orekit.estimation.sequential.KalmanEstimator;
import org.orekit.estimation.sequential.KalmanEstimatorBuilder;
import org.orekit.estimation.sequential.UnscentedKalmanEstimator;
import org.orekit.estimation.sequential.UnscentedKalmanEstimatorBuilder;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.conversion.DormandPrince853IntegratorBuilder;
import org.orekit.propagation.conversion.KeplerianPropagatorBuilder;
import org.orekit.propagation.conversion.NumericalPropagatorBuilder;
import org.orekit.propagation.conversion.PropagatorBuilder;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.Dynamics;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Flight;
import org.planetfix.estimation.ProcessNoise;
import org.planetfix.sky.LightModel;
import org.planetfix.sky.LineOfSight;

/** Orekit's estimators, assembled as a user would, with no process noise. */
public final class StockEstimators {

    public static final ObservableSatellite CRAFT = new ObservableSatellite(0);

    private StockEstimators() {}

    public static List<ObservedMeasurement<?>> measurements(List<Sighting> sightings) {
        List<ObservedMeasurement<?>> measurements = new ArrayList<>();
        for (Sighting sighting : sightings) {
            LineOfSight line = new LineOfSight(SKY, sighting.body(), LightModel.ASTROMETRIC);
            measurements.add(new PlanetAzEl(sighting.date(), sighting.direction(), line, CRAFT));
            if (sighting.diameter() != null) {
                measurements.add(new ApparentDiameter(sighting.date(), sighting.diameter(), line, CRAFT));
            }
        }
        return measurements;
    }

    public static PropagatorBuilder builder(String propagator, Orbit orbit) {
        return switch (propagator) {
            case "keplerian" -> new KeplerianPropagatorBuilder(orbit, PositionAngleType.MEAN, 1000);
            case "numerical" ->
                new NumericalPropagatorBuilder(
                        orbit, new DormandPrince853IntegratorBuilder(1e-3, DAY, 0.01), PositionAngleType.MEAN, 1000);
            default -> Dynamics.KEPLERIAN.builder(SKY, orbit, List.of());
        };
    }

    public static KalmanEstimator extended(PropagatorBuilder builder, Estimate guess) {
        return new KalmanEstimatorBuilder()
                .addPropagationConfiguration(builder, ProcessNoise.constant(SKY, guess, 0))
                .build();
    }

    static UnscentedKalmanEstimator unscented(PropagatorBuilder builder, Estimate guess) {
        return new UnscentedKalmanEstimatorBuilder()
                .addPropagationConfiguration(builder, ProcessNoise.constant(SKY, guess, 0))
                .unscentedTransformProvider(new MerweUnscentedTransform(6, 0.5, 2, 0))
                .build();
    }

    static BatchLSEstimator batch(PropagatorBuilder builder, List<ObservedMeasurement<?>> measurements) {
        BatchLSEstimator estimator =
                new BatchLSEstimator(new GaussNewtonOptimizer(new QRDecomposer(1e-14), false), builder);
        estimator.setParametersConvergenceThreshold(1e-2);
        estimator.setMaxIterations(20);
        estimator.setMaxEvaluations(20);
        measurements.forEach(estimator::addMeasurement);
        return estimator;
    }

    public static Estimate estimate(AbstractKalmanEstimator estimator) {
        return estimate(
                estimator.getCurrentDate(),
                estimator.getPhysicalEstimatedState(),
                estimator.getPhysicalEstimatedCovarianceMatrix());
    }

    public static Estimate estimate(AbsoluteDate date, RealVector state, RealMatrix covariance) {
        Vector3D position = new Vector3D(state.getSubVector(0, 3).toArray());
        Vector3D velocity = new Vector3D(state.getSubVector(3, 3).toArray());
        return new Estimate(Flight.orbit(date, position, velocity), covariance.getSubMatrix(0, 5, 0, 5));
    }
}
