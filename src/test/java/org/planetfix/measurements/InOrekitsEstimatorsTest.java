package org.planetfix.measurements;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.planetfix.Fixtures.ARCSEC;
import static org.planetfix.Fixtures.DAY;
import static org.planetfix.Fixtures.SKY;
import static org.planetfix.estimation.Flight.APPROACH;
import static org.planetfix.measurements.StockEstimators.CRAFT;
import static org.planetfix.measurements.StockEstimators.batch;
import static org.planetfix.measurements.StockEstimators.builder;
import static org.planetfix.measurements.StockEstimators.estimate;
import static org.planetfix.measurements.StockEstimators.extended;
import static org.planetfix.measurements.StockEstimators.measurements;
import static org.planetfix.measurements.StockEstimators.unscented;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.random.CorrelatedRandomVectorGenerator;
import org.hipparchus.random.GaussianRandomGenerator;
import org.hipparchus.random.Well19937a;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.bodies.GeodeticPoint;
import org.orekit.bodies.OneAxisEllipsoid;
import org.orekit.estimation.leastsquares.BatchLSEstimator;
import org.orekit.estimation.measurements.GroundStation;
import org.orekit.estimation.measurements.ObservableSatellite;
import org.orekit.estimation.measurements.ObservedMeasurement;
import org.orekit.estimation.measurements.PV;
import org.orekit.estimation.measurements.generation.ContinuousScheduler;
import org.orekit.estimation.measurements.generation.GatheringSubscriber;
import org.orekit.estimation.measurements.generation.Generator;
import org.orekit.estimation.measurements.generation.RangeBuilder;
import org.orekit.estimation.sequential.KalmanEstimator;
import org.orekit.estimation.sequential.PhysicalEstimatedState;
import org.orekit.estimation.sequential.RtsSmoother;
import org.orekit.estimation.sequential.UnscentedKalmanEstimator;
import org.orekit.frames.Frame;
import org.orekit.frames.TopocentricFrame;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.analytical.KeplerianPropagator;
import org.orekit.time.FixedStepSelector;
import org.orekit.utils.Constants;
import org.orekit.utils.IERSConventions;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Flight;
import org.planetfix.measurements.Sighting.Direction;
import org.planetfix.sky.LightModel;
import org.planetfix.sky.LineOfSight;
import org.planetfix.sky.Planet;
import org.planetfix.sky.View;

/** The measurements in Orekit's own estimators, on simulated flights. */
class InOrekitsEstimatorsTest {

    /** χ² with six degrees of freedom exceeds this once in 10,000 times. */
    private static final double NEES_BOUND = 27.9;

    private final Flight flight = new Flight(APPROACH, 1).approach(0.5 * ARCSEC);
    private final Estimate guess = flight.firstGuess(3e6, 30);

    @ParameterizedTest
    @ValueSource(strings = {"keplerian", "numerical", "closed form"})
    void extendedUnscentedSmoothedAndBatchEstimatesAgree(String propagator) {
        KalmanEstimator extended = extended(builder(propagator, guess.orbit()), guess);
        RtsSmoother smoother = new RtsSmoother(extended);
        extended.setObserver(smoother);
        extended.processMeasurements(measurements(flight.sightings()));
        Estimate last = estimate(extended);
        assertThat(flight.nees(last)).isLessThan(NEES_BOUND);
        assertThat(last.positionSigma()).isLessThan(400e3);

        UnscentedKalmanEstimator unscented = unscented(builder(propagator, guess.orbit()), guess);
        unscented.processMeasurements(measurements(flight.sightings()));
        assertClose(estimate(unscented), last);

        PhysicalEstimatedState start = smoother.backwardsSmooth().get(0);
        Estimate smoothed = estimate(start.getDate(), start.getState(), start.getCovarianceMatrix());
        assertThat(flight.nees(smoothed)).isLessThan(NEES_BOUND);

        List<ObservedMeasurement<?>> withPrior = measurements(flight.sightings());
        withPrior.add(new PV(
                guess.getDate(), guess.orbit().getPosition(), guess.orbit().getVelocity(), 3e6, 30, 1, CRAFT));
        BatchLSEstimator batch = batch(builder(propagator, guess.orbit()), withPrior);
        Orbit fitted = batch.estimate()[0].getInitialState().getOrbit();
        assertClose(new Estimate(fitted, batch.getPhysicalCovariances(1e-20)), smoothed);
    }

