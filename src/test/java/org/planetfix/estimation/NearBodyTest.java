package org.planetfix.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.planetfix.Fixtures.ARCSEC;
import static org.planetfix.Fixtures.DAY;
import static org.planetfix.Fixtures.SKY;
import static org.planetfix.Fixtures.shared;
import static org.planetfix.estimation.motion.MotionTest.orbiting;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.forces.gravity.potential.GravityFieldFactory;
import org.orekit.forces.gravity.potential.TideSystem;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.estimation.Finding.Kind;
import org.planetfix.files.InitialState;
import org.planetfix.files.Readers;
import org.planetfix.files.Trajectory;
import org.planetfix.measurements.Sighting;
import org.planetfix.sky.Centre;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/** Default settings near a body: computed sightings along real trajectories, and flights of another integrator. */
class NearBodyTest {

    private final Readers read = Readers.of(SKY.context()).reportingTo(warning -> {});

    private record Case(Navigation navigation, Estimate guess, List<Sighting> sightings, PVCoordinates truth) {

        Verdict assertHonest(Solution solution) {
            Verdict verdict = solution.verdict();
            assertThat(verdict.trusted()).isTrue();
            assertThat(verdict.estimate().nees(truth)).isLessThan(20);
            return verdict;
        }

        Verdict navigated() {
            return assertHonest(navigation.run(guess, sightings));
        }
    }

    private Case flight(String folder) throws IOException {
        Path files = shared(folder);
        List<Sighting> sightings = read.sightings(files.resolve("sightings.csv"));
        InitialState start =
                read.firstGuess(files.resolve("initial.opm"), sightings.get(0).date());
        String[] row =
                Files.readAllLines(files.resolve("final-truth.csv")).get(1).split(",");
        double[] x = Arrays.stream(row, 1, 7)
                .mapToDouble(km -> 1e3 * Double.parseDouble(km))
                .toArray();
        return new Case(
                Navigation.in(read.sky()).withBurns(start.burns()),
                start.estimate(),
                sightings,
                new PVCoordinates(new Vector3D(x[0], x[1], x[2]), new Vector3D(x[3], x[4], x[5])));
    }

    /** The σ are those of a plain iterated filter that is told the right process noise, in km. */
    @ParameterizedTest
    @CsvSource({
        "mars-express, , , 1.46", "mars-express, MARS, mars-mro120d, 1.42", "lunar-prospector, , , 0.75",
        "lunar-prospector, MOON, moon-grgm660prim, 0.53", "mars-capture, , , 2.66", "artemis2, , , 10.4",
        "capstone, , , 4.37", "juno, , , 4549"
    })
    void aRealOrbitEndsHonestAndSharpWithNoFinding(String name, Planet planet, String field, double sigma)
            throws IOException {
        if (planet != null) {
            read.gravity(planet, shared("near-bodies/gravity/" + field + ".gfc"));
        }
        Verdict verdict = flight("near-bodies/cases/" + name).navigated();
        assertThat(verdict.findings()).isEmpty();
        assertThat(verdict.estimate().positionSigma()).isLessThan(2e3 * sigma);
    }

    /** An hour of sightings in every six, as they are from a trajectory of the shared folder. */
    private Flight sighted(String name, Planet planet, String start, int sessions) {
        Trajectory path = read.trajectory(shared("near-bodies/trajectories/" + name));
        AbsoluteDate date = read.date(start);
        PVCoordinates first = path.getPVCoordinates(date, SKY.frame());
        Flight flight = new Flight(Flight.orbit(date, first.getPosition(), first.getVelocity()), 1).along(path);
        for (int session = 0; session < sessions; session++) {
            flight.look(session * DAY / 4, 6, 600, i -> planet, 20 * ARCSEC);
        }
        return flight;
    }

    /**
     * The moons shake Jupiter by up to 2 m/s. The camera sees the planet's own centre, and the ephemeris has only the
     * barycentre. JPL's trajectory is given about each of the two.
     */
    @Test
    void theWobbleOfAGiantPlanetIsInTheCovarianceAboutItAndAboutTheSun() {
        Flight flight = sighted("juno-planet.oem", Planet.JUPITER, "2022-09-28", 27);
        Trajectory truth = read.trajectory(shared("near-bodies/trajectories/juno.oem"));
        Centre jupiter = SKY.centre(Planet.JUPITER);
        Solution solution = Navigation.in(SKY).run(flight.firstGuess(1e5, 2), flight.sightings());

        assertThat(solution.verdict().orbitChanges())
                .singleElement()
                .satisfies(europa -> assertThat(europa.deltaV()).isCloseTo(141, withinPercentage(20)));
        for (Update update : solution.updates().subList(48, 162)) {
            Estimate estimate = update.estimate();
            var seen = new TimeStampedPVCoordinates(estimate.getDate(), flight.truthAt(estimate.getDate()));
            assertThat(estimate.about(jupiter).nees(jupiter.relative(seen))).isLessThan(22.5);
            assertThat(estimate.nees(truth.getPVCoordinates(estimate.getDate(), SKY.frame())))
                    .isLessThan(22.5);
        }
    }

