package org.planetfix.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.planetfix.Fixtures.ARCSEC;
import static org.planetfix.Fixtures.DAY;
import static org.planetfix.Fixtures.SKY;
import static org.planetfix.estimation.Flight.APPROACH;
import static org.planetfix.estimation.Flight.CRUISE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.estimation.measurements.GroundStation;
import org.orekit.estimation.measurements.ObservableSatellite;
import org.orekit.estimation.measurements.Range;
import org.orekit.estimation.measurements.modifiers.Bias;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.SpacecraftState;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Flight;
import org.planetfix.estimation.Navigation;
import org.planetfix.estimation.Navigator;
import org.planetfix.estimation.filter.TrackingTest;
import org.planetfix.measurements.Sighting;
import org.planetfix.sky.Body;
import org.planetfix.sky.EphemerisError;
import org.planetfix.sky.LightModel;
import org.planetfix.sky.Planet;

class CovarianceAnalysisTest {

    private static final Navigation PLAIN =
            Navigation.in(SKY).withProcessNoise(0).withErrorsAsStated().withSizeSigma(0);
    private static final Body MARS = exact(Planet.MARS);
    private static final double SIGMA = 3 * ARCSEC;

    private static Body exact(Planet planet) {
        return SKY.body(planet).withEphemerisError(EphemerisError.NONE);
    }

    private static double position(RealMatrix part) {
        return part.getSubMatrix(0, 2, 0, 2).getTrace();
    }

    private static List<Sighting> cruise() {
        return cruise(CovarianceAnalysis.of(PLAIN, CRUISE));
    }

    /** Six sessions, twenty days apart, of four sightings each of three planets. */
    private static List<Sighting> cruise(CovarianceAnalysis analysis) {
        List<Body> bodies = List.of(SKY.body(Planet.EARTH), SKY.body(Planet.MARS), SKY.body(Planet.JUPITER));
        return IntStream.range(0, 72)
                .mapToObj(i -> analysis.sighting(
                        CRUISE.getDate().shiftedBy(i / 12 * 20 * DAY + i % 12 * 300),
                        bodies.get(i % 12 / 4),
                        SIGMA,
                        SIGMA))
                .toList();
    }

    private static Estimate guess(Orbit orbit) {
        return Estimate.of(orbit, 1e7, 10);
    }

    /** On each axis the gain is k = p / (p + r), the guess leaves (1 − k)²·p, and the noise adds k²·r. */
    @Test
    void oneSightingSplitsAsAScalarFilterDoes() {
        CovarianceAnalysis analysis = CovarianceAnalysis.of(PLAIN.withLight(LightModel.GEOMETRIC), APPROACH);
        Sighting sighting = analysis.sighting(APPROACH.getDate(), MARS, SIGMA, 0.02 * ARCSEC);
        Map<String, RealMatrix> budget =
                analysis.run(Estimate.of(APPROACH, 1e5, 1), List.of(sighting)).budget();

        double range =
                MARS.trajectory().getPosition(APPROACH.getDate(), SKY.frame()).distance(APPROACH.getPosition());
        double p = 1e10;
        double across = Math.pow(SIGMA * range, 2);
        double along =
                Math.pow(0.02 * ARCSEC * range * range / (2 * MARS.shape().equatorialRadius()), 2);
        double k = p / (p + across);
        double kAlong = p / (p + along);
        assertThat(position(budget.get("direction noise"))).isCloseTo(2 * k * k * across, withinPercentage(0.01));
        assertThat(position(budget.get("diameter noise"))).isCloseTo(kAlong * kAlong * along, withinPercentage(0.01));
        assertThat(position(budget.get("first guess")))
                .isCloseTo(p * (2 * (1 - k) * (1 - k) + (1 - kAlong) * (1 - kAlong)), withinPercentage(0.01));
    }

    private static Navigation withEveryError(Navigation navigation) {
        return navigation
                .withProcessNoise(1e-8)
                .estimatingDirectionBias(2 * ARCSEC)
                .estimatingDiameterScale(0.01)
                .estimatingMisalignment(5 * ARCSEC)
                .estimatingSessionError(ARCSEC)
                .estimatingClock(30, 100 * DAY)
                .withLightPressure(0.02)
                .estimatingAcceleration(1e-8, 15 * DAY);
    }

