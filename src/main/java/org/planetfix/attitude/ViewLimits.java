package org.planetfix.attitude;

import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.utils.Constants;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.sky.Body;
import org.planetfix.sky.LightModel;
import org.planetfix.sky.LineOfSight;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/** What keeps a camera from seeing a body: an angle from the Sun in rad, a magnitude, and other bodies or not. */
record ViewLimits(double sunExclusion, double faintest, boolean hiding) {

    static final ViewLimits NONE = new ViewLimits(0, Double.POSITIVE_INFINITY, false);

    private static final double RIVAL_SUN_MARGIN = Math.toRadians(0.5);
    private static final double RIVAL_MAGNITUDE_MARGIN = 0.1;

    /** More than light time moves any body on the sky, in rad. */
    static final double LIGHT_TIME_SHIFT = 5e-4;

    /** The stricter limits that a body must clear to take the place of the present target. */
    ViewLimits forRivals() {
        return new ViewLimits(
                sunExclusion > 0 ? sunExclusion + RIVAL_SUN_MARGIN : 0, faintest - RIVAL_MAGNITUDE_MARGIN, hiding);
    }

    /** Tests only for the obstacles that need no other body's position, and so are quick to tell. */
    Optional<Obstacle> obstacle(Aspect aspect) {
        if (aspect.range() <= aspect.body().shape().equatorialRadius()) {
            return Optional.of(Obstacle.INSIDE);
        }
        if (hiding && aspect.eclipsesTheSun()) {
            return Optional.of(Obstacle.NIGHT_SIDE);
        }
        if (sunExclusion > 0 && aspect.sunAngle() < sunExclusion) {
            return Optional.of(Obstacle.NEAR_SUN);
        }
        boolean bright = faintest == Double.POSITIVE_INFINITY || aspect.magnitude() <= faintest;
        return bright ? Optional.empty() : Optional.of(Obstacle.TOO_FAINT);
    }

    Optional<Obstacle> obstacle(SolarSystem sky, Body body, TimeStampedPVCoordinates spacecraft) {
        Aspect aspect = Aspect.of(sky, body, spacecraft);
        return obstacle(aspect)
                .or(() ->
                        hiding && isHidden(sky, aspect, spacecraft) ? Optional.of(Obstacle.HIDDEN) : Optional.empty());
    }

    private static boolean isHidden(SolarSystem sky, Aspect far, TimeStampedPVCoordinates spacecraft) {
        double toSun = spacecraft.getPosition().getNorm();
        if (toSun < far.range() && far.sunAngle() < Math.asin(Constants.SUN_RADIUS / toSun)) {
            return true;
        }
        for (Planet planet : Planet.values()) {
            Aspect near = Aspect.of(sky, sky.body(planet), spacecraft);

            // A planet around the observer is the observer, and a small disc in transit leaves the limb in view.
            boolean couldHide = near.range() < far.range()
                    && near.range() > planet.shape().equatorialRadius()
                    && near.diameter() > far.diameter() / 2
                    && !near.body().name().equals(far.body().name());
            if (couldHide
                    && Vector3D.angle(near.toBody(), far.toBody()) < near.diameter() / 2 + LIGHT_TIME_SHIFT
                    && Vector3D.angle(seen(sky, near, spacecraft), seen(sky, far, spacecraft)) < near.diameter() / 2) {
                return true;
            }
        }
        return false;
    }

    private static Vector3D seen(SolarSystem sky, Aspect aspect, TimeStampedPVCoordinates spacecraft) {
        return new LineOfSight(sky, aspect.body(), LightModel.ASTROMETRIC)
                .from(spacecraft, sky.frame())
                .toBody();
    }
}
