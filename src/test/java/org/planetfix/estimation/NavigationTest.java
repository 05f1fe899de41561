package org.planetfix.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.planetfix.Fixtures.ARCSEC;
import static org.planetfix.Fixtures.DAY;
import static org.planetfix.Fixtures.SKY;
import static org.planetfix.estimation.Flight.APPROACH;
import static org.planetfix.estimation.Flight.CRUISE;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.estimation.sequential.KalmanEstimator;
import org.orekit.estimation.sequential.PhysicalEstimatedState;
import org.orekit.estimation.sequential.RtsSmoother;
import org.orekit.frames.Frame;
import org.planetfix.measurements.Sighting;
import org.planetfix.measurements.Sighting.Diameter;
import org.planetfix.measurements.StockEstimators;
import org.planetfix.sky.Planet;

/** Simulated flights on which nothing goes wrong. */
class NavigationTest {

    private static final Navigation EXACT = Navigation.in(SKY)
            .withDynamics(Dynamics.KEPLERIAN)
            .withProcessNoise(0)
            .withSizeSigma(0);

    @Test
    void theEstimatesAreThoseOfStockOrekitsFilterAndSmoother() {
        Flight flight = new Flight(APPROACH, 1).approach(0.5 * ARCSEC);
        Estimate guess = flight.firstGuess(1e6, 1);
        KalmanEstimator stock = StockEstimators.extended(StockEstimators.builder("keplerian", guess.orbit()), guess);
        RtsSmoother smoother = new RtsSmoother(stock);
        stock.setObserver(smoother);
        stock.processMeasurements(StockEstimators.measurements(flight.sightings()));
        assertSame(EXACT.run(guess, flight.sightings()).verdict().estimate(), StockEstimators.estimate(stock));

        List<Update> smoothed =
                EXACT.withSmoothing().run(guess, flight.sightings()).updates();
        List<PhysicalEstimatedState> expected = smoother.backwardsSmooth();
        for (int i = 0; i < smoothed.size(); i++) {
            PhysicalEstimatedState state = expected.get(2 * i + 2);
            assertSame(
                    smoothed.get(i).estimate(),
                    StockEstimators.estimate(state.getDate(), state.getState(), state.getCovarianceMatrix()));
        }
    }

    /** Sightings that counted twice would divide σ by √2. Those that are new must keep all of the earlier result. */
    @Test
    void anEarlierResultAsTheFirstGuessCountsEachSightingOnce() {
        Flight flight = new Flight(CRUISE, 1).cruise(4);
        List<Sighting> all = flight.sightings();
        Estimate guess = flight.firstGuess(1e6, 1);
        Solution once = EXACT.withSmoothing().run(guess, all);
        Estimate last = once.verdict().estimate();
        for (Estimate earlier : List.of(
                last,
                once.updates().get(0).estimate(),
                EXACT.propagate(last, CRUISE.getDate().shiftedBy(-DAY)).end())) {
            assertThat(EXACT.run(earlier, all).verdict().estimate().positionSigma())
                    .isGreaterThan(0.99 * last.positionSigma());
        }

        List<Sighting> later = all.subList(48, all.size());
        Estimate half = EXACT.run(guess, all.subList(0, 48)).verdict().estimate();
        Estimate carried = EXACT.propagate(half, later.get(0).date()).end();
        assertThat(EXACT.run(carried, later).verdict().estimate().positionSigma())
                .isCloseTo(last.positionSigma(), withinPercentage(1));
    }

    /**
     * A Kalman filter's result does not depend on where its measurements are cut. Mars has one size for all batches.
     */
    @Test
    void anEarlierResultBringsWhatItKnewOfTheBodies() {
        Flight flight = new Flight(APPROACH, 1).approach(0.5 * ARCSEC);
        Navigation navigation = Navigation.in(SKY).withProcessNoise(1e-4);
        Estimate chained = flight.firstGuess();
        Estimate once = navigation.run(chained, flight.sightings()).verdict().estimate();
        for (int first = 0; first < 156; first += 39) {
            chained = navigation
                    .run(chained, flight.sightings().subList(first, first + 39))
                    .verdict()
                    .estimate();
        }
        assertThat(chained.positionSigma()).isCloseTo(once.positionSigma(), withinPercentage(1));
        assertThat(chained.orbit().getPosition().distance(once.orbit().getPosition()))
                .isLessThan(0.1 * once.positionSigma());
    }

    @Test
    void theCovarianceIsTrueAndFalseAlarmsAreRare() {
        double nees = 0;
        int alarms = 0;
        for (int seed = 0; seed < 100; seed++) {
            Flight flight = new Flight(CRUISE, seed).cruise(4);
            Verdict verdict = EXACT.run(flight.firstGuess(), flight.sightings()).verdict();
            nees += flight.nees(verdict.estimate()) / 100;
            alarms += verdict.findings().size() + verdict.directions().rejected();
        }
        assertThat(nees).isBetween(5.0, 7.0);
        assertThat(alarms).isLessThanOrEqualTo(2);
    }

