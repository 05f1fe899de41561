package org.planetfix.report.montecarlo;

import java.util.List;
import java.util.Map;
import org.hipparchus.stat.StatUtils;
import org.orekit.orbits.Orbit;
import org.orekit.utils.PVCoordinates;
import org.planetfix.report.flight.Rtn;
import org.planetfix.report.page.Report;
import org.planetfix.report.page.Words;
import org.planetfix.simulation.montecarlo.FinalState;
import org.planetfix.simulation.montecarlo.Integrity;
import org.planetfix.sky.Centre;
import org.planetfix.sky.SolarSystem;

/** Where the runs of a Monte Carlo ended: against their bounds, and by the orbit's axes. */
final class RunEnds {

    private RunEnds() {}

    /** There is nothing to say if no run has a verdict. */
    static void addBounds(Report report, List<Integrity> runs) {
        if (runs.isEmpty()) {
            return;
        }
        double median =
                StatUtils.percentile(runs.stream().mapToDouble(Integrity::bound).toArray(), 50);
        long outside = runs.stream().filter(Integrity::isOutside).count();
        long withBurns = runs.stream().filter(run -> run.orbitChanges() > 0).count();
        report.say("The median bound on the position is " + Words.length(median) + ", and "
                        + (outside == 0 ? "no run" : Words.count(outside, "run")) + " ended outside its own.")
                .put("final_position_bound_km", median / 1e3)
                .put("runs_outside_bound", outside)
                .put("runs_with_orbit_changes", withBurns);
    }

    /** The keys are along the axes of the orbit about the Sun, and the table along those about what is near. */
    static void addAxes(Report report, List<FinalState> ends, SolarSystem sky) {
        sigmas(ends, sky.sun()).addTo(report, "final", "sigma");
        errors(ends, sky.sun()).addTo(report, "final", "error");
        Centre centre = ends.isEmpty() ? sky.sun() : ends.get(0).estimate().centre(sky);
        var columns = List.of(Map.entry("σ", sigmas(ends, centre)), Map.entry("RMS error", errors(ends, centre)));
        report.draw(page -> Rtn.tabulate(page.section("Errors by axis"), centre, columns));
    }

    private static Rtn sigmas(List<FinalState> ends, Centre centre) {
        return Rtn.rms(ends.stream()
                .map(end -> Rtn.sigmas(end.estimate(), axes(end, centre)))
                .toList());
    }

    private static Rtn errors(List<FinalState> ends, Centre centre) {
        return Rtn.rms(ends.stream()
                .map(end -> Rtn.of(
                        new PVCoordinates(end.truth(), end.estimate().orbit().getPVCoordinates()), axes(end, centre)))
                .toList());
    }

    private static Orbit axes(FinalState end, Centre centre) {
        return centre.orbit(end.estimate().orbit().getPVCoordinates());
    }
}
