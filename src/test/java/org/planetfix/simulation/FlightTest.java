package org.planetfix.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.planetfix.Fixtures.ARCSEC;
import static org.planetfix.Fixtures.DAY;
import static org.planetfix.Fixtures.SKY;
import static org.planetfix.Fixtures.shared;
import static org.planetfix.Fixtures.utc;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.stat.descriptive.StreamingStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.time.AbsoluteDate;
import org.planetfix.attitude.Aspect;
import org.planetfix.attitude.NearestPlanetPointing;
import org.planetfix.attitude.PointingState;
import org.planetfix.estimation.EstimatedError;
import org.planetfix.estimation.Verdict;
import org.planetfix.measurements.Sighting;
import org.planetfix.measurements.Sighting.Direction;
import org.planetfix.simulation.sensor.Look;
import org.planetfix.simulation.sensor.PictureStatus;
import org.planetfix.simulation.truth.ImpactException;
import org.planetfix.sky.Planet;

/** Every truth here is simulated, except where it is read from a Horizons table. */
class FlightTest {

    private static final String APPROACH = "mars-approach";
    private static final String CRUISE = "earth-mars-cruise";

    private static void assertWithinThreeSigma(Sortie sortie) {
        assertThat(sortie.result().failure()).isEmpty();
        assertThat(sortie.score().positionError()).isLessThan(3 * sortie.score().positionSigma());
    }

    @Test
    void onTheRealCruiseTheInformativeChoiceBeatsTheNearestFourTimes() {
        String truth = "truth.file=" + shared("horizons/mars2020-vectors.txt");
        Sortie informative = Sortie.of(CRUISE, truth, "filter.dynamics=n-body", "pointing.target=informative");
        Sortie nearest = Sortie.of(CRUISE, truth, "filter.dynamics=n-body", "pointing.target=nearest");

        assertThat(informative.score().positionSigma()).isLessThan(500e3);
        assertThat(nearest.score().positionSigma())
                .isGreaterThan(4 * informative.score().positionSigma());
        assertWithinThreeSigma(informative);
        assertWithinThreeSigma(nearest);
        assertThat(nearest.sightings().stream().map(s -> s.body().name()).distinct())
                .containsExactly("Earth", "Mars");

        List<Sighting> seen = informative.sightings();
        AbsoluteDate taken = seen.get(0).date();
        for (int i = 1; i < seen.size(); i++) {
            Sighting sighting = seen.get(i);
            Vector3D toSun =
                    informative.flight().truthAt(sighting.date()).getPosition().negate();
            assertThat(Vector3D.angle(sighting.direction().unitVector(), toSun)).isGreaterThan(Math.toRadians(30));
            if (!sighting.body().equals(seen.get(i - 1).body())) {
                assertThat(sighting.date().durationFrom(taken)).as("no chatter").isGreaterThanOrEqualTo(1000);
                taken = sighting.date();
            }
        }
    }

    @Test
    void aRunStartsWithNoPlanetInViewAndSeesNothingUntilTheSlewEnds() {
        Sortie sortie = Sortie.of(APPROACH, "duration=2 min", "schedule.interval=1 s");
        assertThat(sortie.pointing().get(0).pointingError()).isCloseTo(Math.toRadians(60), within(1e-9));
        // With 0.25 N·m·s in the wheel and 3 kg·m², 60° takes 12.6 s at the least.
        assertThat(sortie.result().count(PictureStatus.SLEWING)).isBetween(13, 40);
        for (int i = 0; i < sortie.looks().size(); i++) {
            if (sortie.looks().get(i).status() == PictureStatus.SEEN) {
                assertThat(sortie.pointing().get(i).attitude().getSpin().getNorm())
                        .isLessThan(Math.toRadians(0.02));
            }
        }
        assertWithinThreeSigma(sortie);
    }

