package org.planetfix.report.arrival;

import static org.planetfix.report.arrival.Destination.km;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.orekit.time.AbsoluteDate;
import org.planetfix.files.text.Times;
import org.planetfix.planning.Delivery;
import org.planetfix.report.page.Json;
import org.planetfix.report.page.Page;
import org.planetfix.report.page.Plot;
import org.planetfix.report.page.Plot.Style;
import org.planetfix.report.page.Report;
import org.planetfix.report.page.Table;
import org.planetfix.report.page.Trace;
import org.planetfix.report.page.Words;
import org.planetfix.simulation.Steering;
import org.planetfix.sky.SolarSystem;

/**
 * What the corrections cost and how closely they deliver: in one run, over many, or by a covariance analysis.
 *
 * @param steering any one flight's, for the aim and the dates that all share
 * @param deliveries one for each correction, and last that of all together
 * @param runs empty for a covariance analysis
 */
public record GuidanceReport(Steering steering, List<Delivery> deliveries, List<Steering> runs, SolarSystem sky) {

    private static final double HIGH = 99;

    /** Tells of the runs that were guided and came to their end, if there are any. */
    public static void addRuns(Report report, List<Steering> runs, SolarSystem sky) {
        if (runs.isEmpty()) {
            return;
        }
        List<Delivery> deliveries = new ArrayList<>();
        for (int k = 0; k < runs.get(0).corrections().size(); k++) {
            int index = k;
            Function<Steering, Steering.Flown> flown = run -> run.corrections().get(index);
            deliveries.add(delivery(runs, run -> flown.apply(run).deltaV(), flown.andThen(Steering.Flown::miss)));
        }
        deliveries.add(delivery(runs, Steering::deltaV, Steering::miss));
        new GuidanceReport(runs.get(0), deliveries, runs, sky).addTo(report);
    }

    private static Delivery delivery(
            List<Steering> runs, ToDoubleFunction<Steering> deltaV, Function<Steering, Vector2D> miss) {
        return Delivery.of(
                runs.stream().mapToDouble(deltaV).toArray(),
                runs.stream().map(miss).filter(point -> !point.isNaN()).toList());
    }

    private int count() {
        return steering.corrections().size();
    }

    private Delivery whole() {
        return deliveries.get(count());
    }

    private AbsoluteDate date(int correction) {
        return steering.corrections().get(correction).command().date();
    }

    private String aim() {
        return "B·T " + km(steering.aim().getX()) + " and B·R "
                + km(steering.aim().getY());
    }

    public void addTo(Report report) {
        boolean one = runs.size() == 1;
        String high = " on average, and " + Words.speed(whole().deltaV(HIGH)) + " is enough for 99% of flights";
        String miss = Double.isNaN(whole().rmsMiss())
                ? "No true course comes near " + steering.body()
                : "The true miss at " + steering.body() + " is " + Words.length(whole().rmsMiss()) + (one ? "" : " RMS")
                        + ", from an aim at " + aim();
        report.say("The Δv of " + Words.count(count(), "correction") + " is " + Words.speed(whole().meanDeltaV())
                + (one ? "" : high) + ". " + miss + ".");
        List<Json> corrections = IntStream.range(0, count())
                .mapToObj(
                        k -> Json.of("time_utc", Times.of(sky).format(date(k))).with(json(deliveries.get(k))))
                .toList();
        Json json = Json.of("body", steering.body())
                .with("b_dot_t_km", steering.aim().getX() / 1e3)
                .with("b_dot_r_km", steering.aim().getY() / 1e3)
                .with(json(whole()))
                .with("corrections", corrections);
        report.put("guidance", json).draw(this::draw);
    }

    private static Json json(Delivery delivery) {
        return Json.of("delta_v_mean_m_s", delivery.meanDeltaV())
                .with("delta_v_99_m_s", delivery.deltaV(HIGH))
                .with("delivery_rms_km", delivery.rmsMiss() / 1e3);
    }

    private void draw(Page page) {
        page.section("Guidance to " + steering.body())
                .text("Each correction is designed from the filter's own estimate, for an aim at " + aim()
                        + ". Its delivery is the true miss on the B-plane if no later one were flown."
                        + (runs.size() > 1 && runs.size() < 100
                                ? " With under 100 runs, the Δv for 99% of flights is the largest run's."
                                : ""))
                .table(new Table<>(IntStream.rangeClosed(0, count()).boxed().toList())
                        .column("", k -> k == count() ? "All" : "Correction " + (k + 1))
                        .column("Time", k -> k == count() ? "" : Words.date(date(k), sky))
                        .column("Δv, mean", k -> Words.speed(deliveries.get(k).meanDeltaV()))
                        .column("Δv, 99%", k -> Words.speed(deliveries.get(k).deltaV(HIGH)))
                        .column(
                                "Delivery, RMS",
                                k -> Words.orDash(deliveries.get(k).rmsMiss(), Words::length)))
                .plots(
                        runs.size() == 1
                                ? new Plot[] {arrivals(), progress()}
                                : new Plot[] {arrivals(), spread(), progress()});
    }

    private Plot arrivals() {
        Plot plot = BPlanePlots.map("Where the flights arrive");
        if (runs.size() != 1) {
            plot.add(
                            "3σ",
                            Style.AREA,
                            BPlanePlots.threeSigma(steering.aim().add(whole().meanMiss()), whole().ellipse()))
                    .caption("The 3σ ellipse of the true arrivals holds 98.9% of them, if they are Gaussian.");
        }
        Stream<Vector2D> arrivals = runs.stream().map(run -> run.aim().add(run.miss()));
        return plot.add("True arrival", Style.DOTS, BPlanePlots.dots(arrivals))
                .add("Aim point", Style.MARKER, BPlanePlots.dot(steering.aim()));
    }

    private Plot spread() {
        Trace share = new Trace();
        for (double percent = 0.5; percent < 100; percent += 0.5) {
            share.add(whole().deltaV(percent), percent);
        }
        return Plot.against("Δv of all corrections (m/s)", "Flights for which a Δv is enough", "%")
                .add("Share of flights", Style.AREA, share)
                .event("mean", whole().meanDeltaV(), whole().meanDeltaV())
                .event("99%", whole().deltaV(HIGH), whole().deltaV(HIGH));
    }

    private Plot progress() {
        Trace miss = new Trace();
        List<String> names = new ArrayList<>();
        for (int k = 0; k < count(); k++) {
            miss.add(k, deliveries.get(k).rmsMiss() / 1e3);
            names.add(Words.date(date(k), sky).substring(0, 16));
        }
        return Plot.against("Correction (UTC)", "Delivery after each correction", "km")
                .logarithmic()
                .withColumns(names)
                .add("RMS miss", Style.DOTS, miss)
                .add("RMS miss", Style.LINE, miss);
    }
}