    @Test
    void radioRangeFromTheGroundJoinsThemInOneEstimation() {
        Frame itrf = SKY.context().getFrames().getITRF(IERSConventions.IERS_2010, true);
        var earth =
                new OneAxisEllipsoid(Constants.WGS84_EARTH_EQUATORIAL_RADIUS, Constants.WGS84_EARTH_FLATTENING, itrf);
        var station = new GroundStation(new TopocentricFrame(earth, new GeodeticPoint(0.6, -2.0, 1000), "dish"));
        Generator generator = new Generator();
        ObservableSatellite craft = generator.addPropagator(new KeplerianPropagator(APPROACH));
        generator.addScheduler(new ContinuousScheduler<>(
                new RangeBuilder(noise(1, 100), station, true, 100, 1, craft), new FixedStepSelector(DAY / 2, null)));
        Flight directions = new Flight(APPROACH, 2).approach(0);

        List<ObservedMeasurement<?>> both = measurements(directions.sightings());
        both.addAll(generate(generator, 3 * DAY));
        both.sort(Comparator.comparing(ObservedMeasurement::getDate));
        KalmanEstimator withRadio = extended(builder("keplerian", guess.orbit()), guess);
        withRadio.processMeasurements(both);
        KalmanEstimator alone = extended(builder("keplerian", guess.orbit()), guess);
        alone.processMeasurements(measurements(directions.sightings()));

        assertThat(directions.nees(estimate(withRadio))).isLessThan(NEES_BOUND);
        assertThat(estimate(withRadio).positionSigma())
                .isLessThan(estimate(alone).positionSigma() / 10);
    }

    @Test
    void orekitsGeneratorMakesSightingsWithTheAskedNoiseOnTheSky() {
        // Mars is 70° above the equator, where an error in azimuth is three times that on the sky.
        Orbit below = Flight.near(
                Planet.MARS,
                APPROACH.getDate(),
                new Vector3D(-3e9, new Vector3D(1, Math.toRadians(70))),
                Vector3D.ZERO);
        LineOfSight mars = new LineOfSight(SKY, SKY.body(Planet.MARS), LightModel.ASTROMETRIC);
        Generator generator = new Generator();
        ObservableSatellite craft = generator.addPropagator(new KeplerianPropagator(below));
        generator.addScheduler(new ContinuousScheduler<>(
                new PlanetAzElBuilder(noise(2, 4 * ARCSEC), mars, 4 * ARCSEC, craft), new FixedStepSelector(1, null)));
        generator.addScheduler(new ContinuousScheduler<>(
                new ApparentDiameterBuilder(noise(1, ARCSEC), mars, ARCSEC, craft), new FixedStepSelector(1, null)));

        DescriptiveStatistics offsets = new DescriptiveStatistics();
        DescriptiveStatistics widths = new DescriptiveStatistics();
        for (ObservedMeasurement<?> made : generate(generator, 1000)) {
            View view = mars.from(below.getPVCoordinates(made.getDate(), SKY.frame()), SKY.frame());
            double[] value = made.getObservedValue();
            if (made instanceof PlanetAzEl) {
                offsets.addValue(Vector3D.angle(new Vector3D(value[0], value[1]), view.toBody()));
            } else {
                widths.addValue(value[0] - 2 * Math.asin(3396190 / view.range()));
            }
        }
        assertThat(offsets.getQuadraticMean()).isCloseTo(Math.sqrt(2) * 4 * ARCSEC, withinPercentage(6));
        assertThat(widths.getQuadraticMean()).isCloseTo(ARCSEC, withinPercentage(8));
    }

