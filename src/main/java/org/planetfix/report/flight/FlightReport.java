package org.planetfix.report.flight;

import static org.orekit.utils.Constants.IAU_2012_ASTRONOMICAL_UNIT;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;
import org.planetfix.estimation.ErrorBound;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Navigation;
import org.planetfix.estimation.OrbitChange;
import org.planetfix.estimation.Verdict;
import org.planetfix.files.text.Times;
import org.planetfix.report.arrival.ArrivalReport;
import org.planetfix.report.arrival.Destination;
import org.planetfix.report.page.Json;
import org.planetfix.report.page.Remark;
import org.planetfix.report.page.Report;
import org.planetfix.report.page.Words;
import org.planetfix.sky.Body;
import org.planetfix.sky.SolarSystem;

/** Tells how a recorded flight ended, in words and in the keys of its summary. {@link FlightPage} draws it. */
public final class FlightReport {

    private final Navigation navigation;
    private final Verdict verdict;
    private final History history;
    private final SolarSystem sky;
    private final Times times;

    FlightReport(Navigation navigation, Verdict verdict, History history) {
        this.navigation = navigation;
        this.verdict = verdict;
        this.history = history;
        this.sky = navigation.sky();
        this.times = Times.of(sky);
    }

    Report write(String title, List<Remark> remarks, @Nullable Destination destination) {
        Report report = new Report(title, subtitle()).addAll(remarks).addAll(history.truth.remarks());
        FlightPage page = new FlightPage(navigation, verdict, history, report.trusted());
        NearBody nearBody = new NearBody(history.last(), verdict.bound(), sky);
        EstimatedErrors errors = new EstimatedErrors(verdict);

        open(report, history.last().isNearABody() ? nearBody.place() : amongThePlanets());
        nearBody.addTo(report);
        Agreement.addTo(report, verdict);
        history.truth.addTo(report);
        errors.addTo(report);
        addBound(report.put("first_guess_share", verdict.firstGuessShare()), verdict.bound());
        List<Json> changes = verdict.orbitChanges().stream().map(this::json).toList();
        report.put("shared_error_position_sigma_km", verdict.sharedErrorSigma() / 1e3)
                .put("orbit_changes", changes)
                .put("bodies", history.residuals.json())
                .draw(page::accuracy);
        if (destination != null) {
            // A smoothed estimate rests on the later sightings too.
            List<Estimate> cutoffs = navigation.smooths() ? List.of() : history.cutoffs.items();
            ArrivalReport.addTo(report, destination, navigation, verdict, cutoffs, history.truth::addTo);
        }
        return report.draw(page::residuals)
                .draw(errors::draw)
                .draw(page::trajectory)
                .draw(nearBody::draw)
                .draw(page::errorsByAxis);
    }

    private String subtitle() {
        AbsoluteDate first = history.track.first().getDate();
        double span = verdict.estimate().durationFrom(first);
        List<String> bodies =
                history.residuals.bodies().keySet().stream().map(Body::name).toList();
        return Words.count(verdict.directions().used() + verdict.directions().rejected(), "sighting") + " of "
                + Words.list(bodies) + (span > 0 ? " over " + Words.duration(span) + ", from " : " at ")
                + Words.date(first, sky);
    }

    private void open(Report report, String place) {
        Estimate last = verdict.estimate();
        String position = Words.length(last.positionSigma());
        String velocity = Words.speed(last.velocitySigma());
        String when = "At " + Words.date(last.getDate(), sky);
        if (report.trusted()) {
            report.say("The position is within " + Words.length(verdict.bound().position()) + " (1σ: " + position
                            + ", and " + velocity + " in velocity); "
                            + verdict.bound().explanation() + ".")
                    .say(when + " the spacecraft is " + place + ".");
        } else {
            report.say("This result is not to be trusted.")
                    .say(when + " the filter puts the spacecraft " + place + ", and claims " + position + " and "
                            + velocity + " (1σ).");
        }
        report.put("sightings_used", verdict.directions().used())
                .put("sightings_rejected", verdict.directions().rejected())
                .put("diameters_used", verdict.diameters().used())
                .put("diameters_rejected", verdict.diameters().rejected())
                .put("direction_residual_ratio", Agreement.ratio(verdict.directions()))
                .put("diameter_residual_ratio", Agreement.ratio(verdict.diameters()))
                .put("first_time_utc", times.format(history.track.first().getDate()))
                .put("final_time_utc", times.format(last.getDate()));
        addState(report, "final", last);
    }

    private String amongThePlanets() {
        Orbit orbit = verdict.estimate().orbit();
        Body planet = history.track.nearest();
        return Words.number(orbit.getPosition().getNorm() / IAU_2012_ASTRONOMICAL_UNIT) + " au from the Sun and "
                + Words.length(history.track.range(planet, orbit)) + " from the centre of " + planet.name();
    }

    /** Adds keys such as {@code final_position_km}, where the prefix is {@code final}. */
    static void addState(Report report, String prefix, Estimate last) {
        PVCoordinates inKm = new PVCoordinates(1e-3, last.orbit().getPVCoordinates());
        report.put(prefix + "_position_km", inKm.getPosition().toArray())
                .put(prefix + "_velocity_km_s", inKm.getVelocity().toArray())
                .put(prefix + "_position_sigma_km", last.positionSigma() / 1e3)
                .put(prefix + "_velocity_sigma_m_s", last.velocitySigma());
        Rtn.sigmas(last).addTo(report, prefix, "sigma");
    }

    /** Adds the keys of the bound on the last position. */
    public static void addBound(Report report, ErrorBound bound) {
        report.put("final_position_bound_km", bound.position() / 1e3)
                .put("final_position_bound_cause", bound.cause().error())
                .put("final_position_bound_remedy", bound.cause().remedy());
    }

    private Json json(OrbitChange change) {
        return Json.of("after_utc", times.format(change.after()))
                .with("before_utc", times.format(change.before()))
                .with("delta_v_m_s", change.deltaV());
    }
}