    @Test
    void theControllerPointsByTheEstimateAndTheFirstSightingCorrectsIt() {
        Sortie sortie = Sortie.of(
                APPROACH, "duration=10 min", "pointing.initial_offset=0", "first_guess.position_error=0,0,10000km");
        double[] errors = sortie.pointing().stream()
                .mapToDouble(state -> Vector3D.angle(
                        state.boresight(), sortie.flight().toTarget(state).orElseThrow()))
                .toArray();
        // Mars is 2.87 million km away, at 16.5° of declination.
        assertThat(errors[0]).isCloseTo(1e4 * Math.cos(Math.toRadians(16.5)) / 2.87e6, within(3e-5));
        assertThat(errors[2]).isLessThan(15 * ARCSEC);
    }

    @Test
    void aPlanetThatTheSearchDoesNotReachFailsTheRun() {
        Sortie sortie = Sortie.of(APPROACH, "duration=1 h", "first_guess.position_error=0,0,500000km");
        assertThat(sortie.sightings()).isEmpty();
        assertThat(sortie.result().count(PictureStatus.MISSED)).isEqualTo(11);
        assertThat(sortie.result().failure()).contains("the planet was missed");
    }

    /** The field is 54,000 km wide at Mars. The second first guess is 34σ off, and does not know it. */
    @ParameterizedTest
    @ValueSource(strings = {"100000 km", "5000 km"})
    void aPlanetThreeFieldsAwayIsFound(String sigma) {
        Sortie sortie =
                Sortie.of(APPROACH, "first_guess.position_error=0,0,175000km", "first_guess.position_sigma=" + sigma);
        assertThat(Vector3D.angle(
                        sortie.pointing().get(1).boresight(),
                        sortie.flight().toTarget(sortie.pointing().get(1)).orElseThrow()))
                .isGreaterThan(3 * 1024 * 5.5e-6 / 0.3);
        assertThat(sortie.sightings()).hasSizeGreaterThan(90);
        assertWithinThreeSigma(sortie);
    }

    /** At 1.55 au, light gives 10 m² with a lever of 0.1 m a torque of 1.89 µN·m, or 0.163 N·m·s a day. */
    @Test
    void unloadingsKickTheTruthAndWithoutThemTheWheelsFill() {
        String[] lit = {"spacecraft.lit_area=10 m2", "spacecraft.centre_of_pressure=0,0.1m,0"};
        Sortie full = Sortie.of(APPROACH, lit);
        assertThat(full.result().ending()).isEqualTo(Ending.WHEELS_FULL);
        assertThat(full.result().lostSince().durationFrom(utc("2021-02-06T00:00:00")) / DAY)
                .isCloseTo(0.95 * 0.25 / 0.163, within(0.06));

        Sortie sortie = Sortie.of(
                APPROACH, lit[0], lit[1], "spacecraft.unload_at=0.15 Nms", "spacecraft.unloading_sigma=2 cm/s");
        assertThat(sortie.result().unloadings())
                .hasSize(3)
                .allSatisfy(unloading -> assertThat(sortie.flight()
                                .truthAt(unloading.date().shiftedBy(0.01))
                                .getVelocity()
                                .distance(sortie.flight()
                                        .truthAt(unloading.date())
                                        .getVelocity()))
                        .isBetween(0.002, 0.1));
        assertWithinThreeSigma(sortie);
    }

    @Test
    void jitterSmearsThePicturesOfASensitiveCamera() {
        String[] noisy = {"duration=1 h", "pointing.initial_offset=0", "pointing.attitude_sigma=20 arcsec"};
        assertThat(Sortie.of(APPROACH, noisy).sightings()).hasSize(12);
        assertThat(Sortie.of(APPROACH, noisy[0], noisy[1], noisy[2], "sensor.max_rate=1 arcsec/s")
                        .result()
                        .count(PictureStatus.SLEWING))
                .isGreaterThan(9);
    }