    @Test
    void aResidualAcrossZeroAzimuthIsSmallInEveryEstimator() {
        Vector3D toBody = new Vector3D(1e10, new Vector3D(Math.toRadians(0.0001), 0));
        Orbit parked = Flight.near(Planet.MARS, APPROACH.getDate(), toBody.negate(), Vector3D.ZERO);
        Estimate start = Estimate.of(parked, 1e6, 1);
        LineOfSight mars = new LineOfSight(SKY, SKY.body(Planet.MARS), LightModel.GEOMETRIC);
        PlanetAzEl sighting = new PlanetAzEl(
                parked.getDate(), new Direction(Math.toRadians(359.9999), 0, 0.01 * ARCSEC), mars, CRAFT);
        double predicted = sighting.estimateWithoutDerivatives(new SpacecraftState[] {new SpacecraftState(parked)})
                .getEstimatedValue()[0];
        assertThat(sighting.getObservedValue()[0] - predicted).isCloseTo(-0.72 * ARCSEC, withinPercentage(1e-3));

        KalmanEstimator extended = extended(builder("keplerian", parked), start);
        UnscentedKalmanEstimator unscented = unscented(builder("keplerian", parked), start);
        PV prior = new PV(parked.getDate(), parked.getPosition(), parked.getVelocity(), 1e6, 1, 1, CRAFT);
        for (Propagator[] result : List.of(
                extended.estimationStep(sighting),
                unscented.estimationStep(sighting),
                batch(builder("keplerian", parked), List.of(sighting, prior)).estimate())) {
            Vector3D moved = result[0].getInitialState().getPosition().subtract(parked.getPosition());
            assertThat(moved.getY()).isCloseTo(0.72 * ARCSEC * 1e10, withinPercentage(0.1));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01, -0.01, 4.99, 5.01})
    void nearThePoleTheUpdateIsHonest(double degreesFromPole) {
        Vector3D toMars =
                new Vector3D(2, Math.copySign(Math.toRadians(90 - Math.abs(degreesFromPole)), degreesFromPole));
        Orbit orbit = Flight.near(Planet.MARS, APPROACH.getDate(), toMars.scalarMultiply(-2e10), Vector3D.ZERO);
        double sum = 0;
        for (int seed = 0; seed < 100; seed++) {
            // The first guess is 100″ off on the sky, three times the distance to the pole.
            Flight polar = new Flight(orbit, seed).look(0, 3, 1, i -> Planet.MARS, 0);
            Estimate start = polar.firstGuess();
            KalmanEstimator filter = extended(builder("closed form", start.orbit()), start);
            filter.processMeasurements(measurements(polar.sightings()));
            assertThat(estimate(filter).sigma(0)).isLessThan(1e6);
            sum += polar.nees(estimate(filter));
        }
        assertThat(sum / 100).isBetween(5.0, 7.0);
    }

    private static void assertClose(Estimate one, Estimate other) {
        assertThat(one.orbit().getPosition().distance(other.orbit().getPosition()))
                .isLessThan(0.05 * other.positionSigma());
        assertThat(one.positionSigma()).isCloseTo(other.positionSigma(), withinPercentage(1));
    }

    private static CorrelatedRandomVectorGenerator noise(int size, double sigma) {
        RealMatrix covariance = MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(sigma * sigma);
        return new CorrelatedRandomVectorGenerator(
                covariance, 1e-6 * sigma * sigma, new GaussianRandomGenerator(new Well19937a(1)));
    }

    private static List<ObservedMeasurement<?>> generate(Generator generator, double duration) {
        GatheringSubscriber gathered = new GatheringSubscriber();
        generator.addSubscriber(gathered);
        generator.generate(APPROACH.getDate(), APPROACH.getDate().shiftedBy(duration));
        List<ObservedMeasurement<?>> made = new ArrayList<>();
        gathered.getGeneratedMeasurements().forEach(estimated -> made.add(estimated.getObservedMeasurement()));
        return made;
    }
}
