package org.planetfix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planetfix.report.page.Browser;

class GuidanceTest {

    @TempDir
    Path out;

    /** On the last days of an approach to Mars, with few pictures. */
    private Run run(String command, Path folder, String... options) {
        List<Object> args = new ArrayList<>(List.of(command, "mars-approach", "--out", folder));
        Stream.of(
                        "duration=3d1h",
                        "schedule.interval=30min",
                        "filter.dynamics=n-body",
                        "truth.position_sigma=1000km",
                        "truth.velocity_sigma=1m/s",
                        "guidance={body: Mars, b_dot_t: 9000 km, b_dot_r: 0 km, corrections: [26 h, 3 d 6 h]}")
                .forEach(change -> args.add("--set=" + change));
        args.addAll(List.of(options));
        return Run.planetfix(args.toArray());
    }

    private static JsonNode summary(Run run, Path folder) throws IOException {
        assertThat(run.status()).as(run.toString()).isZero();
        return new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
    }

    private JsonNode guidance(String command, String... options) throws IOException {
        return summary(run(command, out, options), out).get("guidance");
    }

    @Test
    void thePlanAgreesWithRunsThatSteerByTheirOwnEstimates() throws Exception {
        String cutOff = "--set=guidance.cut_off=7h";
        JsonNode plan = guidance("plan", cutOff);
        JsonNode runs = guidance("simulate", cutOff, "--runs=30", "--arrival=Mars");

        for (String part : List.of("", "/corrections/0", "/corrections/1")) {
            for (String key : List.of("/delta_v_mean_m_s", "/delivery_rms_km")) {
                assertThat(plan.at(part + key).asDouble())
                        .as(part + key)
                        .isCloseTo(runs.at(part + key).asDouble(), withinPercentage(25));
            }
        }
        List<Map<String, String>> rows = Rows.of(Files.readString(out.resolve("runs.csv")));
        assertThat(mean(rows, row -> Rows.number(row, "delta_v_m_s")))
                .isCloseTo(runs.get("delta_v_mean_m_s").asDouble(), withinPercentage(1e-4));
        assertThat(Math.sqrt(mean(
                        rows,
                        row -> Math.pow(
                                Math.hypot(
                                        Rows.number(row, "delivered_b_dot_t_km") - 9000,
                                        Rows.number(row, "delivered_b_dot_r_km")),
                                2))))
                .isCloseTo(runs.get("delivery_rms_km").asDouble(), withinPercentage(0.01));
        // Each run believes that it has hit the aim.
        assertThat(rows)
                .allSatisfy(row -> assertThat(Rows.number(row, "b_dot_t_km"))
                        .isCloseTo(9000, within(3 * runs.get("delivery_rms_km").asDouble())));
        assertThat(rows)
                .allSatisfy(row -> assertThat(row.get("true_b_dot_r_km")).isEqualTo(row.get("delivered_b_dot_r_km")));
        assertThat(Browser.faults(out.resolve("report.html"), 1280)).isEmpty();
    }

    private static double mean(List<Map<String, String>> rows, ToDoubleFunction<Map<String, String>> figure) {
        return rows.stream().mapToDouble(figure).average().orElseThrow();
    }

    @Test
    void burnsThatAreTooSmallAreLeftOutAndTheDispersionStays() throws IOException {
        String[] none = {
            "--set=guidance.smallest_burn=1km/s",
            "--set=guidance.b_dot_t=",
            "--set=guidance.b_dot_r=",
            "--set=truth.velocity_sigma=0"
        };
        assertThat(guidance("simulate", none).get("delta_v_mean_m_s").asDouble())
                .isZero();
        JsonNode plan = guidance("plan", none);
        assertThat(plan.get("delta_v_99_m_s").asDouble()).isZero();
        assertThat(plan.get("delivery_rms_km").asDouble()).isCloseTo(1000 * Math.sqrt(2), withinPercentage(3));
    }

    @Test
    void theCommandedBurnsAloneGiveTheSameEstimatesAgain() throws IOException {
        JsonNode flown = summary(run("simulate", out, "--arrival=Mars"), out);
        Path again = out.resolve("again");
        JsonNode repeated = summary(
                Run.planetfix(
                        "navigate",
                        out.resolve("sightings.csv"),
                        "--initial",
                        out.resolve("initial.opm"),
                        "--scenario",
                        out.resolve("scenario-as-run.yaml"),
                        "--arrival=Mars",
                        "--out",
                        again),
                again);
        assertThat(repeated.at("/arrival/b_dot_t_km").asDouble())
                .isCloseTo(flown.at("/arrival/b_dot_t_km").asDouble(), within(0.5))
                .isCloseTo(9000, within(0.5));
        assertThat(repeated.get("final_velocity_sigma_m_s").asDouble())
                .isCloseTo(flown.get("final_velocity_sigma_m_s").asDouble(), withinPercentage(0.1));
    }