    @Test
    void aLongFlightAnswersAtOnceAndSettlesEverySightingOnceInOrder() {
        Flight flight = new Flight(APPROACH, 1).look(0, 5000, 20, i -> Planet.MARS, 0);
        List<Update> settled = new ArrayList<>();
        Navigator navigator = EXACT.start(flight.firstGuess(1e5, 1), settled::add);
        List<Update> onBoard = flight.sightings().stream().map(navigator::add).toList();
        assertThat(settled).isNotEmpty().hasSizeLessThan(5000);
        Verdict verdict = navigator.finish();
        assertThat(settled.stream().map(Update::sighting).toList()).isEqualTo(flight.sightings());
        assertSame(onBoard.get(4999).estimate(), verdict.estimate());
        assertThat(verdict.directions().residualRatio()).isCloseTo(1, within(0.03));
    }

    @Test
    void twoPlanetsAtOneTimeAndALoneLastSightingAreAllListed() {
        Flight flight = new Flight(CRUISE, 1)
                .look(0, 2, 0, i -> i == 0 ? Planet.EARTH : Planet.MARS, 0)
                .look(DAY, 1, 0, i -> Planet.VENUS, 0);
        Solution solution = EXACT.run(flight.firstGuess(), flight.sightings());
        assertThat(solution.updates()).hasSize(3).allMatch(Update::directionUsed);
    }

    @Test
    void aFirstGuessMayBeInAnyFrameAndOfAnyDate() {
        Flight flight = new Flight(CRUISE, 1).cruise(3);
        Estimate guess = flight.firstGuess(1e6, 1);
        Estimate expected = EXACT.run(guess, flight.sightings()).verdict().estimate();
        Frame tilted = SKY.context().getCelestialBodies().getSun().getInertiallyOrientedFrame();
        Estimate elsewhere = Estimate.of(guess.orbit().inFrame(tilted), 1e6, 1);
        assertSame(EXACT.run(elsewhere, flight.sightings()).verdict().estimate(), expected);
        // Three weeks earlier this orbit passes the Earth, which no covariance survives unbent.
        for (double days : new double[] {-15, 12}) {
            Estimate moved =
                    EXACT.start(guess, update -> {}).predict(guess.getDate().shiftedBy(days * DAY));
            assertSame(EXACT.run(moved, flight.sightings()).verdict().estimate(), expected);
        }
    }

    @ParameterizedTest
    @CsvSource({"KEPLERIAN, 0", "KEPLERIAN, 10", "KEPLERIAN, 15", "N_BODY, 0", "N_BODY, 10", "N_BODY, 15"})
    void anAnnouncedBurnIsFlownOnceEvenAtASightingsDate(Dynamics dynamics, double day) {
        Burn flown = new Burn(CRUISE.getDate().shiftedBy(day * DAY), new Vector3D(40, -30, 10), 0);
        Burn planned = new Burn(flown.date(), new Vector3D(40.4, -30.5, 9.7), 0.5);
        Flight flight = new Flight(CRUISE, 1)
                .along(dynamics.propagator(SKY, CRUISE, List.of(flown)))
                .cruise(4);
        Verdict verdict = EXACT.withDynamics(dynamics)
                .withBurns(List.of(planned))
                .run(flight.firstGuess(), flight.sightings())
                .verdict();
        assertThat(verdict.findings()).isEmpty();
        assertThat(flight.nees(verdict.estimate())).isLessThan(25);
    }

    @Test
    void aBurnsExecutionErrorGrowsTheCovariance() {
        Navigator navigator = EXACT.withBurns(List.of(new Burn(CRUISE.getDate().shiftedBy(100), Vector3D.PLUS_I, 2)))
                .start(Estimate.of(CRUISE, 0, 0), update -> {});
        Estimate later = navigator.predict(CRUISE.getDate().shiftedBy(1100));
        assertThat(later.sigma(0)).isCloseTo(2000, withinPercentage(0.01));
        assertThat(later.sigma(5)).isCloseTo(2, withinPercentage(0.01));
    }

    @Test
    void aScaleErrorIsRecoveredWhereASecondPlanetGivesTheRange() {
        Flight flight = new Flight(APPROACH, 1).approach(0.5 * ARCSEC).look(60, 440, 600, i -> Planet.EARTH, 0);
        Verdict verdict = EXACT.estimatingDiameterScale(0.02)
                .run(flight.firstGuess(1e8, 100), halfAPercentTooLarge(flight))
                .verdict();
        EstimatedError scale = verdict.error("diameter scale error").orElseThrow();
        assertThat(scale.sigma()).isLessThan(0.0005);
        assertThat(scale.value()).isCloseTo(0.005, within(3 * scale.sigma()));
        assertThat(flight.nees(verdict.estimate())).isLessThan(25);
    }

