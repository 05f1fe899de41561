package org.planetfix.report.arrival;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.orekit.orbits.Orbit;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Navigation;
import org.planetfix.estimation.NavigationException;
import org.planetfix.estimation.Verdict;
import org.planetfix.planning.Arrival;
import org.planetfix.planning.BPlane;
import org.planetfix.planning.NoEncounterException;
import org.planetfix.report.page.Json;
import org.planetfix.report.page.Page;
import org.planetfix.report.page.Plot;
import org.planetfix.report.page.Remark;
import org.planetfix.report.page.Report;
import org.planetfix.report.page.Words;
import org.planetfix.sky.Body;

/** The B-plane of one flight or one plan. */
public final class ArrivalReport {

    /** At most so many earlier estimates show how the ellipse shrinks. */
    public static final int CUTOFFS = 32;

    private final Destination destination;
    private final Navigation navigation;
    private final Estimate last;
    private final Arrival arrival;
    private final BPlane plane;
    private final StringBuilder words;
    private final Json json;
    private final BPlanePlots plots;

    private ArrivalReport(Destination destination, Navigation navigation, Estimate last) {
        this.destination = destination;
        this.navigation = navigation;
        this.last = last;
        this.arrival = destination.from(navigation, last);
        this.plane = arrival.plane();
        this.words = new StringBuilder(destination.inWords(plane));
        this.json = destination.json(plane);
        this.plots = new BPlanePlots(destination.body(), plane);
    }

    /**
     * Adds the arrival from a verdict's estimate, or a remark that says why there is none.
     *
     * @param cutoffs earlier estimates, in order of time, to show how well it would be known had the sightings ended
     * @param truth adds what is known of the true arrival
     */
    public static void addTo(
            Report report,
            Destination destination,
            Navigation navigation,
            Verdict verdict,
            List<Estimate> cutoffs,
            Consumer<ArrivalReport> truth) {
        try {
            ArrivalReport told = new ArrivalReport(destination, navigation, verdict.estimate());
            double within = told.arrival.bound(verdict.bound());
            told.words.append(" The bound on that aim point is " + Words.length(within) + ".");
            told.json.put("bound_km", within / 1e3);
            truth.accept(told);
            report.say(told.words.toString()).put("arrival", told.json).draw(page -> told.draw(page, cutoffs));
        } catch (NoEncounterException | NavigationException e) {
            report.add(new Remark(
                    "no-arrival", false, "There is no B-plane at " + destination.body() + ": " + e.getMessage() + "."));
        }
    }

    /**
     * Adds where the true state at the last estimate's date leads, if that is to an encounter too.
     *
     * @param whereabouts puts a body where it really is, or leaves it to its ephemeris
     */
    public void addTruth(PVCoordinates state, UnaryOperator<Body> whereabouts) {
        Body body = whereabouts.apply(destination.body());
        // A truth says nothing of an arrival that the sightings have shown better than that ephemeris can.
        if (body.ephemerisError().sigma(plane.closestApproach()) > Math.hypot(plane.sigma(0), plane.sigma(1))) {
            return;
        }
        Orbit real = navigation.sky().sun().orbit(new TimeStampedPVCoordinates(last.getDate(), state));
        try {
            BPlane truth = destination
                    .at(body)
                    .from(navigation, Estimate.of(real, 0, 0))
                    .plane();
            json.with("b_dot_t_error_km", (plane.bDotT() - truth.bDotT()) / 1e3)
                    .with("b_dot_r_error_km", (plane.bDotR() - truth.bDotR()) / 1e3)
                    .with("closest_approach_error_s", plane.closestApproach().durationFrom(truth.closestApproach()));
            plots.addTruth(truth);
        } catch (NoEncounterException farOff) {
            // The truth passes far from the body, so there is nothing to compare with.
        }
    }

    /** Adds the ellipse of the errors that the last estimate really has, in a world with these disturbances. */
    public void addTrueErrors(Navigation world, Estimate withItsErrors) {
        BPlane real = destination.from(world, withItsErrors).plane();
        words.append(" The true 3σ ellipse is " + Destination.threeSigma(real) + ".");
        json.putAll(Destination.uncertainty("true_", real));
        plots.addTrueEllipse(real.ellipse());
    }

    private void draw(Page page, List<Estimate> cutoffs) {
        cutoffs.forEach(
                cutoff -> plots.addCutoff(Plot.time(cutoff.getDate(), navigation.sky()), arrival.knownAt(cutoff)));
        destination.section(page, "The last estimate,", plane).plots(plots.all());
    }
}
