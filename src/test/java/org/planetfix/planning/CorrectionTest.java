package org.planetfix.planning;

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
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.PVCoordinatesProvider;
import org.planetfix.estimation.Dynamics;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Navigation;
import org.planetfix.estimation.Verdict;
import org.planetfix.files.Trajectory;
import org.planetfix.files.trajectory.TrajectoryFile;
import org.planetfix.measurements.Sighting;
import org.planetfix.sky.Body;
import org.planetfix.sky.Planet;

class CorrectionTest {

    private static final Navigation NAVIGATION = Navigation.in(SKY);
    private static final Body MARS = SKY.body(Planet.MARS);

    /** Mars 2020, from JPL Horizons. */
    private static final Orbit CRUISE = new CartesianOrbit(
            new PVCoordinates(
                    new Vector3D(135_034_695_121.0, -72_441_471_046.0, -29_027_496_599.0),
                    new Vector3D(18_777.274594, 23_411.108686, 11_353.345205)),
            SKY.frame(),
            new AbsoluteDate(
                    "2020-08-21T00:00:00", SKY.context().getTimeScales().getTDB()),
            SKY.sunGm());

    private static Correction toward(AimPoint aim, Orbit orbit, AbsoluteDate date) {
        return Correction.toward(aim, NAVIGATION, Estimate.of(orbit, 0, 0), date, ExecutionErrors.USUAL);
    }

    private static void check(AimPoint aim, Orbit orbit, String centre) {
        Vector3D deltaV = toward(aim, orbit, orbit.getDate()).burn().deltaV();
        StockArrival stock = new StockArrival(centre, aim.body().name());
        Vector3D flown = stock.after(orbit, deltaV);
        assertThat(aim.point().distance(new Vector2D(flown.getX(), flown.getY())))
                .isLessThan(3e3);
        assertThat(deltaV.getNorm()).isCloseTo(stock.usefulPart(orbit, deltaV), withinPercentage(0.1));
    }

    @Test
    void stockOrekitFliesMars2020ToTheAimWithTheLeastBurn() {
        check(new AimPoint(MARS, Vector3D.PLUS_K, -9000e3, 4000e3), CRUISE, "Sun");
    }

    @ParameterizedTest
    @CsvSource({"2026-04-03T12:00:00, -11000, 3000", "2026-04-05T12:00:00, 6000, -500"})
    void andArtemisIiToTheMoon(String time, double bDotTKm, double bDotRKm) {
        Trajectory artemis = TrajectoryFile.read(shared("near-bodies/trajectories/artemis2.oem"), SKY, warning -> {})
                .trajectory();
        Orbit coast = new CartesianOrbit(artemis.getPVCoordinates(utc(time), SKY.frame()), SKY.frame(), SKY.sunGm());
        check(new AimPoint(SKY.body(Planet.MOON), Vector3D.PLUS_K, bDotTKm * 1e3, bDotRKm * 1e3), coast, "Earth");
    }

    @Test
    void aFixedTimeOfArrivalIsMetToo() {
        AbsoluteDate arrival = utc("2021-02-19T06:00:00");
        Correction correction =
                toward(new AimPoint(MARS, Vector3D.PLUS_K, 8000e3, 0, arrival), CRUISE, CRUISE.getDate());
        Vector3D flown =
                new StockArrival("Sun", "Mars").after(CRUISE, correction.burn().deltaV());
        assertThat(flown.getX()).isCloseTo(8000e3, within(3e3));
        assertThat(flown.getZ()).isCloseTo(arrival.durationFrom(CRUISE), within(2.0));
    }

    /** Two days out the path is nearly straight, so a burn moves the aim by its Δv times the time to go. */
    @Test
    void theDeliveryOfAnExactOrbitIsItsExecutionError() {
        AbsoluteDate date = utc("2021-02-16T21:30:00");
        Correction correction = Correction.toward(
                new AimPoint(MARS, Vector3D.PLUS_K, 8000e3, 0),
                NAVIGATION.withProcessNoise(0),
                Estimate.of(CRUISE, 0, 0),
                date,
                ExecutionErrors.USUAL);
        double moved = correction.after().point().distance(correction.before().point());
        assertThat(correction.burn().deltaV().getNorm()).isCloseTo(moved / (2 * DAY), withinPercentage(6));
        assertThat(correction.after().sigma(0)).isCloseTo(0.01 * moved, withinPercentage(3));
    }

