package org.planetfix.camera.limb;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.planetfix.camera.model.Appearance;
import org.planetfix.camera.model.ErrorEllipse;
import org.planetfix.camera.model.Outline;
import org.planetfix.camera.model.Prior;

/**
 * One shape that an outline may have, as a vector: its length is the flattening that shows, and its direction is twice
 * the angle of the long axis. The spread is the σ of each part, which fills the gaps to neighbouring shapes, and the
 * odds are those before the limb is seen.
 */
record Ellipticity(double x, double y, double spread, double odds) {

    private static final int TILTS = 6;
    private static final int TURNS = 48;

    /** As a share of the flattening: about half the step of 2π / TURNS between neighbouring shapes. */
    private static final double SPREAD = 0.07;

    /** From the Earth's to Saturn's. An unnamed body is as likely to be round as to be any of these. */
    private static final double[] PLANETS_FLATTENINGS = {0.005, 0.02, 0.065, 0.098};

    /**
     * The Sun, and a spacecraft between the planets, mostly lie within 30° of a planet's equator: this is the spread of
     * the latitude's sine. Uranus, or a view from above, keeps the lesser odds.
     */
    private static final double USUAL_LATITUDE = 0.3;

    private static final double ODDS_OF_ANY_POLE = 0.1;

    static Ellipticity of(Outline outline) {
        double tilt = outline.pole().dotProduct(outline.centre());
        return seen(1 - 1 / outline.stretch(), tilt, outline.angleOf(outline.pole()), 0, 1);
    }

    /** Every shape that the target could show. */
    static List<Ellipticity> possible(Prior prior, Outline outline, Appearance appearance) {
        if (prior.hasKnownOutline()) {
            return List.of(of(outline));
        }
        List<Ellipticity> shapes = new ArrayList<>();
        if (prior.shape() != null) {
            addPoles(1 - 1 / prior.stretch(), appearance, shapes);
        } else {
            for (double flattening : PLANETS_FLATTENINGS) {
                addPoles(flattening, appearance, shapes);
            }
            double others = shapes.stream().mapToDouble(Ellipticity::odds).sum();
            shapes.add(new Ellipticity(0, 0, 0, others));
        }
        return shapes;
    }

    private static void addPoles(double flattening, Appearance appearance, List<Ellipticity> shapes) {
        for (int i = 0; i < TILTS; i++) {
            double tilt = (i + 0.5) / TILTS;
            double fromBehind = tilt * Math.cos(appearance.phase());
            for (int j = 0; j < TURNS; j++) {
                double angle = Math.PI * j / TURNS;
                double fromAside = Math.sqrt(1 - tilt * tilt)
                        * Math.sin(appearance.phase())
                        * Math.cos(angle - appearance.sunAngle());
                double odds = odds(tilt) * (odds(fromAside + fromBehind) + odds(fromAside - fromBehind));
                shapes.add(seen(flattening, tilt, angle, SPREAD * flattening, odds));
            }
        }
    }

    private static double odds(double sinLatitude) {
        return ODDS_OF_ANY_POLE + Math.exp(-sinLatitude * sinLatitude / (2 * USUAL_LATITUDE * USUAL_LATITUDE));
    }

    private static Ellipticity seen(double flattening, double sinTilt, double poleAngle, double spread, double odds) {
        double shown = 1 - Math.sqrt(1 - flattening * (2 - flattening) * (1 - sinTilt * sinTilt));
        return new Ellipticity(-shown * Math.cos(2 * poleAngle), -shown * Math.sin(2 * poleAngle), spread, odds);
    }

    double flattening() {
        return Math.sqrt(x * x + y * y);
    }

    /** Twice the negative logarithm of its likelihood, given the ellipticity that a limb shows. */
    double misfit(ErrorEllipse measured) {
        ErrorEllipse both = measured.widened(spread * spread);
        return both.chiSquared(x, y) + 2 * Math.log(both.area());
    }

    /** This shape once that is known, with its odds multiplied by its likelihood. */
    Ellipticity given(ErrorEllipse measured, double likelihood) {
        double variance = spread * spread;
        Vector2D pull = measured.widened(variance).weighted(measured.x() - x, measured.y() - y);
        return new Ellipticity(x + variance * pull.getX(), y + variance * pull.getY(), spread, odds * likelihood);
    }

    /** An outline of this shape, with its pole across the line of sight. */
    static Outline outline(Vector3D centre, double size, double x, double y) {
        Vector3D pole = Outline.circle(centre, size).toward(Math.atan2(-y, -x) / 2);
        return new Outline(centre, size, pole, 1 / (1 - Math.min(0.5, Math.hypot(x, y))));
    }
}
