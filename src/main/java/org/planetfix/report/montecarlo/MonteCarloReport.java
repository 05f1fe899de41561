package org.planetfix.report.montecarlo;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.planetfix.files.output.ResultFolder;
import org.planetfix.report.arrival.GuidanceReport;
import org.planetfix.report.arrival.RunArrivals;
import org.planetfix.report.page.Page;
import org.planetfix.report.page.Page.Figure;
import org.planetfix.report.page.Plot;
import org.planetfix.report.page.Plot.Style;
import org.planetfix.report.page.Remark;
import org.planetfix.report.page.Report;
import org.planetfix.report.page.Table;
import org.planetfix.report.page.Trace;
import org.planetfix.report.page.Words;
import org.planetfix.simulation.Score;
import org.planetfix.simulation.montecarlo.MonteCarlo;
import org.planetfix.simulation.montecarlo.Trial;
import org.planetfix.sky.SolarSystem;

/** The results of a Monte Carlo: the spread of the errors against the filter's own σ, and NEES against its bounds. */
public final class MonteCarloReport {

    /** The mean NEES of a true covariance falls beyond each of its bounds with this probability. */
    private static final double TAIL = 0.005;

    /** Very many runs show up any flaw; a mean NEES under this one means a σ that is right to about 10%. */
    private static final double HARMLESS_NEES = 7.5;

    private static final double TOLERABLE_FAILURES = 0.05;
    private static final int FAILURES_LISTED = 20;

    private final MonteCarlo study;
    private final SolarSystem sky;
    private final int runs;
    private final Score end;
    private final double lowNees;
    private final double highNees;

    private MonteCarloReport(MonteCarlo study, SolarSystem sky) {
        this.study = study;
        this.sky = sky;
        runs = study.trials().size();
        end = Score.over(study.atTheEnd());
        lowNees = study.neesBound(TAIL);
        highNees = study.neesBound(1 - TAIL);
    }

    /** Writes {@code runs.csv}, and makes the report. The arrivals are null if none was asked for. */
    public static Report write(
            ResultFolder folder,
            String name,
            long seed,
            MonteCarlo study,
            @Nullable RunArrivals arrivals,
            SolarSystem sky) {
        RunsCsv.write(folder, 0, study.trials(), arrivals);
        Report report =
                new Report("Monte Carlo: " + name, Words.count(study.trials().size(), "simulated run"));
        new MonteCarloReport(study, sky).addTo(report);
        RunEnds.addBounds(report, present(study.trials(), Trial::integrity));
        RunEnds.addAxes(report, present(study.trials(), Trial::end), sky);
        GuidanceReport.addRuns(report, present(study.trials(), Trial::steering), sky);
        if (arrivals != null) {
            arrivals.addTo(report);
        }
        return report.put("scenario", name).put("seed", seed);
    }

    /** Some part of each run that has it. */
    static <T> List<T> present(List<Trial> trials, Function<Trial, @Nullable T> part) {
        return trials.stream()
                .flatMap(trial -> Stream.<T>ofNullable(part.apply(trial)))
                .toList();
    }

    private void addTo(Report report) {
        if (!study.failed().isEmpty()) {
            report.add(failures());
        }
        if (end.nees() > highNees) {
            report.add(new Remark(
                    "overconfident", end.nees() > HARMLESS_NEES, "The filter's σ is smaller than its errors warrant."));
        }
        if (!report.trusted()) {
            report.say("This navigation is not to be trusted.");
        }
        report.say("Over " + Words.count(runs, "simulated run") + ", the RMS final error is "
                + Words.length(end.positionError()) + " and " + Words.speed(end.velocityError()) + ".");
        report.say("The filter's own σ is " + Words.length(end.positionSigma()) + " and "
                + Words.speed(end.velocitySigma()) + ", at "
                + Words.date(study.dates().get(study.dates().size() - 1), sky) + ".");
        report.say("The mean final NEES is " + Words.number(end.nees()) + ", where a true covariance gives "
                + Words.number(lowNees) + " to " + Words.number(highNees) + " in 99 studies of 100"
                + (end.nees() < lowNees ? ": the filter's σ is on the safe side." : "."));
        if (study.failed().isEmpty()) {
            report.say("No run failed.");
        }
        report.put("runs", runs)
                .put("runs_failed", study.failed().size())
                .put("sightings_used", total(Trial::used))
                .put("sightings_rejected", total(Trial::rejected))
                .put("final_position_sigma_km", end.positionSigma() / 1e3)
                .put("final_velocity_sigma_m_s", end.velocitySigma())
                .put("final_position_error_km", end.positionError() / 1e3)
                .put("final_velocity_error_m_s", end.velocityError())
                .put("final_nees", end.nees())
                .put("final_nees_bounds", List.of(lowNees, highNees))
                .draw(this::draw);
    }