    @Test
    void whereNothingDoesTheSigmaGrowsToCoverIt() {
        Flight flight = new Flight(APPROACH, 1).approach(0.5 * ARCSEC);
        Estimate guess = flight.firstGuess(1e8, 100);
        Estimate unaware =
                EXACT.run(guess, halfAPercentTooLarge(flight)).verdict().estimate();
        Estimate aware = EXACT.estimatingDiameterScale(0.005)
                .run(guess, halfAPercentTooLarge(flight))
                .verdict()
                .estimate();
        assertThat(flight.error(unaware)).isGreaterThan(10 * unaware.positionSigma());
        assertThat(aware.positionSigma()).isGreaterThan(10 * unaware.positionSigma());
        assertThat(flight.error(aware)).isLessThan(3 * aware.positionSigma());
    }

    @Test
    void biasesAreEstimatedFromASixBySixFirstGuess() {
        Flight flight = new Flight(CRUISE, 1).cruise(17);
        List<Sighting> biased = flight.sightings().stream()
                .map(s -> new Sighting(s.date(), s.body(), s.direction().shiftedBy(8 * ARCSEC, -5 * ARCSEC), null))
                .toList();
        Verdict verdict = EXACT.estimatingDirectionBias(10 * ARCSEC)
                .estimatingDiameterScale(0.01)
                .withSmoothing()
                .run(flight.firstGuess(), biased)
                .verdict();
        EstimatedError east = verdict.error("direction bias in azimuth").orElseThrow();
        EstimatedError north = verdict.error("direction bias in elevation").orElseThrow();
        assertThat(east.sigma()).isLessThan(ARCSEC);
        assertThat(east.value()).isCloseTo(8 * ARCSEC, within(3 * east.sigma()));
        assertThat(north.value()).isCloseTo(-5 * ARCSEC, within(3 * north.sigma()));
        assertThat(verdict.error("diameter scale error").orElseThrow().sigma()).isCloseTo(0.01, withinPercentage(1e-6));
        assertThat(flight.nees(verdict.estimate())).isLessThan(25);
    }

    @Test
    void diametersThatAreSwitchedOffHaveNoSayAtAll() {
        Flight flight = new Flight(APPROACH, 1).approach(1e-5 * ARCSEC);
        Estimate guess = flight.firstGuess();
        List<Sighting> directions =
                flight.sightings().stream().map(Sighting::withoutDiameter).toList();
        Estimate ignored =
                EXACT.withoutDiameter().run(guess, flight.sightings()).verdict().estimate();
        Estimate absent = EXACT.run(guess, directions).verdict().estimate();
        assertThat(ignored.orbit().getPosition()).isEqualTo(absent.orbit().getPosition());
    }

    @Test
    void misuseIsRefused() {
        Flight flight = new Flight(CRUISE, 1).cruise(1);
        Navigator navigator = EXACT.start(flight.firstGuess(), update -> {});
        assertThatThrownBy(navigator::finish).hasMessageContaining("no sightings");
        navigator.add(flight.sightings().get(1));
        assertThatThrownBy(() -> navigator.add(flight.sightings().get(0))).hasMessageContaining("in order of time");
        assertThatThrownBy(() -> EXACT.withProcessNoise(-1)).hasMessageContaining("zero or more");
        assertThatThrownBy(() -> Estimate.of(CRUISE, -1, 1)).hasMessageContaining("zero or more");
    }

    /** A lower triangle alone, a correlation above one, a negative variance, and no number. */
    @ParameterizedTest
    @CsvSource({"1, 0, 0.5, 0", "1, 0, 2, 2", "2, 2, -1, -1", "5, 3, NaN, NaN"})
    void aFirstGuessNeedsATrueCovariance(int row, int column, double below, double above) {
        RealMatrix covariance = Estimate.of(CRUISE, 1, 1).covariance();
        covariance.setEntry(row, column, below);
        covariance.setEntry(column, row, above);
        Estimate guess = new Estimate(CRUISE, covariance);
        String place = "row " + row + ", column " + column;
        assertThatThrownBy(() -> EXACT.start(guess, update -> {})).hasMessageContaining(place);
        assertThatThrownBy(() -> ProcessNoise.selfSized(SKY, guess)).hasMessageContaining(place);
    }

    private static List<Sighting> halfAPercentTooLarge(Flight flight) {
        return flight.sightings().stream()
                .map(s -> s.diameter() == null
                        ? s
                        : new Sighting(
                                s.date(),
                                s.body(),
                                s.direction(),
                                new Diameter(
                                        1.005 * s.diameter().angle(),
                                        s.diameter().sigma())))
                .toList();
    }

    private static void assertSame(Estimate ours, Estimate expected) {
        assertThat(ours.getDate().durationFrom(expected.getDate())).isCloseTo(0, within(1e-6));
        assertThat(ours.orbit().getPosition().distance(expected.orbit().getPosition()))
                .isLessThan(1e-3 * expected.positionSigma());
        assertThat(ours.positionSigma()).isCloseTo(expected.positionSigma(), withinPercentage(0.1));
        assertThat(ours.velocitySigma()).isCloseTo(expected.velocitySigma(), withinPercentage(0.1));
    }
}
