package org.planetfix.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.planetfix.Fixtures.ARCSEC;
import static org.planetfix.Fixtures.SKY;
import static org.planetfix.Fixtures.utc;

import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;
import org.planetfix.attitude.Aspect;
import org.planetfix.attitude.PointingState;
import org.planetfix.camera.CameraAttitude;
import org.planetfix.measurements.Sighting;
import org.planetfix.simulation.sensor.Look;
import org.planetfix.simulation.sensor.PictureStatus;
import org.planetfix.sky.LightModel;
import org.planetfix.sky.Planet;

/** What each of the truth's errors does to the sightings of a camera that has next to no noise. */
class SensorErrorsTest {

    private static Scenario scenario(String... changes) {
        Stream<String> quiet = Stream.of(
                "truth.dynamics=keplerian",
                "truth.process_noise=0",
                "filter.dynamics=keplerian",
                "filter.size_errors=no",
                "first_guess.position_sigma=1km",
                "first_guess.velocity_sigma=1mm/s",
                "filter.process_noise=1 m2/s3",
                "sensor.star_tracker_sigma=0.001 arcsec",
                "sensor.centre_sigma=0",
                "pointing.initial_offset=0",
                "duration=1s",
                "pointing.target=Mars");
        return Sortie.scenario(
                "mars-approach", Stream.concat(quiet, Stream.of(changes)).toArray(String[]::new));
    }

    /** Seen less true, in the body's axes, in arcsec. */
    private static Vector3D error(Sortie sortie, int picture) {
        PointingState state = sortie.pointing().get(picture);
        Vector3D seen = sortie.looks().get(picture).sighting().direction().unitVector();
        Vector3D error =
                seen.subtract(sortie.flight().toTarget(state).orElseThrow().normalize());
        return state.attitude().getRotation().applyTo(error).scalarMultiply(1 / ARCSEC);
    }

    /** On each axis across the boresight, over many runs. */
    private static double rms(Scenario scenario) {
        return Math.sqrt(LongStream.rangeClosed(1, 200)
                .mapToDouble(seed -> error(Sortie.of(scenario, seed), 0).getNormSq() / 2)
                .average()
                .orElseThrow());
    }

    @Test
    void aMisalignmentIsDrawnForEachRunAndStaysInTheCamerasAxes() {
        assertThat(rms(scenario("truth.misalignment_sigma=10 arcsec"))).isCloseTo(10, withinPercentage(12));
        Sortie sortie = Sortie.of(
                scenario(
                        "truth.misalignment_sigma=100 arcsec",
                        "pointing.target=Earth",
                        "pointing.sun_exclusion=0",
                        "start=2020-10-01",
                        "duration=100d",
                        "schedule.every=100d",
                        "schedule.session=1s",
                        "filter.process_noise=0",
                        "first_guess.position_sigma=1m",
                        "first_guess.velocity_sigma=1e-6m/s"),
                1);
        assertThat(Rotation.distance(
                        sortie.pointing().get(0).attitude().getRotation(),
                        sortie.pointing().get(1).attitude().getRotation()))
                .isGreaterThan(0.5);
        assertThat(error(sortie, 0).getNorm()).isGreaterThan(10);
        assertThat(error(sortie, 1).distance(error(sortie, 0))).isLessThan(1);
    }

    @Test
    void aPeriodsErrorIsSharedWithinItAndNewInTheNext() {
        assertThat(rms(scenario("truth.session_sigma=10 arcsec"))).isCloseTo(10, withinPercentage(12));
        Sortie sortie = Sortie.of(scenario("truth.session_sigma=10 arcsec", "duration=6h"), 1);
        assertThat(error(sortie, 11).distance(error(sortie, 0))).isLessThan(0.01);
        assertThat(error(sortie, 12).distance(error(sortie, 0))).isGreaterThan(1);
    }

    @Test
    void aClockIsOffAtTheStartAndDriftsByAsMuchAgain() {
        Scenario scenario = scenario(
                "truth.clock_sigma=60 s",
                "start=2020-10-01",
                "duration=1d",
                "schedule.every=1d",
                "schedule.session=1s");
        double[] variance = new double[2];
        for (int seed = 1; seed <= 200; seed++) {
            Sortie sortie = Sortie.of(scenario, seed);
            for (int i = 0; i < 2; i++) {
                double rate = sortie.pointing()
                        .get(i)
                        .reference()
                        .getSpin()
                        .crossProduct(Vector3D.PLUS_I)
                        .getNorm();
                variance[i] += Math.pow(error(sortie, i).getNorm() * ARCSEC / rate, 2) / 200;
            }
        }
        assertThat(Math.sqrt(variance[0])).isCloseTo(60, withinPercentage(15));
        assertThat(Math.sqrt(variance[1])).isCloseTo(60 * Math.sqrt(2), withinPercentage(15));
    }

    @Test
    void aBeaconIsOffItsEphemerisByItsStatedError() {
        Scenario scenario =
                scenario("pointing.target=Vesta", "pointing.faintest_magnitude=12", "pointing.sun_exclusion=0");
        Sortie sortie = Sortie.of(scenario, 1);
        PointingState state = sortie.pointing().get(0);
        double sigma = state.target().orElseThrow().ephemerisError().sigma(state.getDate());
        assertThat(sigma).isBetween(90e3, 120e3);
        assertThat(rms(scenario)
                        * ARCSEC
                        * sortie.flight().toTarget(state).orElseThrow().getNorm())
                .isCloseTo(sigma, withinPercentage(12));
    }