    @Test
    void thePartsAddUpToTheCovarianceOfOrekitsFilterAndAnHonestFilterIsTrue() {
        Navigation navigation = withEveryError(PLAIN);
        Navigator coast = navigation.start(guess(CRUISE), update -> {});
        CovarianceAnalysis analysis = CovarianceAnalysis.of(
                navigation, (date, frame) -> coast.predict(date).orbit().getPVCoordinates(frame));
        Forecast forecast = analysis.run(guess(CRUISE), cruise(analysis));

        RealMatrix whole = forecast.estimate().covariance();
        RealMatrix sum =
                forecast.budget().values().stream().reduce(RealMatrix::add).orElseThrow();
        for (int i = 0; i < 36; i++) {
            assertThat(sum.getEntry(i / 6, i % 6))
                    .isCloseTo(
                            whole.getEntry(i / 6, i % 6),
                            within(1e-5
                                    * forecast.estimate().sigma(i / 6)
                                    * forecast.estimate().sigma(i % 6)));
        }
        assertThat(forecast.budget())
                .hasSizeGreaterThan(10)
                .allSatisfy((source, part) -> assertThat(
                                position(forecast.trueBudget().get(source)))
                        .as(source)
                        .isPositive()
                        .isCloseTo(position(part), withinPercentage(0.5)));
    }

    /** The expected values are those of Orekit's filter, run again on the same sightings without the error. */
    @Test
    void theSigmaWithoutAnErrorIsThatOfAFilterThatNeverHadIt() {
        Navigation noisy = PLAIN.withProcessNoise(1e-8);
        Navigation navigation = noisy.estimatingMisalignment(20 * ARCSEC);
        Forecast forecast = CovarianceAnalysis.of(navigation, CRUISE).run(guess(CRUISE), cruise());

        double aligned = noisy.run(guess(CRUISE), cruise()).verdict().estimate().positionSigma();
        double calm = navigation
                .withProcessNoise(0)
                .run(guess(CRUISE), cruise())
                .verdict()
                .estimate()
                .positionSigma();
        assertThat(forecast.without("misalignment").positionSigma()).isCloseTo(aligned, withinPercentage(0.1));
        assertThat(forecast.without("process noise").positionSigma()).isCloseTo(calm, withinPercentage(0.1));
        double saved = Math.pow(forecast.trueEstimate().positionSigma(), 2) - aligned * aligned;
        assertThat(saved).isGreaterThan(10 * position(forecast.trueBudget().get("misalignment")));
    }

    private static Estimate navigate(UnaryOperator<Sighting> spoil) {
        return PLAIN.run(guess(CRUISE), cruise().stream().map(spoil).toList())
                .verdict()
                .estimate();
    }

    private static Sighting shifted(Sighting sighting, double azimuth, double elevation) {
        return new Sighting(
                sighting.date(),
                sighting.body(),
                sighting.direction().shiftedBy(azimuth, elevation),
                sighting.diameter());
    }

    private static double squaredError(Estimate estimate) {
        return estimate.orbit().getPosition().distanceSq(CRUISE.getPosition(estimate.getDate(), SKY.frame()));
    }

    @Test
    void anIgnoredErrorCostsWhatItCostsTheFilterItself() {
        double bias = 2 * ARCSEC;
        double azimuthOnly = squaredError(navigate(sighting -> shifted(sighting, bias, 0)));
        double elevationOnly = squaredError(navigate(sighting -> shifted(sighting, 0, bias)));
        CovarianceAnalysis analysis = CovarianceAnalysis.of(PLAIN, CRUISE);

        Forecast random = analysis.inWorld(PLAIN.estimatingDirectionBias(bias)).run(guess(CRUISE), cruise());
        assertThat(position(random.trueBudget().get("direction bias")))
                .isCloseTo(azimuthOnly + elevationOnly, withinPercentage(0.5));
        assertThat(random.budget()).doesNotContainKey("direction bias");

        Forecast fixed = analysis.run(
                guess(CRUISE), cruise().stream().map(s -> shifted(s, bias, 0)).toList());
        assertThat(position(fixed.trueBudget().get("fixed direction error")))
                .isCloseTo(azimuthOnly, withinPercentage(0.5));
        assertThat(Math.pow(fixed.trueEstimate().positionSigma(), 2))
                .isCloseTo(Math.pow(fixed.estimate().positionSigma(), 2) + azimuthOnly, withinPercentage(0.5));
    }

