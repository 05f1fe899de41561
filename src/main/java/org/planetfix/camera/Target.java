package org.planetfix.camera;

import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.planetfix.camera.model.Prior;
import org.planetfix.sky.Mesh;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SizeError;
import org.planetfix.sky.Spheroid;

/**
 * What is known of a body before its picture is measured. A {@link DiscFinder} works out the rest from the picture, at
 * some cost in accuracy. Vectors are in the camera's axes. Instances are immutable.
 */
public final class Target {

    /** A body of which nothing is known: probably round, possibly as oblate as Saturn. */
    public static final Target UNKNOWN = new Target(new Prior(null, null, null, null, null, 0), null, null);

    private final Prior prior;
    private final @Nullable Double relief;
    private final @Nullable Model model;

    /** A shape model, and the rotation from its components to the camera's. */
    record Model(Mesh mesh, Rotation axes) {}

    private Target(Prior prior, @Nullable Double relief, @Nullable Model model) {
        this.prior = prior;
        this.relief = relief;
        this.model = model;
    }

    /**
     * {@return a planet, with its radii and, where its limb is air and not ground, its air} The air's glow past the
     * terminator is allowed for if an airless body does not explain the picture. The diameter is still the visible
     * limb's, with its haze.
     */
    public static Target of(Planet planet) {
        return UNKNOWN.with(new Prior(planet.shape(), null, null, null, null, scaleHeight(planet)));
    }

    /** kT/mg near the visible limb, in m and in round figures. */
    private static double scaleHeight(Planet planet) {
        return switch (planet) {
            case VENUS -> 5e3;
            case EARTH -> 8e3;
            case JUPITER, URANUS -> 27e3;
            case SATURN -> 60e3;
            case NEPTUNE -> 20e3;
            case MERCURY, MOON, MARS, PLUTO -> 0;
        };
    }

    /**
     * {@return this target with its shape known} Under a radius of 500 km it is taken to be {@linkplain #withRelief
     * lumpy}.
     */
    public Target withShape(Spheroid radii) {
        return with(prior.withShape(radii));
    }

    /**
     * {@return this target, known to be rounder or lumpier than a body of its size usually is} From 1% on, the σ of its
     * centre and its diameter allow for that, and an outline that leaves out part of the body is refused.
     *
     * @param share of the radius by which its outline departs from its spheroid's, 1σ; 0 for a true spheroid
     */
    public Target withRelief(double share) {
        if (!(share >= 0 && Double.isFinite(share))) {
            throw new IllegalArgumentException("a relief cannot be " + share);
        }
        return new Target(prior, share, model);
    }

    /**
     * {@return this target with a shape model, whose limb is then fitted in place of a spheroid's} That needs {@link
     * #withSun} too. The diameter is then that of the sphere of the mesh's volume, at the fitted range.
     *
     * @param axes whose {@code applyTo} turns the mesh's components into the camera's; good to a degree or two
     */
    public Target withMesh(Mesh mesh, Rotation axes) {
        return new Target(prior.withShape(Spheroid.sphere(mesh.meanRadius())), relief, new Model(mesh, axes));
    }

    /** {@return this target with either pole known, as a vector of any length} It matters only with a known shape. */
    public Target withPole(Vector3D direction) {
        return with(prior.withPole(direction.normalize()));
    }

    /** {@return this target with the direction from the body toward the Sun known, as a vector of any length} */
    public Target withSun(Vector3D direction) {
        return with(prior.withLighting(direction.normalize(), prior.phase()));
    }

    /**
     * {@return this target with its phase known, but not which side is lit} {@link #withSun} overrides it.
     *
     * @param angle between the Sun and the camera as seen from the body, in rad, from 0 to π; 0 for the Sun itself
     */
    public Target withPhase(double angle) {
        if (!(angle >= 0 && angle <= Math.PI)) {
            throw new IllegalArgumentException("a phase angle lies between 0 and π, not at " + angle);
        }
        return with(prior.withLighting(prior.toSun(), angle));
    }

    /**
     * {@return this target with its size roughly known} That serves the phase correction of a disc too small for a
     * diameter. It never enters a measured diameter, but it can veto one: a small disc that is expected to be under 5
     * px wide gets none, unless its limb is found.
     *
     * @param angle the apparent diameter, good to 10% or so, in rad
     */
    public Target withExpectedDiameter(double angle) {
        if (!(angle > 0 && angle <= Math.PI)) {
            throw new IllegalArgumentException("an apparent diameter lies between 0 and π, not at " + angle);
        }
        return with(prior.withExpectedDiameter(angle));
    }

    private Target with(Prior other) {
        return new Target(other, relief, model);
    }

    Prior prior() {
        return prior;
    }

    /** The relief as it was given, or else as a body of this size usually has it. */
    double relief() {
        Spheroid shape = prior.shape();
        return relief != null
                ? relief
                : shape == null ? 0 : SizeError.lumpy(shape.equatorialRadius()).changing();
    }

    @Nullable
    Model model() {
        return model;
    }
}
