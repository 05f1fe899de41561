package org.planetfix.report.flight;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Navigation;
import org.planetfix.estimation.Update;
import org.planetfix.report.arrival.ArrivalReport;
import org.planetfix.report.page.Plot;
import org.planetfix.sky.Centre;
import org.planetfix.sky.SolarSystem;

/** What the report needs to remember of a flight, in bounded memory. */
final class History {

    /** A pause is a gap if it is longer than this, in s, and five times the one before it; or over three days. */
    private static final double SHORTEST_GAP = 3600;

    private static final int POINTS_ACROSS_A_GAP = 8;
    private static final int POINTS_ON_A_REVOLUTION = 24;
    private static final int MOST_POINTS = 240;

    final TruthCheck truth;
    final Accuracy accuracy = new Accuracy();
    final Residuals residuals;
    final Track track;

    /** These show how the knowledge of an arrival grew. */
    final Sampled<Estimate> cutoffs = new Sampled<>(ArrivalReport.CUTOFFS);

    private final Navigation navigation;
    private final SolarSystem sky;
    private final Centres centres;
    private @Nullable LocalOrbit latest;
    private double latestPause;

    History(Navigation navigation, Centres centres, @Nullable KnownTrajectory truth) {
        this.navigation = navigation;
        this.centres = centres;
        this.sky = navigation.sky();
        this.truth = new TruthCheck(truth, sky);
        this.residuals = new Residuals(sky);
        this.track = new Track(sky);
    }

    void add(Update update) {
        residuals.add(update);
    }

    /** Takes the last estimate of each date. */
    void add(LocalOrbit local) {
        Estimate estimate = local.heliocentric();
        if (latest != null) {
            double pause = estimate.durationFrom(latest.heliocentric());
            if (pause > Math.min(Math.max(SHORTEST_GAP, 5 * latestPause), 3 * Constants.JULIAN_DAY)) {
                cross(latest, estimate.getDate());
            }
            latestPause = pause;
        }
        latest = local;
        cutoffs.add(estimate);
        track.add(estimate.orbit());
        accuracy.add(Plot.time(estimate.getDate(), sky), local, truth.check(estimate));
    }

    /** The estimate at the last sighting. */
    LocalOrbit last() {
        return requireNonNull(latest);
    }

    /** A straight line across a gap would hide how the uncertainty grows there, and cut the orbit's corner. */
    private void cross(LocalOrbit from, AbsoluteDate to) {
        Estimate carried = from.heliocentric();
        double span = to.durationFrom(carried);
        double revolutions = from.centre().planet().isPresent()
                ? span / from.relative().orbit().getKeplerianPeriod()
                : 0;
        double wanted = Math.max(
                span / (3 * Constants.JULIAN_DAY), Math.min(MOST_POINTS, POINTS_ON_A_REVOLUTION * revolutions));
        int points = (int) Math.max(POINTS_ACROSS_A_GAP, wanted);
        for (int left = points - 1; left >= 0; left--) {
            carried = navigation
                    .propagate(carried, to.shiftedBy(-span * left / points))
                    .end();
            track.add(carried.orbit());
            if (!navigation.smooths()) {
                Centre centre = from.centre().gm() > 0 ? centres.ofMessages(carried) : from.centre();
                accuracy.add(Plot.time(carried.getDate(), sky), LocalOrbit.of(carried, centre), truth.miss(carried));
            }
        }
    }
}
