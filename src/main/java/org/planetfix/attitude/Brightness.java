package org.planetfix.attitude;

import static org.orekit.utils.Constants.IAU_2012_ASTRONOMICAL_UNIT;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.planetfix.sky.Body;
import org.planetfix.sky.Planet;

/**
 * How bright a body looks: a Lambert sphere that, where its surface is rough, fades faster with phase. Good to about
 * half a magnitude up to 120° of phase, which is enough to tell a usable target. Saturn has no rings here.
 *
 * @param absolute the visual magnitude at 1 au from both the Sun and the camera, fully lit
 * @param roughness the extra fading, in magnitudes per degree of phase
 */
record Brightness(double absolute, double roughness) {

    private static final double SUN_MAGNITUDE = -26.76;
    private static final double ASTEROID_ALBEDO = 0.1;

    static Brightness of(Body body) {
        return Planet.named(body.name()).map(Brightness::of).orElseGet(() -> {
            double radius = body.shape().equatorialRadius() / IAU_2012_ASTRONOMICAL_UNIT;
            return new Brightness(SUN_MAGNITUDE - 2.5 * Math.log10(ASTEROID_ALBEDO * radius * radius), 0.02);
        });
    }

    private static Brightness of(Planet planet) {
        return switch (planet) {
            case MERCURY -> new Brightness(-0.6, 0.018);
            case VENUS -> new Brightness(-4.4, 0);
            case EARTH -> new Brightness(-4.0, 0.002);
            case MOON -> new Brightness(0.2, 0.016);
            case MARS -> new Brightness(-1.6, 0.008);
            case JUPITER -> new Brightness(-9.4, 0.004);
            case SATURN -> new Brightness(-8.9, 0.004);
            case URANUS -> new Brightness(-7.1, 0.004);
            case NEPTUNE -> new Brightness(-7.0, 0.004);
            case PLUTO -> new Brightness(-0.8, 0.01);
        };
    }

    double magnitude(Vector3D sunToBody, Vector3D cameraToBody) {
        double phase = Vector3D.angle(sunToBody, cameraToBody);
        double lambert = (Math.sin(phase) + (Math.PI - phase) * Math.cos(phase)) / Math.PI;
        double distances = sunToBody.getNorm() * cameraToBody.getNorm() / Math.pow(IAU_2012_ASTRONOMICAL_UNIT, 2);
        return absolute + 5 * Math.log10(distances) - 2.5 * Math.log10(lambert) + roughness * Math.toDegrees(phase);
    }
}