    /** The filter is linear, so its response to each session's error alone sums to the variance. */
    @Test
    void anErrorThatIsNewInEachSessionAddsUpSessionBySession() {
        double expected = 0;
        for (int i = 0; i < 12; i++) {
            int session = i / 2;
            double azimuth = i % 2 * ARCSEC;
            expected += squaredError(navigate(sighting -> (int) (sighting.durationFrom(CRUISE) / (20 * DAY)) == session
                    ? shifted(sighting, azimuth, ARCSEC - azimuth)
                    : sighting));
        }
        // The error is fixed in the camera, so a camera that keeps north up sees the same shift on every planet.
        Forecast forecast = CovarianceAnalysis.of(PLAIN, CRUISE)
                .inWorld(PLAIN.estimatingSessionError(ARCSEC))
                .run(guess(CRUISE), cruise().stream().map(s -> s.withRoll(0)).toList());
        assertThat(position(forecast.trueBudget().get("session error"))).isCloseTo(expected, withinPercentage(0.5));
    }

    /** One range from the ground, of σ 50 m and with an error in m, after a first guess of σ 100 m on each axis. */
    private static Forecast ranged(Navigation filter, Navigation world, Bias<Range> bias, double error) {
        GroundStation station = TrackingTest.station("Goldstone", 35.4, -116.9, 1000);
        Range range = new Range(station, true, CRUISE.getDate(), 0, 50, 1, new ObservableSatellite(0));
        double exact = range.estimateWithoutDerivatives(new SpacecraftState[] {new SpacecraftState(CRUISE)})
                .getEstimatedValue()[0];
        range.setObservedValue(new double[] {exact + error});
        range.addModifier(bias);
        List<Forecast> forecasts = new ArrayList<>();
        Navigator navigator = CovarianceAnalysis.of(filter, CRUISE)
                .inWorld(world)
                .start(Estimate.of(CRUISE, 100, 1e-6), forecasts::add);
        navigator.add(range);
        navigator.finish();
        return forecasts.get(0);
    }

    /**
     * Along the line of sight the gain is k = p / (p + r + b), where b is the variance that the filter gives the bias.
     */
    @ParameterizedTest
    @CsvSource({"0, 200", "200, 200", "200, 0"})
    void aRangeFromTheGroundSplitsAsAScalarFilterDoes(double allowed, double real) {
        Bias<Range> bias = TrackingTest.rangeBias();
        DoubleFunction<Navigation> told = sigma -> sigma == 0
                ? PLAIN
                : PLAIN.estimating(bias.getParametersDrivers().get(0), sigma);
        Map<String, RealMatrix> budget =
                ranged(told.apply(allowed), told.apply(real), bias, 80).trueBudget();

        double k = 1e4 / (1e4 + 2500 + allowed * allowed);
        assertThat(position(budget.get("tracking noise"))).isCloseTo(k * k * 2500, withinPercentage(0.1));
        assertThat(position(budget.get("first guess"))).isCloseTo(1e4 * (2 + (1 - k) * (1 - k)), withinPercentage(0.1));
        assertThat(position(budget.get("fixed tracking error"))).isCloseTo(k * k * 80 * 80, withinPercentage(2));
        assertThat(position(budget.getOrDefault("range bias", MatrixUtils.createRealMatrix(6, 6))))
                .isCloseTo(k * k * real * real, withinPercentage(0.1));
    }

    @Test
    void aBurnThatNobodyModelsIsAnUnmodelledForce() {
        Flight flight = new Flight(CRUISE, 1);
        flight.burn(90, 0.05);
        CovarianceAnalysis analysis =
                CovarianceAnalysis.of(PLAIN, (date, frame) -> new TimeStampedPVCoordinates(date, flight.truthAt(date)));
        List<Sighting> sightings = cruise().stream()
                .map(s -> analysis.sighting(s.date(), s.body(), SIGMA))
                .toList();
        double error =
                flight.error(PLAIN.run(guess(CRUISE), sightings).verdict().estimate());

        assertThat(error).isGreaterThan(1e4);
        assertThat(position(analysis.run(guess(CRUISE), sightings).trueBudget().get("unmodelled forces")))
                .isCloseTo(error * error, withinPercentage(0.5));
    }
}