    private long total(ToLongFunction<Trial> count) {
        return study.trials().stream().mapToLong(count).sum();
    }

    private Remark failures() {
        Map<String, Integer> reasons = new TreeMap<>();
        study.failed()
                .forEach(trial -> reasons.merge(String.valueOf(trial.failure()).split(":", 2)[0], 1, Integer::sum));
        String why = reasons.entrySet().stream()
                .map(reason -> "in " + Words.count(reason.getValue()) + ", " + reason.getKey())
                .collect(Collectors.joining("; "));
        int failed = study.failed().size();
        boolean brokeOff = study.atTheEnd().size() < runs;
        return new Remark(
                "runs-failed",
                brokeOff || failed > TOLERABLE_FAILURES * runs,
                Words.count(failed) + " of " + Words.count(runs, "run") + " failed: " + why + ". "
                        + (brokeOff ? "Those that broke off have no figures; the others" : "They")
                        + " count in every figure, and runs.csv lists them.");
    }

    private void draw(Page page) {
        List<Score> rms = IntStream.range(0, study.dates().size())
                .mapToObj(date -> Score.over(study.at(date)))
                .toList();
        Plot nees = Plot.overTime("Mean NEES", "")
                .add("mean of the runs", Style.LINE, trace(date -> rms.get(date).nees()))
                .level("upper χ² bound", highNees)
                .level("lower χ² bound", lowNees)
                .caption("The normalised error squared of the six states. With a true covariance, its"
                        + " mean is between the bounds 99% of the time. Above them, σ is too small.");
        String position = "RMS; σ is " + Words.length(end.positionSigma());
        String velocity = "RMS; σ is " + Words.speed(end.velocitySigma());
        page.figures(
                        new Figure("Position error", Words.length(end.positionError()), position),
                        new Figure("Velocity error", Words.speed(end.velocityError()), velocity),
                        new Figure("Mean NEES", Words.number(end.nees()), "6 if the covariance is true"),
                        new Figure("Failed runs", Words.count(study.failed().size()), "of " + Words.count(runs)))
                .section("Errors")
                .text("Each error is the distance to the truth, and σ is the root of the covariance's trace. A true"
                        + " covariance puts the RMS error on σ, and nearly every run under 3σ.")
                .plots(
                        spread("Position error", "km", rms, s -> s.positionError() / 1e3, s -> s.positionSigma() / 1e3),
                        spread("Velocity error", "m/s", rms, Score::velocityError, Score::velocitySigma))
                .section("Honesty")
                .plots(nees, finalErrors());
        if (!study.failed().isEmpty()) {
            page.section("Failed runs")
                    .text("To see one in full, fly a single run with its seed.")
                    .table(new Table<>(study.failed().stream()
                                    .limit(FAILURES_LISTED)
                                    .toList())
                            .column("Seed", trial -> Long.toString(trial.seed()))
                            .column("What happened", trial -> String.valueOf(trial.failure())));
        }
    }

    private Plot spread(
            String title, String unit, List<Score> rms, ToDoubleFunction<Score> error, ToDoubleFunction<Score> sigma) {
        return Plot.overTime(title, unit)
                .logarithmic()
                .add("3σ", Style.AREA, trace(date -> 3 * sigma.applyAsDouble(rms.get(date))))
                .add("worst run", Style.LINE, percentile(error, 100))
                .add("RMS", Style.LINE, trace(date -> error.applyAsDouble(rms.get(date))))
                .add("σ", Style.DASHED, trace(date -> sigma.applyAsDouble(rms.get(date))))
                .add("best quarter", Style.LINE, percentile(error, 25))
                .caption("Three runs in four lie between the best quarter and the worst run.");
    }

    private Trace percentile(ToDoubleFunction<Score> error, double percent) {
        return trace(date ->
                StatUtils.percentile(study.at(date).stream().mapToDouble(error).toArray(), percent));
    }

    private Plot finalErrors() {
        Trace succeeded = new Trace();
        Trace failed = new Trace();
        for (int i = 0; i < runs; i++) {
            Trial trial = study.trials().get(i);
            (trial.failure() == null ? succeeded : failed)
                    .add(i + 1, trial.last().positionError() / trial.last().positionSigma());
        }
        return Plot.against("Run", "Final position error, in the run's own σ", "σ")
                .add("run", Style.DOTS, succeeded)
                .add("failed run", Style.OUTLIERS, failed)
                .level("3σ", 3)
                .caption("With a true covariance, at most 3 runs in 1,000 are above the line.");
    }

    private Trace trace(IntToDoubleFunction atDate) {
        Trace trace = new Trace();
        for (int date = 0; date < study.dates().size(); date++) {
            trace.add(Plot.time(study.dates().get(date), sky), atDate.applyAsDouble(date));
        }
        return trace;
    }
}
