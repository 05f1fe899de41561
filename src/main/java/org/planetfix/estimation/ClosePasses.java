package org.planetfix.estimation;

import java.util.EnumMap;
import java.util.Map;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/** Watches a flight for passes through a planet's sphere of influence, between sightings too. */
final class ClosePasses {

    private static final double SECONDS_BETWEEN_LOOKS = 600;

    /** The nearest point, in m from the planet's centre. */
    record Pass(AbsoluteDate date, double distance) {}

    private final SolarSystem sky;
    private final Map<Planet, Pass> passes = new EnumMap<>(Planet.class);
    private @Nullable AbsoluteDate lastLook;

    ClosePasses(SolarSystem sky) {
        this.sky = sky;
    }

    void add(State state) {
        double since = lastLook == null ? 0 : state.date().durationFrom(lastLook);
        if (lastLook != null && since < SECONDS_BETWEEN_LOOKS) {
            return;
        }
        lastLook = state.date();
        for (Planet planet : Planet.values()) {
            PVCoordinates body = sky.body(planet).trajectory().getPVCoordinates(state.date(), sky.frame());
            PVCoordinates relative = new PVCoordinates(body, state.coordinates());
            Vector3D r = relative.getPosition();
            Vector3D v = relative.getVelocity();
            double ago = Math.max(0, Math.min(since, r.dotProduct(v) / v.getNormSq()));
            double distance = r.subtract(ago, v).getNorm();
            double influence = body.getPosition().getNorm() * Math.pow(sky.gm(planet) / sky.sunGm(), 0.4);
            // The Moon's sphere lies inside the Earth's, and an estimate this vague says nothing of a pass.
            if (planet != Planet.MOON && distance < influence && state.positionSigma() < influence) {
                Pass pass = new Pass(state.date().shiftedBy(-ago), distance);
                passes.merge(planet, pass, (one, other) -> one.distance <= other.distance ? one : other);
            }
        }
    }

    Map<Planet, Pass> passes() {
        return passes;
    }
}