    @Test
    void noSlewOfACruiseComesNearTheSun() {
        Scenario scenario = Sortie.scenario(CRUISE, "duration=31 d");
        Flight flight = new Flight(scenario, 1);
        StreamingStatistics fromSun = new StreamingStatistics();
        flight.fly(scenario.navigation().start(flight.firstGuess(), update -> {}), new Listener() {
            @Override
            public void steered(NearestPlanetPointing controller, AbsoluteDate from, AbsoluteDate to) {
                AttitudeSampler.sample(
                        controller,
                        from,
                        to,
                        state -> fromSun.addValue(Vector3D.angle(
                                state.boresight(),
                                flight.truthAt(state.getDate()).getPosition().negate())));
            }
        });
        assertThat(fromSun.getMin()).isGreaterThan(Math.toRadians(30));
        assertThat(fromSun.getMax() - fromSun.getMin()).isGreaterThan(1);
    }

    /**
     * After a few sightings a period's error leaves a planet nothing more to give, though its merit stays the highest.
     */
    @Test
    void theInformativeChoiceLeavesABodyThatHasRunDry() {
        Sortie sortie = Sortie.of(
                CRUISE,
                "duration=2 h",
                "truth.session_sigma=30 arcsec",
                "filter.session_sigma=30 arcsec",
                "pointing.candidates=Jupiter,Saturn,Uranus",
                "pointing.faintest_magnitude=7");
        assertThat(sortie.sightings().stream().map(Sighting::body).distinct()).hasSize(3);
    }

    @Test
    void inTheMainBeltAsteroidsBeatThePlanetsManyTimesOver() {
        Sortie asteroids = Sortie.of("main-belt", "duration=31 d");
        Sortie planets = Sortie.of("main-belt", "duration=31 d", "pointing.candidates=planets");
        assertThat(asteroids.score().positionSigma()).isLessThan(planets.score().positionSigma() / 5);
        assertWithinThreeSigma(asteroids);
        assertThat(asteroids.sightings())
                .allSatisfy(seen -> assertThat(
                                Aspect.of(SKY, seen.body(), asteroids.flight().truthAt(seen.date()))
                                        .magnitude())
                        .isLessThanOrEqualTo(12));
    }

    @Test
    void aKernelServesAsTheTruth() {
        Sortie sortie = Sortie.of(
                CRUISE,
                "truth.file=" + shared("kernels/spp_recon_20200705_20200802_v001.bsp"),
                "start=2020-07-20",
                "duration=2 h");
        // Parker Solar Probe passed Venus on 2020-07-11, and was on its way out to aphelion.
        assertThat(sortie.flight()
                                .truthAt(utc("2020-07-20T00:00:00"))
                                .getPosition()
                                .getNorm()
                        / 1.496e11)
                .isBetween(0.73, 0.85);
        assertWithinThreeSigma(sortie);
    }

    @Test
    void theSunHidesAPlanetThatOnlyTheEstimateHasClearOfIt() {
        String[] common = {"duration=10 min", "pointing.initial_offset=0", "first_guess.position_error=0,0,-10000km"};
        Sortie open = Sortie.of(APPROACH, common);
        PointingState first = open.pointing().get(0);
        Vector3D toSun = open.flight().truthAt(first.getDate()).getPosition().negate();
        double believed = Vector3D.angle(first.boresight(), toSun);
        double real = Vector3D.angle(open.flight().toTarget(first).orElseThrow(), toSun);
        assertThat(believed).isGreaterThan(real);

        String between = "pointing.sun_exclusion=" + (believed + real) / 2 + " rad";
        Sortie sortie = Sortie.of(APPROACH, common[0], common[1], common[2], between);
        assertThat(sortie.looks().get(0).status()).isEqualTo(PictureStatus.NEAR_SUN);
    }