    /** The span lies between a splice of the file and the next perilune, where the file is some km off. */
    @Test
    void theBurnsOfAHaloOrbitAreNotTakenForErrorsOfTheCamera() {
        Flight flight = sighted("capstone.oem", Planet.MOON, "2022-11-14T15:00:00", 23);
        Verdict verdict = Navigation.in(SKY)
                .run(flight.firstGuess(1e4, 1), flight.sightings())
                .verdict();

        assertThat(verdict.findings()).extracting(Finding::kind).containsOnly(Kind.ORBIT_CHANGED);
        assertThat(verdict.orbitChanges())
                .satisfiesExactly(
                        first -> assertThat(first.deltaV()).isCloseTo(4.3, withinPercentage(20)),
                        second -> assertThat(second.deltaV()).isCloseTo(3.8, withinPercentage(20)));
        assertThat(flight.nees(verdict.estimate())).isLessThan(20);
    }

    @ParameterizedTest
    @CsvSource({"lunar-prospector, true", "mars-express, false"})
    void anOrbitIsFoundWithNoFirstGuess(String name, boolean diameters) throws IOException {
        Case flight = flight("near-bodies/cases/" + name);
        Navigation navigation = diameters ? flight.navigation : flight.navigation.withoutDiameter();
        assertThat(flight.assertHonest(navigation.run(flight.sightings))
                        .estimate()
                        .positionSigma())
                .isLessThan(2e3);
    }

    @ParameterizedTest
    @CsvSource({"changing-errors/jupiter-flyby-clean", "defaults/thrust-arc"})
    void aBulgeOrAnAnnouncedArcIsNoSurprise(String name) throws IOException {
        assertThat(flight("faults/" + name).navigated().findings()).isEmpty();
    }

    /** The flight has light pressure on 0.2 m²/kg, of which the filter is not told. */
    @Test
    void aForceThatIsFoundIsInEveryPrediction() throws IOException {
        Case flight = flight("faults/defaults/arrival-force");
        Estimate last = flight.navigated().estimate();
        String[] row = Files.readAllLines(shared("faults/defaults/arrival-force/later-truth.csv"))
                .get(1)
                .split(",");
        Vector3D truth = new Vector3D(Arrays.stream(row, 1, 4)
                .mapToDouble(km -> 1e3 * Double.parseDouble(km))
                .toArray());

        Estimate later = flight.navigation.propagate(last, read.date(row[0])).end();
        assertThat(later.orbit().getPosition().distance(truth)).isLessThan(3 * later.positionSigma());
        assertThat(later.positionSigma()).isLessThan(3e6);
    }

    /** The right directions are from an integrator in numpy, in which Mars is a point. */
    @ParameterizedTest
    @CsvSource({"600, 303.613641, -27.698221", "1500, 298.937255, -28.884437", "3599, 299.599912, -28.727628"})
    void aShortBurnInAFlybyIsFlownOverItsDuration(int seconds, double azimuth, double elevation) {
        double[][] none = {{0}};
        SolarSystem sky = read.sky()
                .withGravity(
                        Planet.MARS,
                        GravityFieldFactory.getNormalizedProvider(
                                3396e3, SKY.gm(Planet.MARS), TideSystem.UNKNOWN, none, none));
        AbsoluteDate date = read.date("2021-01-13 TDB");
        InitialState start = read.firstGuess(shared("faults/reports-3/flyby-" + seconds + "s.opm"), date);
        Estimate end = Navigation.in(sky)
                .withBurns(start.burns())
                .propagate(start.estimate(), date)
                .end();
        Vector3D toMars = sky.centre(Planet.MARS)
                .relative(end.orbit().getPVCoordinates())
                .getPosition()
                .negate();
        assertThat(Vector3D.angle(toMars, new Vector3D(Math.toRadians(azimuth), Math.toRadians(elevation))))
                .isLessThan(0.2 * ARCSEC);
    }

    @ParameterizedTest
    @CsvSource({"EARTH, 6650, true", "EARTH, 7100, false", "MARS, 3510, true", "MARS, 3700, false"})
    void anOrbitInTheAirIsNotTrusted(Planet planet, double km, boolean tooLow) {
        Orbit orbit = orbiting(planet, km, 1);
        Flight flight = new Flight(orbit, 1)
                .along(Dynamics.AUTO.propagator(SKY, orbit, List.of()))
                .look(0, 30, DAY / 200, i -> planet, 20 * ARCSEC);
        Verdict verdict = Navigation.in(SKY)
                .run(flight.firstGuess(1e3, 1), flight.sightings())
                .verdict();
        assertThat(verdict.findings().stream().anyMatch(finding -> finding.kind() == Kind.TOO_LOW))
                .isEqualTo(tooLow);
        assertThat(verdict.trusted()).isEqualTo(!tooLow);
    }
}
