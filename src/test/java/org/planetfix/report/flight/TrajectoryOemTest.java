package org.planetfix.report.flight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.planetfix.Fixtures.DAY;
import static org.planetfix.Fixtures.SKY;
import static org.planetfix.SimulatedFlight.START;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.data.DataSource;
import org.orekit.files.ccsds.ndm.ParserBuilder;
import org.orekit.files.ccsds.ndm.odm.CartesianCovariance;
import org.orekit.files.ccsds.ndm.odm.oem.Oem;
import org.orekit.propagation.BoundedPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.PVCoordinatesProvider;
import org.planetfix.SimulatedFlight;
import org.planetfix.estimation.Burn;
import org.planetfix.estimation.Dynamics;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Navigation;
import org.planetfix.estimation.Navigator;
import org.planetfix.files.Spacecraft;
import org.planetfix.files.output.ResultFolder;
import org.planetfix.files.trajectory.TrajectoryFile;
import org.planetfix.measurements.Sighting;
import org.planetfix.sky.Planet;

/** The OEM, as Orekit's own parser and propagator read it, and as our reader does. */
class TrajectoryOemTest {

    private static final Navigation USUAL = Navigation.in(SKY);

    @TempDir
    Path folder;

    private Navigator navigator;
    private Oem oem;
    private BoundedPropagator orekits;
    private List<PVCoordinatesProvider> readers;
    private List<Estimate> estimates;

    private void navigate(Navigation navigation, SimulatedFlight flight) throws IOException {
        try (ResultFolder results = ResultFolder.open(folder, "test", List.of());
                Recorder recorder =
                        new Recorder(results, Spacecraft.named("Ré [1]\n"), navigation, flight.guess, null, null)) {
            navigator = recorder.navigator();
            flight.sightings.forEach(navigator::add);
            recorder.finish("", navigator.finish(), List.of(), null);
            results.commit();
        }
        Path file = folder.resolve("trajectory.oem");
        oem = new ParserBuilder().buildOemParser().parseMessage(new DataSource(file.toFile()));
        orekits = oem.getSatellites().get("UNKNOWN").getPropagator();
        readers = List.of(orekits, TrajectoryFile.read(file, SKY, warning -> {}).trajectory());
        TreeMap<AbsoluteDate, Estimate> byDate = new TreeMap<>();
        navigation
                .run(flight.guess, flight.sightings)
                .updates()
                .forEach(u -> byDate.put(u.sighting().date(), u.estimate()));
        estimates = new ArrayList<>(byDate.values());
    }

    private void assertFollows(Estimate expected, double sigmas) {
        for (PVCoordinatesProvider reader : readers) {
            PVCoordinates error = new PVCoordinates(
                    expected.orbit().getPVCoordinates(), reader.getPVCoordinates(expected.getDate(), SKY.frame()));
            for (int i = 0; i < 6; i++) {
                double miss = (i < 3 ? error.getPosition() : error.getVelocity()).toArray()[i % 3];
                assertThat(Math.abs(miss) / expected.sigma(i))
                        .as("component %d at %s", i, expected.getDate())
                        .isLessThan(sigmas);
            }
        }
    }

    private void assertEndsOnTheLastEstimate() {
        Estimate last = estimates.get(estimates.size() - 1);
        assertThat(orekits.getMaxDate()).isEqualTo(last.getDate());
        assertFollows(last, 1e-6);
        List<CartesianCovariance> covariances =
                oem.getSegments().get(oem.getSegments().size() - 1).getCovarianceMatrices();
        CartesianCovariance written = covariances.get(covariances.size() - 1);
        assertThat(written.getEpoch()).isEqualTo(last.getDate());
        assertThat(written.getCovarianceMatrix().subtract(last.covariance()).getNorm1())
                .isLessThan(1e-9 * last.covariance().getNorm1());
    }

    @ParameterizedTest
    @CsvSource({
        "KEPLERIAN, 6, 10, 90, 1",
        "N_BODY, 3, 50, 12, 100",
        "KEPLERIAN, 3, 1, 3, 0",
        "KEPLERIAN, 1, 0, 30, 0.125"
    })
    void itFollowsTheEstimatesAtAndBetweenSightings(Dynamics dynamics, int passes, int days, int looks, double spacing)
            throws IOException {
        Navigation navigation = USUAL.withDynamics(dynamics);
        navigate(navigation, new SimulatedFlight(2, dynamics).passes(passes, days * DAY, looks, spacing));
        assertEndsOnTheLastEstimate();
        for (int i = 1; i < estimates.size(); i++) {
            Estimate before = estimates.get(i - 1);
            assertFollows(before, 0.34);
            double gap = estimates.get(i).durationFrom(before);
            for (double share : new double[] {0.01, 0.45}) {
                assertFollows(
                        navigator.predict(before, before.getDate().shiftedBy(share * gap)), gap > DAY ? 1e-3 : 0.35);
            }
        }
    }

