package org.planetfix.report.flight;

import org.jspecify.annotations.Nullable;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.estimation.Estimate;
import org.planetfix.sky.Body;
import org.planetfix.sky.Centre;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/**
 * Says what a flight's results are about.
 *
 * @param chosen by the user, or null for whichever body is near
 */
public record Centres(SolarSystem sky, @Nullable Centre chosen) {

    /** A small body is near within this share of the distance to what it orbits: 750,000 km at 1 au. */
    private static final double NEAR = 0.005;

    /** Orbit messages are about the body that dominates, since other programs must be able to propagate them. */
    public Centre ofMessages(Estimate estimate) {
        return chosen != null ? chosen : estimate.centre(sky);
    }

    /** An estimate, also relative to the body that orbit messages are about. */
    public LocalOrbit localOrbit(Estimate estimate) {
        return LocalOrbit.of(estimate, ofMessages(estimate));
    }

    /** The same for people, to whom an asteroid that is sighted from close by matters more than the Sun. */
    LocalOrbit localOrbit(Estimate estimate, Body sighted) {
        Centre centre = ofMessages(estimate);
        if (chosen == null && Planet.named(sighted.name()).isEmpty()) {
            TimeStampedPVCoordinates state = estimate.orbit().getPVCoordinates();
            double range = sighted.trajectory()
                    .getPosition(state.getDate(), sky.frame())
                    .distance(state.getPosition());
            centre = range < NEAR * centre.relative(state).getPosition().getNorm() ? sky.centre(sighted) : centre;
        }
        return LocalOrbit.of(estimate, centre);
    }
}
