package org.planetfix.report.plan;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.planetfix.estimation.ErrorBound;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Finding;
import org.planetfix.estimation.Verdict;
import org.planetfix.files.text.Keyword;
import org.planetfix.files.text.Times;
import org.planetfix.planning.Forecast;
import org.planetfix.report.arrival.ArrivalReport;
import org.planetfix.report.arrival.Destination;
import org.planetfix.report.arrival.GuidanceReport;
import org.planetfix.report.flight.FlightReport;
import org.planetfix.report.flight.Sampled;
import org.planetfix.report.page.Page.Figure;
import org.planetfix.report.page.Report;
import org.planetfix.report.page.Words;
import org.planetfix.report.simulation.FlightRemarks;
import org.planetfix.simulation.RunResult;
import org.planetfix.simulation.Schedule;
import org.planetfix.simulation.sensor.PictureStatus;
import org.planetfix.sky.SolarSystem;

/** The report of a planned flight. */
public final class PlanReport {

    private PlanReport() {}

    /**
     * Makes it.
     *
     * @param sweep adds what came of other settings, if anything, after the opening and before all else
     */
    public static Report of(
            String name, PlannedFlight flight, @Nullable Destination destination, Consumer<Report> sweep) {
        SolarSystem sky = flight.world().sky();
        Schedule schedule = flight.scenario().schedule();
        RunResult result = flight.result();
        Report report = new Report(
                "Plan: " + name,
                "Covariance analysis of " + Words.duration(schedule.duration()) + ", from "
                        + Words.date(schedule.start(), sky));
        // Sightings with no noise always fit too well.
        FlightRemarks.of(result, sky).stream()
                .filter(remark -> !remark.kind().equals(Keyword.of(Finding.Kind.NOISE_OVERSTATED)))
                .forEach(report::add);
        Verdict verdict = result.verdict();
        if (verdict == null) {
            sweep.accept(report.say("This plan fails."));
            flight.visibility().addTo(report);
            return report.put("sightings", 0).put("pictures_scheduled", result.pictures());
        }
        Forecast last = flight.forecasts().get(flight.forecasts().size() - 1);
        open(report, last, verdict.bound(), result, sky);
        sweep.accept(report);
        new BudgetReport(flight.forecasts(), sky).addTo(report);
        if (!flight.deliveries().isEmpty()) {
            new GuidanceReport(requireNonNull(result.steering()), flight.deliveries(), List.of(), sky).addTo(report);
        }
        if (destination != null) {
            Sampled<Estimate> cutoffs = new Sampled<>(ArrivalReport.CUTOFFS);
            flight.forecasts().forEach(forecast -> cutoffs.add(forecast.estimate()));
            Consumer<ArrivalReport> truth =
                    arrival -> arrival.addTrueErrors(flight.told(flight.world()), last.trueEstimate());
            ArrivalReport.addTo(report, destination, flight.navigation(), verdict, cutoffs.items(), truth);
        }
        flight.visibility().addTo(report);
        // The bound's keys come late, so that a sweep's first columns are the σ.
        FlightReport.addBound(report, verdict.bound());
        return report.put("sightings", result.count(PictureStatus.SEEN))
                .put("pictures_scheduled", result.pictures())
                .put("final_time_utc", Times.of(sky).format(last.getDate()));
    }

    private static void open(Report report, Forecast last, ErrorBound bound, RunResult result, SolarSystem sky) {
        Estimate claimed = last.estimate();
        Estimate real = last.trueEstimate();
        int sightings = result.count(PictureStatus.SEEN);
        if (!report.trusted()) {
            report.say("This plan is not to be trusted.");
        }
        report.say("The filter's σ will be " + Words.length(claimed.positionSigma()) + " in position and "
                + Words.speed(claimed.velocitySigma()) + " in velocity.");
        report.say("That is at " + Words.date(last.getDate(), sky) + ", after " + Words.count(sightings, "sighting")
                + ". The position will be within " + Words.length(bound.position()) + "; " + bound.explanation() + ".");
        report.draw(page -> page.figures(
                new Figure("Position σ", Words.length(claimed.positionSigma()), "the filter's own"),
                new Figure("True position σ", Words.length(real.positionSigma()), "the RMS error to expect"),
                new Figure("Velocity σ", Words.speed(claimed.velocitySigma()), "the filter's own"),
                new Figure("True velocity σ", Words.speed(real.velocitySigma()), "the RMS error to expect"),
                new Figure("Sightings", Words.count(sightings), "from " + Words.count(result.pictures(), "picture"))));
    }
}
