package org.planetfix.benchmarks;

import static org.planetfix.Fixtures.SKY;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.orekit.estimation.measurements.ObservableSatellite;
import org.orekit.estimation.sequential.ConstantProcessNoise;
import org.orekit.estimation.sequential.KalmanEstimator;
import org.orekit.estimation.sequential.KalmanEstimatorBuilder;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.conversion.KeplerianPropagatorBuilder;
import org.orekit.propagation.conversion.PropagatorBuilder;
import org.planetfix.estimation.Estimate;
import org.planetfix.measurements.ApparentDiameter;
import org.planetfix.measurements.PlanetAzEl;
import org.planetfix.measurements.Sighting;
import org.planetfix.sky.Body;
import org.planetfix.sky.LightModel;
import org.planetfix.sky.LineOfSight;

/** The baseline: a bare Kalman estimator from Orekit's Keplerian builder and its {@code CelestialBody} look-ups. */
final class StockFilter {

    private static final ObservableSatellite CRAFT = new ObservableSatellite(0);

    private StockFilter() {}

    static RealVector run(Estimate guess, List<Sighting> sightings) {
        Map<String, Body> stock = new HashMap<>();
        return run(
                new KeplerianPropagatorBuilder(guess.orbit(), PositionAngleType.MEAN, 1000),
                guess,
                sightings,
                body -> stock.computeIfAbsent(
                        body.name(),
                        name -> new Body(
                                name, SKY.context().getCelestialBodies().getBody(name), body.shape())));
    }

    static RealVector run(
            PropagatorBuilder builder, Estimate guess, List<Sighting> sightings, UnaryOperator<Body> lookUp) {
        RealMatrix noise = Estimate.of(guess.orbit(), 1, 1e-3).covariance();
        KalmanEstimator filter = new KalmanEstimatorBuilder()
                .addPropagationConfiguration(builder, new ConstantProcessNoise(guess.covariance(), noise))
                .build();
        for (Sighting sighting : sightings) {
            LineOfSight line = new LineOfSight(SKY, lookUp.apply(sighting.body()), LightModel.ASTROMETRIC);
            filter.estimationStep(new PlanetAzEl(sighting.date(), sighting.direction(), line, CRAFT));
            if (sighting.diameter() != null) {
                filter.estimationStep(new ApparentDiameter(sighting.date(), sighting.diameter(), line, CRAFT));
            }
        }
        return filter.getPhysicalEstimatedState();
    }
}