    @Test
    void aSmallDiscGivesItsCentreOfLight() {
        assertThat(error(Sortie.of(scenario("truth.centre_of_light=on"), 1), 0).getNorm())
                .as("it has a limb")
                .isLessThan(0.1);
        Sortie sortie =
                Sortie.of(scenario("truth.centre_of_light=on", "sensor.smallest_disc=500px", "start=2020-12-01"), 1);
        PointingState state = sortie.pointing().get(0);
        Aspect mars = Aspect.of(SKY, SKY.body(Planet.MARS), sortie.flight().truthAt(state.getDate()));
        // The light of a Lambert sphere, summed over its disc, with the Sun toward +u.
        double light = 0;
        double moment = 0;
        for (double u = -0.9975; u < 1; u += 0.005) {
            for (double v = -0.9975; v < 1; v += 0.005) {
                double lit = u * Math.sin(mars.phase()) + Math.sqrt(1 - u * u - v * v) * Math.cos(mars.phase());
                light += lit > 0 ? lit : 0;
                moment += lit > 0 ? lit * u : 0;
            }
        }
        Vector3D expected = new Vector3D(0, 0, moment / light * mars.diameter() / 2 / ARCSEC);
        assertThat(expected.getNorm()).isGreaterThan(5);
        assertThat(error(sortie, 0).distance(expected)).isLessThan(0.02);
    }

    @Test
    void aSightingCarriesItsLightModelAndTheCamerasRoll() {
        Sortie sortie = Sortie.of(scenario("light=apparent"), 1);
        Sighting seen = sortie.sightings().get(0);
        assertThat(seen.light()).isEqualTo(LightModel.APPARENT);
        CameraAttitude stated = CameraAttitude.ofBoresight(
                seen.direction().azimuth(), seen.direction().elevation(), seen.roll());
        CameraAttitude flown =
                CameraAttitude.alongBodyX(sortie.pointing().get(0).attitude().getRotation());
        assertThat(Rotation.distance(stated.rotation(), flown.rotation())).isLessThan(1e-5);
    }

    @Test
    void aNominalFlightDrawsNothing() {
        Scenario scenario = scenario(
                "truth.misalignment_sigma=10 arcsec",
                "truth.clock_sigma=60s",
                "sensor.star_tracker_sigma=3 arcsec",
                "first_guess.position_sigma=1000km",
                "sensor.model=images",
                "sensor.direction_bias=3 arcsec, 4 arcsec");
        Sortie sortie = Sortie.of(scenario, Flight.nominal(scenario));
        assertThat(error(sortie, 0).getNorm()).isCloseTo(5, within(1e-3));
        assertThat(sortie.looks().get(0).exposure()).isNull();
    }

    @Test
    void aBodyTooFaintForTheCameraGivesNoSighting() {
        String[] neptune = {"pointing.target=Neptune", "pointing.faintest_magnitude=9", "pointing.sun_exclusion=0"};
        assertThat(Sortie.of(scenario(neptune), 1).looks().get(0).status()).isEqualTo(PictureStatus.SEEN);
        assertThat(Sortie.of(
                                scenario(
                                        neptune[0],
                                        neptune[1],
                                        neptune[2],
                                        "camera.faintest_magnitude=7",
                                        "duration=30 min"),
                                1)
                        .looks())
                .extracting(Look::status)
                .hasSize(7)
                .containsOnly(PictureStatus.TOO_FAINT);
    }

    /** The spacecraft is 300,000 km from the Moon, on the line from Mars through it. */
    @Test
    void aBodyBehindAnotherIsNotChosenAndGivesNoSighting() {
        AbsoluteDate start = utc("2021-02-06T00:00:00");
        PVCoordinates moon = SKY.body(Planet.MOON).trajectory().getPVCoordinates(start, SKY.frame());
        Vector3D toMars = SKY.body(Planet.MARS)
                .trajectory()
                .getPosition(start, SKY.frame())
                .subtract(moon.getPosition())
                .normalize();
        String position = "truth.position=" + metres(moon.getPosition().subtract(3e8, toMars));
        assertThat(Sortie.of(scenario(position, "truth.epoch="), 1)
                        .looks()
                        .get(0)
                        .status())
                .isEqualTo(PictureStatus.NO_TARGET);
        String beside =
                "first_guess.position_error=" + metres(toMars.orthogonal().scalarMultiply(2e6));
        assertThat(Sortie.of(scenario(position, "truth.epoch=", beside), 1)
                        .looks()
                        .get(0)
                        .status())
                .isEqualTo(PictureStatus.HIDDEN);
        String clear = "truth.position="
                + metres(moon.getPosition().subtract(3e8, toMars).add(2e6, toMars.orthogonal()));
        assertThat(Sortie.of(scenario(clear, "truth.epoch="), 1).looks().get(0).status())
                .isEqualTo(PictureStatus.SEEN);
    }

    private static String metres(Vector3D vector) {
        return vector.getX() + " m, " + vector.getY() + " m, " + vector.getZ() + " m";
    }
}
