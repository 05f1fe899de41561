package org.planetfix.estimation.motion;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/**
 * A span that a flight spent about one planet, and its lowest point.
 *
 * @param distance from the planet's centre, in m
 * @param altitude above its spheroid, in m
 * @param drag roughly what the air takes from a usual spacecraft's speed in the whole span, in m/s
 * @param variance that the process noise gives each axis of the velocity in that span, in m²/s²
 */
public record Encounter(
        Planet planet, AbsoluteDate date, double distance, double altitude, double drag, double variance) {

    /** A drag coefficient of 2.2 on 0.01 m²/kg. */
    private static final double BALLISTIC = 0.022;

    /** No air matters beyond so many radii from the centre. */
    private static final double TOP_OF_THE_AIR = 1.25;

    /** A span of no length, at a state about the planet. */
    static Encounter of(SolarSystem sky, Planet planet, TimeStampedPVCoordinates state) {
        return new Encounter(
                planet, state.getDate(), state.getPosition().getNorm(), altitude(sky, planet, state), 0, 0);
    }

    /** With some more seconds at a state about the planet, under a density of noise in m²/s³. */
    Encounter then(SolarSystem sky, TimeStampedPVCoordinates state, double span, double density) {
        double now = state.getPosition().getNorm();
        double height = altitude(sky, planet, state);
        double braked = now > TOP_OF_THE_AIR * planet.shape().equatorialRadius()
                ? drag
                : drag
                        + span
                                * BALLISTIC
                                / 2
                                * air(planet, height)
                                * state.getVelocity().getNormSq();
        return height < altitude
                ? new Encounter(planet, state.getDate(), now, height, braked, variance + span * density)
                : new Encounter(planet, date, distance, altitude, braked, variance + span * density);
    }

    /** Whether some drag outgrows the process noise beside it. It acts always one way, so one σ misleads a filter. */
    public static boolean misleads(double drag, double variance) {
        return drag > Math.sqrt(variance);
    }

    public Encounter orLower(Encounter other) {
        return altitude <= other.altitude ? this : other;
    }

    /** Far out, the flattening is not worth turning the planet for. */
    private static double altitude(SolarSystem sky, Planet planet, TimeStampedPVCoordinates state) {
        Vector3D position = state.getPosition();
        double equator = planet.shape().equatorialRadius();
        if (position.getNorm() > 2 * equator) {
            return position.getNorm() - equator;
        }
        Vector3D own = sky.gravity(planet)
                .bodyFrame()
                .getTransformProvider()
                .getStaticTransform(state.getDate())
                .transformVector(position);
        double sineSquared = own.getZ() * own.getZ() / own.getNormSq();
        return own.getNorm() - equator + (equator - planet.shape().polarRadius()) * sineSquared;
    }

    /**
     * The density of the upper air in kg/m³, as a power of the altitude. These are our own rough estimates. They are
     * good to a factor of ten, as the real air changes by as much, which is enough to say where drag matters.
     */
    private static double air(Planet planet, double altitude) {
        double km = Math.max(50, altitude / 1e3);
        return switch (planet) {
            case EARTH -> 2.8e-10 * Math.pow(200 / km, 6.5);
            case MARS -> 3e-10 * Math.pow(150 / km, 14.5);
            case VENUS -> 2e-9 * Math.pow(150 / km, 21);
            case JUPITER -> 3e-11 * Math.pow(1000 / km, 8);
            case SATURN, URANUS, NEPTUNE -> 1e-10 * Math.pow(1700 / km, 10);
            case PLUTO -> 1e-9 * Math.pow(500 / km, 8);
            case MERCURY, MOON -> 0;
        };
    }
}
