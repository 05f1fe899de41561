package org.planetfix.report.montecarlo;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planetfix.files.output.ResultFolder;
import org.planetfix.files.table.CsvWriter;
import org.planetfix.files.text.Keyword;
import org.planetfix.report.arrival.RunArrivals;
import org.planetfix.simulation.Score;
import org.planetfix.simulation.Steering;
import org.planetfix.simulation.montecarlo.Trial;

/** {@code runs.csv}: a row for each run of a Monte Carlo, or of one share of it. */
final class RunsCsv {

    private static final String COLUMNS = "run,seed,status,sightings_used,sightings_rejected,pictures_missed,"
            + "final_position_error_km,final_position_sigma_km,final_velocity_error_m_s,final_velocity_sigma_m_s,"
            + "final_nees,reason";

    /** The columns that only some studies have. A run that lacks its figure gives NaN. */
    private final Map<String, ToDoubleFunction<Trial>> more = new LinkedHashMap<>();

    private RunsCsv(List<Trial> trials, @Nullable RunArrivals arrivals) {
        List<Steering> guided = MonteCarloReport.present(trials, Trial::steering);
        if (!guided.isEmpty()) {
            Function<Trial, Optional<Steering>> steering = trial -> Optional.ofNullable(trial.steering());
            add("delta_v_m_s", steering, Steering::deltaV);
            add(
                    "delivered_b_dot_t_km",
                    steering,
                    run -> run.aim().add(run.miss()).getX() / 1e3);
            add(
                    "delivered_b_dot_r_km",
                    steering,
                    run -> run.aim().add(run.miss()).getY() / 1e3);
            add("delivery_miss_km", steering, run -> run.miss().getNorm() / 1e3);
            IntStream.range(0, guided.get(0).corrections().size())
                    .forEach(k -> add(
                            "delta_v_" + (k + 1) + "_m_s",
                            steering,
                            run -> run.corrections().get(k).deltaV()));
        }
        if (trials.stream().anyMatch(trial -> trial.integrity() != null)) {
            add("final_position_bound_km", trial -> Optional.ofNullable(trial.integrity()), run -> run.bound() / 1e3);
        }
        // A share has no arrivals until it is merged, so their columns come last.
        if (arrivals != null) {
            add("b_dot_t_km", arrivals::of, run -> run.estimated().bDotT() / 1e3);
            add("b_dot_r_km", arrivals::of, run -> run.estimated().bDotR() / 1e3);
            add("b_dot_t_sigma_km", arrivals::of, run -> run.estimated().sigma(0) / 1e3);
            add("b_dot_r_sigma_km", arrivals::of, run -> run.estimated().sigma(1) / 1e3);
            add("true_b_dot_t_km", arrivals::of, run -> run.truth().getX() / 1e3);
            add("true_b_dot_r_km", arrivals::of, run -> run.truth().getY() / 1e3);
        }
    }

    private <T> void add(String name, Function<Trial, Optional<T>> part, ToDoubleFunction<T> figure) {
        more.put(name, trial -> part.apply(trial).map(figure::applyAsDouble).orElse(Double.NaN));
    }

    /** Writes the file, with the columns of the arrivals if there are any. */
    static void write(ResultFolder folder, int runsBefore, List<Trial> trials, @Nullable RunArrivals arrivals) {
        folder.write("runs.csv", out -> new RunsCsv(trials, arrivals).write(out, runsBefore, trials));
    }

    private void write(Writer out, int runsBefore, List<Trial> trials) throws IOException {
        CsvWriter csv = new CsvWriter(
                out, Stream.concat(Stream.of(COLUMNS), more.keySet().stream()).toArray(String[]::new));
        for (int i = 0; i < trials.size(); i++) {
            Trial trial = trials.get(i);
            Score last = trial.last();
            csv.fixed(runsBefore + i + 1, 0)
                    .text(Long.toString(trial.seed()))
                    .text(Keyword.of(trial.ending()))
                    .fixed(trial.used(), 0)
                    .fixed(trial.rejected(), 0)
                    .fixed(trial.missed(), 0)
                    .significant(last.positionError() / 1e3, 7)
                    .significant(last.positionSigma() / 1e3, 7)
                    .significant(last.velocityError(), 7)
                    .significant(last.velocitySigma(), 7)
                    .significant(last.nees(), 7)
                    .text(Objects.requireNonNullElse(trial.failure(), ""));
            more.values().forEach(figure -> csv.significant(figure.applyAsDouble(trial), 9));
            csv.endRow();
        }
    }
}
