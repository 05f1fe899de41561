package org.planetfix.report.arrival;

import static org.planetfix.report.arrival.Destination.km;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.planetfix.estimation.Burn;
import org.planetfix.estimation.Verdict;
import org.planetfix.files.text.Times;
import org.planetfix.planning.BPlane;
import org.planetfix.planning.Correction;
import org.planetfix.report.page.Json;
import org.planetfix.report.page.Page;
import org.planetfix.report.page.Page.Figure;
import org.planetfix.report.page.Remark;
import org.planetfix.report.page.Report;
import org.planetfix.report.page.Table;
import org.planetfix.report.page.Words;

/** One correction: its Δv, and the B-plane before and after it. */
public record CorrectionReport(Destination destination, Correction correction) {

    private record NamedPlane(String name, BPlane plane) {}

    /** The verdict is that of the orbit which was corrected, or null if that came from no filter. */
    public Report write(String spacecraft, @Nullable Verdict verdict) {
        Burn burn = correction.burn();
        Vector3D deltaV = burn.deltaV();
        BPlane before = correction.before();
        Json arrival = destination.json(correction.after());
        Report report = new Report("Correction: " + spacecraft, "Toward " + destination.body())
                .say("A burn of " + Words.speed(deltaV.getNorm()) + " at " + Words.date(burn.date(), destination.sky())
                        + " reaches the aim.")
                .say(Words.format(
                        "In ICRF axes it is [%.4f, %.4f, %.4f] m/s.", deltaV.getX(), deltaV.getY(), deltaV.getZ()))
                .say("Without it, B·T is " + km(before.bDotT()) + " and B·R " + km(before.bDotR()) + ".")
                .say(destination.inWords(correction.after()));
        if (verdict != null && !verdict.trusted()) {
            report.add(new Remark(
                    "orbit-untrusted",
                    true,
                    "The filter did not trust this orbit, so neither is the burn to be trusted."));
        } else if (verdict != null) {
            double within = correction.bound(verdict.bound());
            report.say("The bound on that aim point is " + Words.length(within) + ".");
            arrival.put("bound_km", within / 1e3);
        }
        return report.put("time_utc", Times.of(destination.sky()).format(burn.date()))
                .put("delta_v_m_s", deltaV.toArray())
                .put("delta_v_magnitude_m_s", deltaV.getNorm())
                .put("execution_sigma_m_s", burn.sigma())
                .put("delivery_rms_km", rmsMiss() / 1e3)
                .put("arrival", arrival)
                .put("arrival_uncorrected", destination.json(before))
                .draw(this::draw);
    }

    private double rmsMiss() {
        return Math.hypot(correction.after().sigma(0), correction.after().sigma(1));
    }

    private void draw(Page page) {
        BPlane before = correction.before();
        BPlane after = correction.after();
        BPlanePlots plots = new BPlanePlots(destination.body(), after);
        plots.addUncorrected(before);
        String execution = "± " + Words.speed(correction.burn().sigma()) + " on each axis (1σ)";
        page.figures(
                new Figure("Δv", Words.speed(correction.burn().deltaV().getNorm()), execution),
                new Figure("Delivery", Words.length(rmsMiss()), "the RMS miss to expect"),
                new Figure("Aim moved by", Words.length(after.point().distance(before.point())), "on the B-plane"));
        destination
                .section(
                        page,
                        "The delivery ellipse holds the orbit's own errors, the burn's execution and the process noise of the way.")
                .plots(plots.all())
                .table(new Table<>(
                                List.of(new NamedPlane("Without the burn", before), new NamedPlane("With it", after)))
                        .column("Course", NamedPlane::name)
                        .column("B·T", row -> km(row.plane.bDotT()))
                        .column("B·R", row -> km(row.plane.bDotR()))
                        .column("Closest approach", row -> Words.date(row.plane.closestApproach(), destination.sky()))
                        .column("From the centre", row -> km(row.plane.closestDistance()))
                        .column("3σ ellipse", row -> Destination.threeSigma(row.plane)));
    }
}
