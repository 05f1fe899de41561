package org.planetfix.simulation.montecarlo;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.exception.MathRuntimeException;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.NavigationException;
import org.planetfix.estimation.Navigator;
import org.planetfix.estimation.Update;
import org.planetfix.estimation.Verdict;
import org.planetfix.simulation.Ending;
import org.planetfix.simulation.Flight;
import org.planetfix.simulation.Listener;
import org.planetfix.simulation.RunResult;
import org.planetfix.simulation.Scenario;
import org.planetfix.simulation.Score;
import org.planetfix.simulation.Steering;
import org.planetfix.simulation.sensor.PictureStatus;
import org.planetfix.simulation.truth.ImpactException;
import org.planetfix.sky.Body;
import org.planetfix.sky.SolarSystem;

/**
 * One run of a Monte Carlo.
 *
 * @param history its score at each of the study's dates; empty if the run broke off
 * @param end null if the run broke off
 * @param used the number of sightings that the filter took
 * @param failure why it counts as failed, or null
 * @param steering null if the course was not corrected, or the run broke off
 * @param integrity null if the run has no verdict, or was stored by a release that gave no bound
 */
public record Trial(
        long seed,
        List<Score> history,
        @Nullable FinalState end,
        int used,
        int rejected,
        int missed,
        Ending ending,
        @Nullable String failure,
        @Nullable Steering steering,
        @Nullable Integrity integrity) {

    static Trial run(Scenario scenario, long seed, List<AbsoluteDate> dates) {
        try {
            Flight flight = new Flight(scenario, seed);
            Scorer scorer = new Scorer(scenario, flight, dates);
            RunResult result = flight.fly(scorer.navigator, new Listener() {});
            Verdict verdict = result.verdict();
            FinalState end = scorer.finish(scenario.navigation().sky());
            return new Trial(
                    seed,
                    scorer.history,
                    end,
                    verdict == null ? 0 : verdict.directions().used(),
                    verdict == null ? 0 : verdict.directions().rejected(),
                    result.count(PictureStatus.MISSED),
                    result.ending(),
                    result.failure().orElse(null),
                    result.steering(),
                    verdict == null
                            ? null
                            : Integrity.of(
                                    verdict, flight.truthAt(verdict.estimate().getDate())));
        } catch (ImpactException | NavigationException | OrekitException | MathRuntimeException e) {
            return new Trial(
                    seed,
                    List.of(),
                    null,
                    0,
                    0,
                    0,
                    Ending.BROKE_OFF,
                    "the run broke off: " + e.getMessage(),
                    null,
                    null);
        }
    }

    /** Its score at the end; all NaN if it broke off. */
    public Score last() {
        return history.isEmpty() ? Score.over(List.of()) : history.get(history.size() - 1);
    }

    /** Scores the latest estimate at each date, carried forward where there was no sighting then. */
    private static final class Scorer {
        private final Navigator navigator;
        private final Flight flight;
        private final List<AbsoluteDate> dates;
        private final List<Score> history = new ArrayList<>();
        private Estimate latest;
        private @Nullable Body sighted;

        Scorer(Scenario scenario, Flight flight, List<AbsoluteDate> dates) {
            this.navigator = scenario.navigation().start(flight.firstGuess(), this::settled);
            this.flight = flight;
            this.dates = dates;
            this.latest = flight.firstGuess();
        }

        private void settled(Update update) {
            scoreBefore(update.estimate().getDate());
            latest = update.estimate();
            sighted = update.sighting().body();
        }

        FinalState finish(SolarSystem sky) {
            scoreBefore(AbsoluteDate.FUTURE_INFINITY);
            AbsoluteDate end = dates.get(dates.size() - 1);
            FinalState state = FinalState.of(
                    sky, end, latest.orbit().getPVCoordinates(), latest.covariance(), flight.truthAt(end));
            return sighted == null ? state : state.alsoFrom(sighted, flight.whereabouts(sighted), latest, sky);
        }

        private void scoreBefore(AbsoluteDate limit) {
            while (history.size() < dates.size() && dates.get(history.size()).isBefore(limit)) {
                AbsoluteDate date = dates.get(history.size());
                if (latest.getDate().isBefore(date)) {
                    latest = navigator.predict(latest, date);
                }
                history.add(Score.of(latest, flight.truthAt(date)));
            }
        }
    }
}