    @Test
    void sharesKeepTheirCorrections() throws IOException {
        JsonNode whole = guidance("simulate", "--runs=2");
        run("simulate", out.resolve("1"), "--runs=2", "--part=1/2");
        run("simulate", out.resolve("2"), "--runs=2", "--part=2/2");
        Path merged = out.resolve("merged");
        assertThat(summary(Run.planetfix("merge", out.resolve("1"), out.resolve("2"), "--out", merged), merged)
                        .get("guidance"))
                .isEqualTo(whole);
        assertThat(merged.resolve("runs.csv")).hasSameTextualContentAs(out.resolve("runs.csv"));
    }

    @Test
    void aTargetedBurnIsAnnouncedInTheOpmThatIsWritten() throws Exception {
        Path planned = out.resolve("planned");
        Run.planetfix("plan", "mars-approach", "--set=duration=1h", "--out", planned);
        Object[] target = {
            "target",
            "--initial",
            planned,
            "--at=2021-02-12T00:00:00",
            "--arrival=Mars",
            "--b-dot-t-km=-7000",
            "--b-dot-r-km=2000",
            "--out",
            out
        };
        JsonNode first = summary(Run.planetfix(target), out);
        assertThat(first.get("delta_v_m_s")).hasSize(3);
        assertThat(first.at("/arrival/b_dot_t_km").asDouble()).isCloseTo(-7000, within(0.1));
        assertThat(Browser.faults(out.resolve("report.html"), 500)).isEmpty();

        target[2] = out.resolve("final.opm");
        target[8] = planned;
        JsonNode second = summary(Run.planetfix(target), planned);
        assertThat(second.at("/arrival_uncorrected/b_dot_r_km").asDouble()).isCloseTo(2000, within(0.1));
        assertThat(second.get("delta_v_magnitude_m_s").asDouble()).isLessThan(1e-3);

        target[3] = "--at=2021-02-20T00:00:00";
        Run late = Run.planetfix(target);
        assertThat(late.status()).isEqualTo(2);
        assertThat(late.err()).hasLineCount(1).contains("the aim cannot be reached");
    }

    /**
     * The catalogue misplaces the asteroid by 220 km, and the true course has a B·T of 11.4 km and a B·R of −299.2 km.
     */
    @Test
    void anAsteroidIsAimedAtWhereTheFilterFoundIt() throws IOException {
        Path flyby = Path.of("src/test/resources/faults/asteroid-flyby");
        Path orbit = out.resolve("orbit");
        String beacons = "--beacons=" + flyby.resolve("nea-catalogue.csv");
        Run.planetfix(
                "navigate",
                flyby.resolve("clean.csv"),
                "--initial",
                flyby.resolve("nea.oem"),
                "--initial-sigma-km=20",
                "--initial-sigma-m-s=0.05",
                beacons,
                "--out",
                orbit);
        String last = new ObjectMapper()
                .readTree(orbit.resolve("summary.json").toFile())
                .get("final_time_utc")
                .asText();
        JsonNode burn = summary(
                Run.planetfix(
                        "target",
                        "--initial",
                        orbit,
                        "--at",
                        last,
                        beacons,
                        "--arrival=2028 AB1",
                        "--b-dot-t-km=0",
                        "--b-dot-r-km=-250",
                        "--out",
                        out),
                out);
        assertThat(burn.at("/arrival_uncorrected/b_dot_r_km").asDouble()).isCloseTo(-299.2, within(10.0));
        assertThat(burn.get("delivery_rms_km").asDouble()).isLessThan(10);
        assertThat(burn.at("/arrival/bound_km").asDouble())
                .isGreaterThan(2.99 * burn.get("delivery_rms_km").asDouble());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            guidance.body=                     | guidance.body: is missing
            guidance.body=Venus                | there is no encounter to steer to
            guidance.corrections=              | guidance.corrections: is missing
            guidance.corrections=1d,24h        | is when another correction is too
            guidance.corrections=1d,40d        | '40d' is not before the closest approach
            guidance.corrections=2020-01-01    | is before the start
            truth.dynamics=keplerian           | guidance needs n-body
            """)
    void guidanceThatMakesNoSenseIsRefused(String change, String message) {
        Run run = run("plan", out, "--set=" + change);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains(message);
    }
}
