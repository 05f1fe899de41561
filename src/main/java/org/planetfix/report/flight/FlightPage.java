package org.planetfix.report.flight;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hipparchus.linear.RealVector;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Navigation;
import org.planetfix.estimation.Verdict;
import org.planetfix.estimation.motion.Cartesian;
import org.planetfix.report.page.Page;
import org.planetfix.report.page.Page.Figure;
import org.planetfix.report.page.Plot;
import org.planetfix.report.page.Table;
import org.planetfix.report.page.Words;

/** Draws the sections that every flight's report has. */
record FlightPage(Navigation navigation, Verdict verdict, History history, boolean trusted) {

    void accuracy(Page page) {
        page.figures(figures().toArray(Figure[]::new))
                .section("Accuracy")
                .text("σ is the root of the covariance's trace: the RMS size of the error that the filter expects. "
                        + (navigation.smooths()
                                ? "The estimates are smoothed: each rests on the later sightings too."
                                : "Each estimate rests on the sightings up to its date, and is carried across gaps."))
                .plots(marked(history.accuracy.overall()));
        LocalOrbit last = history.last();
        Orbit axes = last.relative().orbit();
        List<Map.Entry<String, Rtn>> byAxis = new ArrayList<>();
        byAxis.add(Map.entry("σ", Rtn.sigmas(verdict.estimate(), axes)));
        if (last.isNearABody()) {
            byAxis.add(Map.entry("σ, relative", Rtn.sigmas(last.relative())));
        }
        history.truth.atTheEnd().ifPresent(miss -> byAxis.add(Map.entry("error", Rtn.of(miss.error(), axes))));
        Rtn.tabulate(page, last.centre(), byAxis);
    }

    private List<Figure> figures() {
        Estimate last = verdict.estimate();
        Verdict.Count directions = verdict.directions();
        String when = trusted ? "at the last sighting" : "as claimed; not to be trusted";
        List<Figure> figures = new ArrayList<>();
        figures.add(new Figure("Position σ", Words.length(last.positionSigma()), when));
        figures.add(new Figure("Velocity σ", Words.speed(last.velocitySigma()), when));
        history.truth.atTheEnd().ifPresent(miss -> {
            figures.add(new Figure("Position error", Words.length(miss.position()), off(miss.positionSigmas())));
            figures.add(new Figure("Velocity error", Words.speed(miss.velocity()), off(miss.velocitySigmas())));
        });
        figures.add(new Figure(
                "Sightings used", Words.count(directions.used()), Words.count(directions.rejected()) + " rejected"));
        String ratio = Words.orDash(Agreement.ratio(directions), Words::number);
        figures.add(new Figure("Residual ratio", ratio, "1 if the noise is as stated"));
        return figures;
    }

    private static String off(double sigmas) {
        return Words.sigmas(sigmas) + " from the truth";
    }

    void residuals(Page page) {
        page.section("Residuals")
                .text("Measured minus computed, after each sighting's update.")
                .table(history.residuals.table())
                .plots(marked(history.residuals.plots()));
        history.residuals.listOutliers(page);
    }

    void trajectory(Page page) {
        LocalOrbit local = history.last();
        Estimate last = local.relative();
        double[] state = Cartesian.vector(last.orbit().getPVCoordinates()).toArray();
        Table<Integer> table = new Table<>(List.of(0, 1, 2))
                .column("Axis", List.of("x", "y", "z")::get)
                .column("Position", i -> Words.format("%,.3f km", state[i] / 1e3))
                .column("1σ", i -> Words.length(last.sigma(i)))
                .column("Velocity", i -> Words.format("%.6f km/s", state[i + 3] / 1e3))
                .column("1σ", i -> Words.speed(last.sigma(i + 3)));
        // A truth says nothing of where a body really is, so its errors belong beside the heliocentric σ alone.
        history.truth.atTheEnd().filter(miss -> !local.isNearABody()).ifPresent(miss -> {
            RealVector error = Cartesian.vector(miss.error());
            table.column("Position error", i -> Words.length(error.getEntry(i)))
                    .column("Velocity error", i -> Words.speed(error.getEntry(i + 3)));
        });
        page.section("Trajectory")
                .plots(marked(history.track.plots(history.residuals.bodies(), local)))
                .text("The state at " + Words.date(last.getDate(), navigation.sky()) + ", about "
                        + local.centre().inWords() + " in ICRF axes:")
                .table(table);
    }

    void errorsByAxis(Page page) {
        if (history.truth.checked() > 0) {
            page.section("Errors by axis")
                    .text("The estimate minus the truth, in the orbit's axes. Position and velocity are both within 3σ"
                            + " at " + Words.number(100 * history.truth.shareWithinThreeSigma()) + "% of "
                            + Words.count(history.truth.checked(), "estimate") + ".")
                    .plots(marked(history.accuracy.againstTruth()));
        }
    }

    /** Marks the burns, announced or found, on the plots against time. */
    private Plot[] marked(List<Plot> plots) {
        for (Plot plot : plots.stream().filter(Plot::isOverTime).toList()) {
            verdict.orbitChanges()
                    .forEach(change -> plot.event("orbit changed", time(change.after()), time(change.before())));
            navigation.burns().forEach(burn -> plot.event("burn", time(burn.date()), time(burn.date())));
        }
        return plots.toArray(Plot[]::new);
    }

    private double time(AbsoluteDate date) {
        return Plot.time(date, navigation.sky());
    }
}
