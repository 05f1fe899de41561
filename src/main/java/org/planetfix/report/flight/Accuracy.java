package org.planetfix.report.flight;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planetfix.estimation.Estimate;
import org.planetfix.report.page.Plot;
import org.planetfix.report.page.Plot.Style;
import org.planetfix.report.page.Trace;

/** The plots of the filter's 3σ over a flight, and of its errors where there is a truth. */
final class Accuracy {

    /** One quantity's 3σ and error. */
    private record Pair(Trace bound, Trace error) {
        Pair() {
            this(new Trace(), new Trace());
        }

        Plot on(Plot plot, Style style) {
            return plot.add("3σ", style, bound).add("Error", Style.LINE, error);
        }
    }

    private final Pair position = new Pair();
    private final Pair velocity = new Pair();
    private final List<Pair> axes = Stream.generate(Pair::new).limit(6).toList();
    private final Trace relative = new Trace();
    private final Trace nees = new Trace();

    void add(double time, LocalOrbit local, @Nullable Miss miss) {
        Estimate estimate = local.heliocentric();
        if (local.isNearABody()) {
            relative.add(time, 3 * local.relative().positionSigma() / 1e3);
        }
        position.bound.add(time, 3 * estimate.positionSigma() / 1e3);
        velocity.bound.add(time, 3 * estimate.velocitySigma());
        if (miss == null) {
            return;
        }
        position.error.add(time, miss.position() / 1e3);
        velocity.error.add(time, miss.velocity());
        nees.add(time, miss.nees());
        Rtn sigmas = Rtn.sigmas(estimate, local.relative().orbit());
        Rtn errors = Rtn.of(miss.error(), local.relative().orbit());
        for (int i = 0; i < 6; i++) {
            double unit = i < 3 ? 1e3 : 1;
            axes.get(i).bound.add(time, 3 * sigmas.get(i) / unit);
            axes.get(i).error.add(time, errors.get(i) / unit);
        }
    }

    List<Plot> overall() {
        return List.of(
                position.on(Plot.overTime("Position", "km").logarithmic(), Style.AREA)
                        .add("3σ, relative to the body nearby", Style.DASHED, relative),
                velocity.on(Plot.overTime("Velocity", "m/s").logarithmic(), Style.AREA));
    }

    /** Each axis's position beside its velocity, then the NEES; all are empty without a truth. */
    List<Plot> againstTruth() {
        List<Plot> plots = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            String axis = Rtn.AXES.get(i);
            plots.add(axes.get(i).on(Plot.overTime("Error in " + axis + " position", "km"), Style.BAND));
            plots.add(axes.get(i + 3).on(Plot.overTime("Error in " + axis + " velocity", "m/s"), Style.BAND));
        }
        plots.add(Plot.overTime("Normalised estimation error squared", "")
                .logarithmic()
                .add("NEES", Style.LINE, nees)
                .level("mean of a true covariance", 6)
                .level("99.9% bound", Miss.UNUSUAL_NEES)
                .caption("The six errors, weighed by the covariance. Lower than 6 means that the filter is cautious."));
        return plots;
    }
}
