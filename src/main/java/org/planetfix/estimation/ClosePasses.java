package org.planetfix.estimation;

import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/** Watches a flight for passes through a planet's sphere of influence, between sightings too. */
final class ClosePasses {

    private static final double SECONDS_BETWEEN_LOOKS = 600;

    /** Neptune's, in m. */
    private static final double WIDEST_SPHERE = 9e10;

    private final SolarSystem sky;
    private final Map<Planet, Encounter> passes = new EnumMap<>(Planet.class);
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
            Encounter pass = Encounter.with(planet, sky, state, since);
            // The Moon's sphere lies inside the Earth's.
            if (planet != Planet.MOON && pass.distance() < WIDEST_SPHERE) {
                double influence = Encounter.sphereOfInfluence(planet, sky, state.date());
                // An estimate as vague as the sphere says nothing of a pass.
                if (pass.distance() < influence && state.positionSigma() < influence) {
                    passes.merge(planet, pass, (one, other) -> one.distance() <= other.distance() ? one : other);
                }
            }
        }
    }

    Map<Planet, Encounter> passes() {
        return passes;
    }
}
