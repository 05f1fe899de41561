package org.planetfix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.planetfix.Fixtures.ARCSEC;
import static org.planetfix.Fixtures.shared;
import static org.planetfix.cli.Run.planetfix;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PredictTest {

    @TempDir
    Path folder;

    private static Run predict(String options) {
        return planetfix((Object[]) ("predict " + options).split(" "));
    }

    private static List<String[]> rows(Run run) {
        assertThat(run.status()).as(run.err()).isZero();
        return run.out().lines().skip(1).map(line -> line.split(",")).toList();
    }

    private static Vector3D direction(String[] row) {
        return new Vector3D(Math.toRadians(Double.parseDouble(row[2])), Math.toRadians(Double.parseDouble(row[3])));
    }

    @ParameterizedTest
    @CsvSource({"mars, 1h, 49", "jupiter, 1d, 31", "saturn, 1d, 21"})
    void matchesHorizons(String planet, String step, int count) {
        Path table = shared("horizons/" + planet + "-from-earth.txt");
        List<String[]> jpl =
                rows(planetfix("convert", table, "--sigma-direction-arcsec", 1, "--sigma-diameter-arcsec", 1));
        List<String[]> ours = rows(predict("--observer Earth --body " + planet + " --from " + jpl.get(0)[0] + " --to "
                + jpl.get(count - 1)[0] + " --step " + step));
        assertThat(ours).hasSize(count).zipSatisfy(jpl, (row, expected) -> {
            assertThat(row[0]).isEqualTo(expected[0]);
            assertThat(Vector3D.angle(direction(row), direction(expected))).isLessThan(0.2 * ARCSEC);
            assertThat(Double.parseDouble(row[4])).isCloseTo(Double.parseDouble(expected[4]), within(0.001));
        });
    }

    @Test
    void matchesOneRowOfHorizonsWithoutTheSharedFiles() {
        // JPL Horizons, Mars from the Earth's centre: 23 59 12.53, -00 29 09.0, 9.635″.
        String[] row =
                rows(predict("--observer earth --body MARS --from 2003-Dec-16")).get(0);
        assertThat(Vector3D.angle(direction(row), direction(new String[] {"", "", "359.8022083", "-0.4858333"})))
                .isLessThan(0.1 * ARCSEC);
        assertThat(Double.parseDouble(row[4])).isCloseTo(9.635, within(0.0005));
    }

    @Test
    void aTrajectoryFileSeesWhatItsPlanetSees() {
        String view = " --body Venus --from 2019-03-03T07:00 --light Apparent";
        Vector3D fromFile = direction(rows(predict("--observer " + shared("horizons/earth-vectors.txt") + view))
                .get(0));
        assertThat(Vector3D.angle(
                        fromFile,
                        direction(rows(predict("--observer Earth" + view)).get(0))))
                .isLessThan(0.01 * ARCSEC);
    }

    @Test
    void navigateFindsTheOrbitThatItsSightingsCameFrom() throws IOException {
        Path state = Files.writeString(folder.resolve("probe.opm"), """
CCSDS_OPM_VERS = 2.0
CREATION_DATE = 2021-01-01T00:00:00
ORIGINATOR = TEST
OBJECT_NAME = PROBE
OBJECT_ID = 1
CENTER_NAME = SUN
REF_FRAME = ICRF
TIME_SYSTEM = UTC
EPOCH = 2021-01-01T00:00:00
X = 0
Y = -200000000
Z = 0
X_DOT = 25
Y_DOT = 0
Z_DOT = 3
""");
        Path sightings = folder.resolve("sightings.csv");
        predict("--observer " + state + " --body Venus,Mars --from 2021-01-01 --to 2021-01-20 --out " + sightings);
        Run run = planetfix("navigate", sightings, "--dynamics", "N-Body", "--truth", state, "--out", folder);
        assertThat(run.status()).as(run.err()).isZero();
        String error = Files.readString(folder.resolve("summary.json"))
                .replaceFirst("(?s).*final_position_error_km\\W+([\\d.E-]+).*", "$1");
        assertThat(Double.parseDouble(error)).isLessThan(10);
    }

    @Test
    void stepsKeepToTheClockAcrossALeapSecond() {
        String view = "--observer Earth --body Mars --from ";
        assertThat(rows(predict(view + "2016-12-31 --to 2017-01-02")))
                .extracting(row -> row[0])
                .containsExactly("2016-12-31T00:00:00", "2017-01-01T00:00:00", "2017-01-02T00:00:00");
        assertThat(rows(predict(view + "2016-12-31T23:59:59.9 --to 2017-01-01 --step 0.1s")))
                .hasSize(12)
                .last()
                .matches(row -> row[0].equals("2017-01-01T00:00:00"));
        assertThat(rows(predict(view + "2020-01-01TDB --to 2020-04-01TDB"))).hasSize(92);
    }

    @Test
    void aStepIsSpeltAsInAScenario() {
        assertThat(rows(predict("--observer Earth --body Mars --from 2021-01-01 --to 2021-01-01T02:00 --step 1h30min")))
                .extracting(row -> row[0])
                .containsExactly("2021-01-01T00:00:00", "2021-01-01T01:30:00");
    }

    @Test
    void itsOutputIsASightingsFileInEachFormat() throws IOException {
        String view = "--observer Earth --body Mars,Moon --from 2021-01-01 --to 2021-01-03";
        String printed = predict(view).out();
        for (String name : List.of("a.csv", "a.tdm", "a.xml")) {
            Run written = predict(view + " --out " + folder.resolve(name));
            assertThat(written.out()).isEmpty();
            assertThat(written.err().contains("no place for diameters")).isEqualTo(!name.endsWith("csv"));
            assertThat(rows(planetfix("convert", folder.resolve(name), "--sigma-direction-arcsec", 3.5)))
                    .extracting(row -> row[0] + row[1] + row[2].substring(0, 12))
                    .hasSize(6)
                    .isEqualTo(rows(predict(view)).stream()
                            .map(row -> row[0] + row[1] + row[2].substring(0, 12))
                            .toList());
        }
        assertThat(Files.readString(folder.resolve("a.csv"))).isEqualTo(printed);
        assertThat(planetfix("convert", folder.resolve("a.csv"), "--out", folder.resolve("a.csv"))
                        .err())
                .contains("is an input");
    }

    @ParameterizedTest
    @CsvSource({
        "--observer Earth --body Earth --from 2021-01-01, is inside Earth",
        "--observer Earth --body Sun --from 2021-01-01, 'Sun'' is not one of Mercury'",
        "--observer Erth --body Mars --from 2021-01-01, Erth: no such file",
        "--observer Earth --body Mars --from 03/04/2021, --from:",
        "--observer Earth --body Mars --from 2021-01-02 --to 2021-01-01, --to is before --from",
        "--observer Earth --body Mars --from 2021-01-01 --to 2021-01-02 --step 10, needs a unit",
        "--observer Earth --body Mars --from 2021-01-01 --to 2021-01-02 --step 0s, at least",
        "--observer Earth --body Mars --from 2021-01-01 --to 2021-01-02 --step 1M, is not a span of time",
        "--observer Earth --body Mars --from 2021-01-01 --to 2022-01-01 --step 1s, 'limit of 5,000,000 steps'",
        "--observer Earth --body Mars --from 2021-01-01 --light bright, 'geometric, astrometric, apparent'",
        "--observer Earth --body Mars --from 2021-01-01 --sigma-direction-arcsec 0, must be positive",
        "--observer Earth --body Mars --from 2021-01-01 --ligth apparent, did you mean --light",
        "--observer Earth --body Mars --from 1965-06-01, for 1965-06-01: the bundled one covers 1969-12-05 to 2060-01-30",
        "--observer Earth --body Mars --from 2060-01-01 --to 2061-01-01, no planetary ephemeris for 2061-01-01"
    })
    void badInputGetsOneLineAndNoResult(String options, String message) {
        Run run = predict(options + " --out " + folder.resolve("out.csv"));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).startsWith("planetfix: ").contains(message);
        assertThat(folder).isEmptyDirectory();
    }
}
