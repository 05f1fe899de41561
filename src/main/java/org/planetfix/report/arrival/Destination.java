package org.planetfix.report.arrival;

import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Navigation;
import org.planetfix.files.InputException;
import org.planetfix.files.text.BodyNames;
import org.planetfix.files.text.Keyword;
import org.planetfix.files.text.Times;
import org.planetfix.planning.Arrival;
import org.planetfix.planning.BPlane;
import org.planetfix.planning.Pole;
import org.planetfix.report.page.Json;
import org.planetfix.report.page.Page;
import org.planetfix.report.page.Page.Figure;
import org.planetfix.report.page.Words;
import org.planetfix.sky.Body;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/** The body whose B-plane the user asked for, the pole that sets its axes, and how such a plane is told. */
public record Destination(Body body, Pole pole, SolarSystem sky) {

    /** The destination of a name, or an {@link InputException}. */
    public static Destination named(String name, Pole pole, SolarSystem sky) {
        Body body = BodyNames.body(name, sky)
                .orElseThrow(() -> new InputException("the arrival's body " + BodyNames.unknown(name)));
        if (pole == Pole.BODY && Planet.named(body.name()).isEmpty()) {
            throw new InputException("the pole of " + body + " is not known, so it cannot set the axes of a B-plane");
        }
        return new Destination(body, pole, sky);
    }

    /** The same, with the body as it is known otherwise. */
    Destination at(Body other) {
        return new Destination(other, pole, sky);
    }

    Arrival from(Navigation navigation, Estimate estimate) {
        return Arrival.of(navigation, estimate, body, north(estimate.getDate()));
    }

    /** The reference pole, in ICRF axes. */
    public Vector3D north(AbsoluteDate date) {
        return pole.north(sky, body, date);
    }

    private double radius() {
        return body.shape().equatorialRadius();
    }

    String inWords(BPlane plane) {
        double height = plane.closestDistance() - radius();
        String course = height < 0
                ? "The course hits " + body + ", with its periapsis"
                : "The closest approach to " + body + " is " + Words.length(height) + " above the surface,";
        return course + " at " + Words.date(plane.closestApproach(), sky) + ". B·T is " + km(plane.bDotT())
                + " and B·R " + km(plane.bDotR()) + " (" + Keyword.of(pole) + " pole), within "
                + threeSigma(plane) + " and ±" + Words.duration(3 * plane.sigma(2)) + " (3σ).";
    }

    static String km(double metres) {
        return Words.format("%,.1f km", metres / 1e3);
    }

    static String threeSigma(BPlane of) {
        return "±" + Words.length(3 * of.ellipse().semiMajor()) + " by ±"
                + Words.length(3 * of.ellipse().semiMinor());
    }

    Json json(BPlane plane) {
        return Json.of("body", body.name())
                .with("reference_pole", Keyword.of(pole))
                .with("b_dot_t_km", plane.bDotT() / 1e3)
                .with("b_dot_r_km", plane.bDotR() / 1e3)
                .with("closest_approach_utc", Times.of(sky).format(plane.closestApproach()))
                .with("closest_distance_km", plane.closestDistance() / 1e3)
                .with("excess_speed_km_s", plane.excessSpeed() / 1e3)
                .with("impact_radius_km", plane.impactRadius(radius()) / 1e3)
                .with(uncertainty("", plane));
    }

    static Json uncertainty(String prefix, BPlane of) {
        RealMatrix toKm = MatrixUtils.createRealDiagonalMatrix(new double[] {1e-3, 1e-3, 1});
        RealMatrix inKm = toKm.multiply(of.covariance()).multiply(toKm);
        return Json.of(prefix + "b_dot_t_sigma_km", of.sigma(0) / 1e3)
                .with(prefix + "b_dot_r_sigma_km", of.sigma(1) / 1e3)
                .with(prefix + "closest_approach_sigma_s", of.sigma(2))
                .with(prefix + "semi_major_sigma_km", of.ellipse().semiMajor() / 1e3)
                .with(prefix + "semi_minor_sigma_km", of.ellipse().semiMinor() / 1e3)
                .with(
                        prefix + "major_axis_angle_deg",
                        Math.toDegrees(of.ellipse().angle()))
                .with(prefix + "covariance", Arrays.asList(inKm.getData()));
    }

    /** Opens the section with some text, to which it adds what the axes are. */
    Page section(Page page, String text) {
        String north =
                switch (pole) {
                    case ECLIPTIC -> "the north pole of the ecliptic of J2000";
                    case ICRF -> "the ICRF's north pole";
                    case BODY -> "the IAU north pole of " + body;
                };
        return page.section("Arrival at " + body)
                .text(text + " The reference pole is " + north
                        + ". With S along the incoming asymptote, T is along S × pole and R is S × T.");
    }

    /** Opens the section of a predicted arrival, whose text begins with what was flown, and gives its figures. */
    Page section(Page page, String flown, BPlane plane) {
        BPlane.ErrorEllipse ellipse = plane.ellipse();
        String minor = "by ± " + Words.length(3 * ellipse.semiMinor()) + ", at "
                + Math.round(Math.toDegrees(ellipse.angle())) + "° from T to R";
        String when = Words.date(plane.closestApproach(), sky);
        String speed = Words.speed(plane.excessSpeed());
        return section(
                        page,
                        flown + " flown on to the encounter under the full forces, with the process noise of the way.")
                .figures(
                        new Figure("B·T", km(plane.bDotT()), "± " + Words.length(plane.sigma(0)) + " (1σ)"),
                        new Figure("B·R", km(plane.bDotR()), "± " + Words.length(plane.sigma(1)) + " (1σ)"),
                        new Figure("Time of closest approach", "± " + Words.duration(plane.sigma(2)), "1σ, " + when),
                        new Figure("3σ ellipse", "± " + Words.length(3 * ellipse.semiMajor()), minor),
                        new Figure("Impact radius", Words.length(plane.impactRadius(radius())), "at a v∞ of " + speed));
    }
}
