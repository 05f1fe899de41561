package org.planetfix.camera;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.planetfix.sky.Spheroid;

/**
 * What is known of a body before its picture is measured. A {@link DiscFinder} works out the rest from the picture, at
 * some cost in accuracy. Vectors are in the camera's axes. Instances are immutable.
 */
public final class Target {

    /** A body of which nothing is known: probably round, possibly as oblate as Saturn. */
    public static final Target UNKNOWN = new Target(null, null, null, null);

    final @Nullable Spheroid shape;
    final @Nullable Vector3D pole;
    final @Nullable Vector3D toSun;
    final @Nullable Double phase;

    private Target(
            @Nullable Spheroid shape, @Nullable Vector3D pole, @Nullable Vector3D toSun, @Nullable Double phase) {
        this.shape = shape;
        this.pole = pole;
        this.toSun = toSun;
        this.phase = phase;
    }

    /**
     * {@return a body of known shape}
     *
     * @param shape its radii, of which only the ratio matters
     */
    public static Target of(Spheroid shape) {
        return new Target(shape, null, null, null);
    }

    /**
     * {@return this target with its pole known}
     *
     * @param direction of either pole, of any length
     */
    public Target withPole(Vector3D direction) {
        return new Target(shape, direction.normalize(), toSun, phase);
    }

    /**
     * {@return this target with its lighting known}
     *
     * @param direction from the body toward the Sun, of any length
     */
    public Target withSun(Vector3D direction) {
        return new Target(shape, pole, direction.normalize(), phase);
    }

    /**
     * {@return this target with its phase known, but not which side is lit; {@link #withSun} overrides it}
     *
     * @param angle between the Sun and the camera as seen from the body, in rad, from 0 to π; 0 for the Sun itself
     */
    public Target withPhase(double angle) {
        if (!(angle >= 0 && angle <= Math.PI)) {
            throw new IllegalArgumentException("a phase angle lies between 0 and π, not at " + angle);
        }
        return new Target(shape, pole, toSun, angle);
    }
}