    @Test
    void theNoiseSensorsErrorsAreThoseOfTheCameraAndTheStarTracker() {
        Sortie sortie = Sortie.of(
                "star-tracker-hour",
                "duration=20 min",
                "sensor.centre_sigma=0.1 px",
                "sensor.direction_bias=4 arcsec, -2 arcsec",
                "sensor.diameter_sigma=0.05 px",
                "sensor.diameter_scale_error=1 %");
        StreamingStatistics east = new StreamingStatistics();
        StreamingStatistics north = new StreamingStatistics();
        StreamingStatistics diameter = new StreamingStatistics();
        for (int i = 0; i < sortie.looks().size(); i++) {
            Sighting seen = sortie.looks().get(i).sighting();
            Vector3D truth = sortie.flight().toTarget(sortie.pointing().get(i)).orElseThrow();
            Direction exact = Direction.of(truth, 1);
            east.addValue((seen.direction().azimuth() - exact.azimuth()) * Math.cos(exact.elevation()) / ARCSEC);
            north.addValue((seen.direction().elevation() - exact.elevation()) / ARCSEC);
            diameter.addValue((seen.diameter().angle() - 1.01 * 2 * 6051.8e3 / truth.getNorm()) / ARCSEC);
        }
        double pixel = 5.5e-6 / 20e-3 / ARCSEC;
        double sigma = Math.hypot(3.5, 0.1 * pixel);
        assertThat(sortie.sightings().get(0).direction().sigma() / ARCSEC).isCloseTo(sigma, within(1e-9));
        assertThat(east.getMean()).isCloseTo(4, within(0.7));
        assertThat(north.getMean()).isCloseTo(-2, within(0.7));
        assertThat(diameter.getMean()).isCloseTo(0, within(0.3));
        assertThat(List.of(
                        east.getStandardDeviation() / sigma,
                        north.getStandardDeviation() / sigma,
                        diameter.getStandardDeviation() / (0.05 * pixel)))
                .allSatisfy(ratio -> assertThat(ratio).isCloseTo(1, within(0.08)));
    }

    @Test
    void aDiscTooSmallGivesADiameterOnlyToTheIdealSensor() {
        String[] mars = {"duration=5 s", "pointing.target=Mars"};
        assertThat(Sortie.of("star-tracker-hour", mars).sightings())
                .hasSize(6)
                .allMatch(sighting -> sighting.diameter() != null);
        assertThat(Sortie.of("star-tracker-hour", mars[0], mars[1], "sensor.ideal=no")
                        .sightings())
                .hasSize(6)
                .allMatch(sighting -> sighting.diameter() == null);
    }

    @Test
    void theThesisSpacecraftIsNearVenusWhoseElementsAreThoseOfTheEphemeris() {
        Scenario scenario = Sortie.scenario("star-tracker-day");
        AbsoluteDate start = scenario.schedule().start();
        Vector3D spacecraft = new Flight(scenario, 1).truthAt(start).getPosition();
        for (Planet planet : List.of(Planet.VENUS, Planet.MARS)) {
            Vector3D keplerian =
                    scenario.navigation().sky().body(planet).trajectory().getPosition(start, SKY.frame());
            assertThat(keplerian.distance(SKY.body(planet).trajectory().getPosition(start, SKY.frame())))
                    .isBetween(1.0, 100e3);
            assertThat(keplerian.distance(spacecraft))
                    .isCloseTo(planet == Planet.VENUS ? 2e10 : 8 * 2e10, withinPercentage(10));
        }
    }

    @Test
    void theNBodyTruthFollowsMars2020() {
        Flight ours = new Flight(Sortie.scenario(APPROACH, "truth.process_noise=0"), 1);
        Flight jpl = new Flight(Sortie.scenario(APPROACH, "truth.file=" + shared("horizons/mars2020-vectors.txt")), 1);
        AbsoluteDate end = utc("2021-02-09T00:00:00");
        // Keplerian motion would be 200 km off, and light pressure accounts for about one.
        assertThat(ours.truthAt(end).getPosition().distance(jpl.truthAt(end).getPosition()))
                .isLessThan(3e3);
    }

