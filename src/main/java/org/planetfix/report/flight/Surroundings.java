package org.planetfix.report.flight;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;
import org.planetfix.report.page.Plot;
import org.planetfix.report.page.Plot.Style;
import org.planetfix.report.page.Trace;
import org.planetfix.sky.SolarSystem;

/** The plots of a flight that ends near a body, from heliocentric states along it. */
record Surroundings(LocalOrbit last, List<Orbit> states, SolarSystem sky) {

    /** The path is drawn in steps of at most this share of the distance from the body, and of so many in all. */
    private static final double STEP = 0.1;

    private static final int MOST_POINTS = 5000;

    List<Plot> plots() {
        PVCoordinates end = last.relative().orbit().getPVCoordinates();
        // This puts the body where the filter has found it, and not where its ephemeris has it.
        Vector3D offset = local(last.heliocentric().orbit()).getPosition().subtract(end.getPosition());
        Vector3D x = end.getPosition().normalize();
        Vector3D y = (end.getMomentum().getNorm() > 0 ? end.getMomentum().normalize() : x.orthogonal()).crossProduct(x);
        Trace path = new Trace();
        Trace altitude = new Trace();
        for (Orbit state : filled()) {
            Vector3D place = state.getPosition().subtract(offset);
            path.add(place.dotProduct(x) / 1e3, place.dotProduct(y) / 1e3);
            altitude.add(Plot.time(state.getDate(), sky), (place.getNorm() - last.radius()) / 1e3);
        }
        Trace outline = new Trace();
        for (int degrees = 0; degrees <= 360; degrees += 5) {
            double angle = Math.toRadians(degrees);
            outline.add(last.radius() * Math.cos(angle) / 1e3, last.radius() * Math.sin(angle) / 1e3);
        }
        String name = last.centre().name();
        return List.of(
                Plot.map("About " + last.centre().inWords(), "km")
                        .caption(
                                "In the plane of the orbit at the last sighting, which is the dot. The motion is anticlockwise.")
                        .add(name, Style.LINE, outline)
                        .add("Spacecraft", Style.LINE, path)
                        .mark("Spacecraft", end.getPosition().getNorm() / 1e3, 0),
                Plot.overTime("Altitude above " + last.centre().inWords(), "km").add(name, Style.LINE, altitude));
    }

    /** Straight lines between the states would cut through the body at periapsis, so conics fill the gaps. */
    private List<Orbit> filled() {
        List<Orbit> points = new ArrayList<>();
        for (int i = 0; i < states.size(); i++) {
            Orbit point = local(states.get(i));
            AbsoluteDate next = states.get(Math.min(i + 1, states.size() - 1)).getDate();
            points.add(point);
            boolean curved = last.centre().gm() > 0 && point.getPosition().getNorm() > last.radius();
            for (int room = MOST_POINTS / states.size(); curved && room > 0; room--) {
                PVCoordinates state = point.getPVCoordinates();
                point = point.shiftedBy(STEP
                        * state.getPosition().getNorm()
                        / state.getVelocity().getNorm());
                if (!point.getDate().isBefore(next)) {
                    break;
                }
                points.add(point);
            }
        }
        return points;
    }

    private Orbit local(Orbit state) {
        return last.centre().orbit(state.getPVCoordinates());
    }
}
