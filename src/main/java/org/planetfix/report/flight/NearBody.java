package org.planetfix.report.flight;

import static java.lang.Math.toDegrees;

import java.util.List;
import java.util.Optional;
import org.hipparchus.util.MathUtils;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.Orbit;
import org.planetfix.estimation.ErrorBound;
import org.planetfix.report.page.Json;
import org.planetfix.report.page.Page;
import org.planetfix.report.page.Report;
import org.planetfix.report.page.Words;
import org.planetfix.sky.SolarSystem;

/** The end of a flight as it is relative to the body that it is near. Far from any, this says next to nothing. */
final class NearBody {

    private final LocalOrbit last;
    private final ErrorBound bound;
    private final Optional<KeplerianOrbit> elements;

    NearBody(LocalOrbit last, ErrorBound bound, SolarSystem sky) {
        this.bound = bound;
        this.last = last;
        this.elements = last.elements(sky);
    }

    /** The words that follow "the spacecraft is". */
    String place() {
        return Words.length(Math.abs(last.altitude())) + (last.altitude() < 0 ? " below the surface of " : " above ")
                + last.centre().inWords() + ", at "
                + Words.speed(last.relative().orbit().getVelocity().getNorm());
    }

    void addTo(Report report) {
        report.put("centre", last.centre().name());
        if (!last.isNearABody()) {
            return;
        }
        double within = bound.about(last.centre());
        FlightReport.addState(report, "final_centre", last.relative());
        report.put("final_centre_position_bound_km", within / 1e3).put("final_altitude_km", last.altitude() / 1e3);
        elements.ifPresent(orbit -> report.put("final_elements", json(orbit)));
        // What an untrusted result claims is not repeated.
        if (report.trusted()) {
            report.say("Relative to " + last.centre().inWords() + ", the position is within " + Words.length(within)
                    + " (1σ: " + Words.length(last.relative().positionSigma()) + ", and "
                    + Words.speed(last.relative().velocitySigma()) + " in velocity).");
            elements.map(this::inWords).ifPresent(report::say);
        }
    }

    private String inWords(KeplerianOrbit orbit) {
        String shape = orbit.isElliptical()
                ? "runs from " + Words.length(periapsis(orbit)) + " to " + Words.length(apoapsis(orbit))
                        + " of altitude in " + Words.duration(orbit.getKeplerianPeriod())
                : "is a hyperbola with its periapsis at " + Words.length(periapsis(orbit)) + " of altitude";
        return "The osculating orbit " + shape + ", and is inclined by " + Words.number(toDegrees(orbit.getI()))
                + "° to the equator.";
    }

    private double periapsis(Orbit orbit) {
        return orbit.getA() * (1 - orbit.getE()) - last.radius();
    }

    private double apoapsis(Orbit orbit) {
        return orbit.isElliptical() ? orbit.getA() * (1 + orbit.getE()) - last.radius() : Double.NaN;
    }

    private Json json(KeplerianOrbit orbit) {
        return Json.of("semi_major_axis_km", orbit.getA() / 1e3)
                .with("eccentricity", orbit.getE())
                .with("inclination_deg", toDegrees(orbit.getI()))
                .with("ascending_node_deg", degrees(orbit.getRightAscensionOfAscendingNode()))
                .with("argument_of_periapsis_deg", degrees(orbit.getPerigeeArgument()))
                .with("true_anomaly_deg", degrees(orbit.getTrueAnomaly()))
                .with("periapsis_altitude_km", periapsis(orbit) / 1e3)
                .with("apoapsis_altitude_km", apoapsis(orbit) / 1e3)
                .with("period_h", orbit.isElliptical() ? orbit.getKeplerianPeriod() / 3600 : Double.NaN);
    }

    private static double degrees(double angle) {
        return toDegrees(MathUtils.normalizeAngle(angle, Math.PI));
    }

    void draw(Page page) {
        if (elements.isEmpty()) {
            return;
        }
        List<List<String>> rows = json(elements.get()).entrySet().stream()
                .filter(figure -> Double.isFinite((Double) figure.getValue()))
                .map(figure -> List.of(
                        figure.getKey().replaceFirst("_(km|deg|h)$", " ($1)").replace('_', ' '),
                        Words.format("%,.7g", figure.getValue())))
                .toList();
        page.text(
                        "The osculating elements about " + last.centre().inWords()
                                + ", in the axes of its equator. The node"
                                + " is counted from where that equator rises through the ICRF's, and altitudes from the equatorial radius.")
                .list(rows);
    }
}