    @Test
    void aTruthThatHitsAPlanetIsRefused() {
        assertThatThrownBy(() -> new Flight(Sortie.scenario(APPROACH, "duration=20 d"), 1))
                .isInstanceOf(ImpactException.class)
                .hasMessageContaining("hits Mars at about 2021-02-18");
    }

    @Test
    void anAnnouncedBurnIsFlownByTruthAndFilterAlike() {
        String burn = "truth.burns=[{after: 27 h, delta_v: [30 m/s, -40 m/s, 0], sigma: 0.1 m/s}]";
        Sortie sortie = Sortie.of(APPROACH, burn);
        AbsoluteDate when = utc("2021-02-07T03:00:00");
        Vector3D change = sortie.flight()
                .truthAt(when.shiftedBy(0.01))
                .getVelocity()
                .subtract(sortie.flight().truthAt(when).getVelocity());
        assertThat(change.distance(new Vector3D(30, -40, 0))).isBetween(1e-3, 0.5);
        assertWithinThreeSigma(sortie);
        assertThat(sortie.verdict().orbitChanges()).isEmpty();
        assertThat(sortie.verdict().directions().rejected()).isLessThan(2);
    }

    @Test
    void anAnnouncedThrustArcIsFlownByTruthAndFilterAlike() {
        Sortie sortie = Sortie.of(
                APPROACH, "truth.burns=[{after: 20 h, duration: 1 d, delta_v: [30 m/s, -40 m/s, 0], sigma: 0.5 m/s}]");
        assertWithinThreeSigma(sortie);
        assertThat(sortie.verdict().orbitChanges()).isEmpty();
    }

    /** Over the rest of the day, the burn moves Mars by three times the field's half-width. */
    @Test
    void theCameraAllowsForAnAnnouncedBurnBetweenTwoPictures() {
        Sortie sortie = Sortie.of(
                APPROACH,
                "schedule.every=1 d",
                "schedule.session=1 d",
                "schedule.interval=1 d",
                "truth.burns=[{after: 1 h, delta_v: [0, 400 m/s, -900 m/s], sigma: 1 m/s}]");
        assertThat(sortie.looks().subList(1, 4)).extracting(Look::status).containsOnly(PictureStatus.SEEN);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 20, 400})
    void anUnannouncedBurnEndsWithinThreeSigma(double deltaV) {
        Sortie sortie = Sortie.of(
                CRUISE,
                "truth.burns=[{after: 85 d, delta_v: [" + 0.6 * deltaV + " m/s, 0, " + 0.8 * deltaV
                        + " m/s], announced: no}]");
        assertWithinThreeSigma(sortie);
        if (deltaV > 1) {
            AbsoluteDate burn = utc("2020-08-21T00:00:00").shiftedBy(85 * DAY);
            assertThat(sortie.verdict().orbitChanges())
                    .singleElement()
                    .matches(change -> burn.isBetween(change.after(), change.before()));
        }
    }

    @Test
    void theCamerasErrorsAreEstimatedWhenSwitchedOn() {
        Sortie sortie = Sortie.of(
                CRUISE,
                "sensor.direction_bias=[6 arcsec, -4 arcsec]",
                "sensor.diameter_scale_error=0.5 %",
                "sensor.diameter_sigma=0.05 px",
                "filter.diameter=on",
                "filter.estimate_direction_bias=on",
                "filter.estimate_diameter_scale=on");
        Verdict verdict = sortie.verdict();
        assertRecovered(verdict.error("direction bias in azimuth").orElseThrow(), 6 * ARCSEC);
        assertRecovered(verdict.error("direction bias in elevation").orElseThrow(), -4 * ARCSEC);
        assertRecovered(verdict.error("diameter scale error").orElseThrow(), 0.005);
        assertWithinThreeSigma(sortie);
    }

    private static void assertRecovered(EstimatedError found, double truth) {
        assertThat(found.sigma()).isLessThan(Math.abs(truth) / 2);
        assertThat(found.value()).isCloseTo(truth, within(3 * found.sigma()));
    }
}