    /** The alignment drifts by 10″, which leaves no residual. Stock Orekit flies the truth with the burn. */
    @Test
    void theTrueArrivalIsInsideTheBoundThoughOutsideTheEllipse() {
        Navigation calm = NAVIGATION.withDynamics(Dynamics.N_BODY).withProcessNoise(0);
        Estimate start = calm.propagate(Estimate.of(CRUISE, 0, 0), utc("2021-02-12T00:00:00"))
                .end();
        PVCoordinatesProvider truth =
                (date, frame) -> calm.propagate(start, date).end().orbit().getPVCoordinates(frame);
        CovarianceAnalysis camera = CovarianceAnalysis.of(calm, truth);
        List<Sighting> sightings = IntStream.range(0, 48)
                .mapToObj(hour -> camera.sighting(start.getDate().shiftedBy(3600.0 * hour), MARS, ARCSEC, ARCSEC))
                .map(seen -> {
                    double drift = 10 * ARCSEC * seen.durationFrom(start) / (2 * DAY);
                    return new Sighting(seen.date(), MARS, seen.direction().shiftedBy(0, drift), seen.diameter());
                })
                .toList();
        Verdict verdict =
                calm.run(Estimate.of(start.orbit(), 1e6, 10), sightings).verdict();
        AbsoluteDate date = verdict.estimate().getDate();
        AimPoint aim = new AimPoint(MARS, Vector3D.PLUS_K, 8000e3, 0);
        Correction correction = Correction.toward(aim, calm, verdict.estimate(), date, new ExecutionErrors(0, 0, 0, 0));

        Vector3D flown = new StockArrival("Sun", "Mars")
                .after(
                        calm.propagate(start, date).end().orbit(),
                        correction.burn().deltaV());
        double miss = aim.point().distance(new Vector2D(flown.getX(), flown.getY()));
        assertThat(miss).isGreaterThan(3 * correction.after().ellipse().semiMajor());
        assertThat(correction.bound(verdict.bound())).isBetween(miss, 6 * miss);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            JUPITER | 2020-09-01T00:00:00 | 1e6  | does not come near Jupiter
            MARS    | 2021-02-19T12:00:00 | 8000 | is not after the burn
            MARS    | 2021-02-18T18:00:00 | 1e6  | no burn of up to 5 km/s
            """)
    void anAimThatCannotBeReachedSaysWhy(Planet planet, String time, double bDotTKm, String why) {
        assertThatThrownBy(() ->
                        toward(new AimPoint(SKY.body(planet), Vector3D.PLUS_K, bDotTKm * 1e3, 0), CRUISE, utc(time)))
                .isInstanceOf(UnreachableAimException.class)
                .hasMessageContaining(why);
    }

    @Test
    void gatesErrorsHaveTheirOwnSizeAlongTheBurnAndAcrossIt() {
        ExecutionErrors errors = new ExecutionErrors(0.3, 0.04, 0.05, 0.012);
        Vector3D command = new Vector3D(6, 0, 8);
        RandomGenerator random = new Well19937c(1);
        List<Vector3D> misses = Stream.generate(
                        () -> errors.draw(command, random).subtract(command))
                .limit(5000)
                .toList();
        Map.of(command.normalize(), 0.5, Vector3D.PLUS_J, 0.13).forEach((axis, sigma) -> {
            assertThat(Math.sqrt(misses.stream()
                            .mapToDouble(miss -> Math.pow(miss.dotProduct(axis), 2))
                            .average()
                            .orElseThrow()))
                    .isCloseTo(sigma, withinPercentage(4));
            assertThat(new Vector3D(errors.covariance(command).operate(axis.toArray())).dotProduct(axis))
                    .isCloseTo(sigma * sigma, within(1e-12));
        });
    }
}
