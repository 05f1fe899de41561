package org.planetfix.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.planetfix.Fixtures.DAY;
import static org.planetfix.Fixtures.SKY;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.time.AbsoluteDate;
import org.planetfix.report.simulation.FlightRemarks;

class ScheduleTest {

    private static List<Double> hours(String... changes) {
        Schedule schedule = Sortie.scenario("earth-mars-cruise", changes).schedule();
        return IntStream.range(0, (int) schedule.size())
                .mapToObj(step -> schedule.date(step).durationFrom(schedule.start()) / 3600)
                .toList();
    }

    @Test
    void eachPhaseBeginsWithASessionAndKeepsWhatItDoesNotChange() {
        assertThat(
                        hours(
                                "duration=30h",
                                "schedule={every: 10 h, session: 2 h, interval: 1 h}",
                                "schedule.phases=[{after: 27 h, every: none}, {after: 11 h, every: 6 h}, {time: '2020-08-21T23:00:00', interval: 30 min}, {after: 9 d, interval: 1 s}]"))
                .containsExactly(
                        0.0, 1.0, 10.0, 11.0, 12.0, 17.0, 18.0, 23.0, 23.5, 24.0, 24.5, 27.0, 27.5, 28.0, 28.5, 29.0,
                        29.5, 30.0);
    }

    @Test
    void aPhaseChangesTheTargetFromItsFirstPictureOn() {
        Sortie sortie = Sortie.of(
                "earth-mars-cruise",
                "duration=41d",
                "schedule.interval=30min",
                "pointing.target=Jupiter",
                "schedule.phases=[{after: 15 d, target: Mars}]");
        AbsoluteDate change = sortie.flight().firstGuess().getDate().shiftedBy(15 * DAY);
        assertThat(sortie.sightings())
                .hasSize(20)
                .allMatch(sighting ->
                        sighting.body().name().equals(sighting.date().isBefore(change) ? "Jupiter" : "Mars"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [{interval: 1 h}]                                | phases.1.time: is missing
            [{after: 1 d}, {after: 24 h}]                    | is when another phase begins too
            [{after: 1 d, every: 1 h}]                       | makes a session longer than schedule.phases.1.every
            [{after: 1 d, every: none, interval: 1 s}]       | and the limit is 1,000,000
            [{time: 2019-01-01, every: 1 d}]                 | is before the start
            """)
    void aPhaseThatMakesNoSenseIsRefused(String phases, String message) {
        assertThatThrownBy(() -> hours("schedule.phases=" + phases)).hasMessageContaining(message);
    }

    @Test
    void whenNothingIsSeenTheLimitThatFailedIsNamedAndItsKeyOnlyIfItIsClose() {
        // Neptune's magnitude stays between 7.7 and 8.0.
        assertThat(remarks("pointing.faintest_magnitude=7"))
                .contains("Neptune")
                .containsPattern("fainter by 0\\.[789] ")
                .contains("set pointing.faintest_magnitude")
                .doesNotContain("sun_exclusion");
        assertThat(remarks("pointing.faintest_magnitude=2"))
                .containsPattern("fainter by 5\\.[789] ")
                .doesNotContain("faintest_magnitude");
    }

    private static String remarks(String change) {
        RunResult result = Sortie.of("earth-mars-cruise", "duration=1h", "pointing.target=Neptune", change)
                .result();
        return FlightRemarks.of(result, SKY).toString();
    }
}