    /** Left to itself, the simulated flight swings past Mars some 3,500 km from its centre, on day 110. */
    @Test
    void itFollowsAFlybyInsideAGap() throws IOException {
        SimulatedFlight flight = new SimulatedFlight(8, Dynamics.N_BODY).passes(14, 8 * DAY, 6, 100);
        flight.passes(2, 111 * DAY, 3, 0).sightings.sort(Comparator.comparing(Sighting::date));
        navigate(USUAL.withDynamics(Dynamics.N_BODY), flight);
        Estimate carried = estimates.get(estimates.size() - 2);
        double closest = Double.MAX_VALUE;
        for (double time = 109.5 * DAY; time < 110.2 * DAY; time += 600) {
            carried = navigator.predict(carried, START.shiftedBy(time));
            Vector3D position = carried.orbit().getPosition();
            for (PVCoordinatesProvider reader : readers) {
                assertThat(reader.getPosition(carried.getDate(), SKY.frame()).distance(position))
                        .isLessThan(500);
            }
            Vector3D mars = SKY.body(Planet.MARS).trajectory().getPosition(carried.getDate(), SKY.frame());
            closest = Math.min(closest, mars.distance(position));
        }
        assertThat(closest).isLessThan(1e7);
    }

    @Test
    void oneSightingMakesAWholeFile() throws IOException {
        navigate(USUAL, new SimulatedFlight(3, Dynamics.KEPLERIAN).passes(1, 0, 1, 0));
        assertEndsOnTheLastEstimate();
        assertThat(oem.getSegments().get(0).getMetadata().getObjectName()).isEqualTo("R 1");
    }

    @Test
    void anAnnouncedBurnBreaksTheArc() throws IOException {
        Burn inGap = new Burn(START.shiftedBy(13 * DAY), new Vector3D(300, -200, 100), 1);
        Burn atSighting = new Burn(START.shiftedBy(20 * DAY), new Vector3D(0, 150, 0), 1);
        navigate(
                USUAL.withBurns(List.of(inGap, atSighting)),
                new SimulatedFlight(4, Dynamics.KEPLERIAN, inGap, atSighting).passes(4, 10 * DAY, 12, 100));
        for (PVCoordinatesProvider reader : readers) {
            Vector3D before = reader.getVelocity(inGap.date().shiftedBy(-1), SKY.frame());
            Vector3D after = reader.getVelocity(inGap.date().shiftedBy(1), SKY.frame());
            assertThat(after.subtract(before).distance(inGap.deltaV())).isLessThan(0.02);
        }
        estimates.stream().filter(e -> !e.getDate().equals(atSighting.date())).forEach(e -> assertFollows(e, 0.34));
    }

    @Test
    void theCovarianceGrowsAcrossAGapAsTheFiltersDoes() throws IOException {
        SimulatedFlight flight = new SimulatedFlight(5, Dynamics.N_BODY).passes(6, 10 * DAY, 12, 100);
        navigate(USUAL, flight);
        AbsoluteDate lastPass = START.shiftedBy(50 * DAY);
        var onBoard = USUAL.start(flight.guess, update -> {});
        flight.sightings.stream().filter(s -> s.date().isBefore(lastPass)).forEach(onBoard::add);
        CartesianCovariance atGapsEnd = oem.getSegments().stream()
                .flatMap(segment -> segment.getCovarianceMatrices().stream())
                .filter(covariance -> covariance.getEpoch().equals(lastPass))
                .findFirst()
                .orElseThrow();
        assertThat(Math.sqrt(
                        atGapsEnd.getCovarianceMatrix().getSubMatrix(3, 5, 3, 5).getTrace()))
                .isCloseTo(onBoard.predict(lastPass).velocitySigma(), withinPercentage(5));
    }

    @Test
    void aSmoothedTrajectoryHasNoJumps() throws IOException {
        navigate(USUAL.withSmoothing(), new SimulatedFlight(6, Dynamics.N_BODY).passes(5, 10 * DAY, 12, 100));
        assertEndsOnTheLastEstimate();
        estimates.forEach(estimate -> assertFollows(estimate, 0.34));
        for (int i = 1; i < oem.getSegments().size(); i++) {
            var earlier = oem.getSegments().get(i - 1).getCoordinates();
            PVCoordinates jump = new PVCoordinates(
                    earlier.get(earlier.size() - 1),
                    oem.getSegments().get(i).getCoordinates().get(0));
            assertThat(jump.getPosition().getNorm()).isLessThan(0.01);
            assertThat(jump.getVelocity().getNorm()).isLessThan(1e-6);
        }
    }

    @Test
    void denseSightingsAreThinned() throws IOException {
        navigate(USUAL, new SimulatedFlight(7, Dynamics.KEPLERIAN).passes(1, 0, 6000, 1));
        assertThat(oem.getSegments().size()).isLessThan(estimates.size() / 10);
    }
}
