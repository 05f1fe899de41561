package org.planetfix.files.frames;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.planetfix.camera.Target;
import org.planetfix.camera.shape.Lump;
import org.planetfix.files.InputException;
import org.planetfix.files.text.BodyNames;
import org.planetfix.files.text.Keyword;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SizeError;
import org.planetfix.sky.Spheroid;

/**
 * The body in a picture, as the user describes it. Each part may be missing.
 *
 * @param name empty if not given
 * @param equatorialRadius in m, in place of the named body's own
 * @param polarRadius likewise
 * @param phase in rad
 * @param knownError of those radii, if more is known of it than their size tells
 */
public record Subject(
        String name,
        @Nullable Double equatorialRadius,
        @Nullable Double polarRadius,
        @Nullable Double phase,
        @Nullable SizeError knownError) {

    public static final Subject UNKNOWN = new Subject("", null, null, null);

    /** The IAU's nominal radius. */
    private static final Spheroid SUN = Spheroid.sphere(695_700e3);

    /** The outline fit is linear in the flattening. Saturn's polar radius is 0.9 of its equatorial one. */
    private static final double FLATTEST = 0.7;

    /** A planet with a smaller ratio of its radii is not as good as a sphere. */
    private static final double ROUND = 0.999;

    /** Saturn's mean radius is 3.4% under its equatorial one. */
    private static final double SAME_SIZE = 0.04;

    /** A slip in a name of no more letters may well be another body's name. */
    private static final int SHORT_NAME = 5;

    /** Checks the values that are there. */
    public Subject {
        if (phase != null && !(phase >= 0 && phase <= Math.PI)) {
            throw new InputException("the phase must be from 0 to 180°");
        }
        if (equatorialRadius != null && !(equatorialRadius > 0 && equatorialRadius < 1e15)) {
            throw new InputException("the equatorial radius must be positive, and under 1e12 km");
        }
        if (polarRadius != null
                && !(equatorialRadius != null
                        && polarRadius <= equatorialRadius
                        && polarRadius >= FLATTEST * equatorialRadius)) {
            throw new InputException("a polar radius needs an equatorial one, and must be 0.7 to 1 times that");
        }
        if (polarRadius == null && BodyNames.planet(name).isEmpty() && !name.isEmpty()) {
            refuseMisspeltPlanet(name, equatorialRadius);
        }
    }

    /** As a sphere, a flattened planet would get a wrong centre and a wrong range. */
    private static void refuseMisspeltPlanet(String name, @Nullable Double radius) {
        for (Planet planet : Planet.values()) {
            Spheroid shape = planet.shape();
            boolean byName = planet.toString().length() > SHORT_NAME
                    && Keyword.isSlipFor(Keyword.letters(name), planet.toString());
            boolean bySize = radius != null && Math.abs(radius / shape.equatorialRadius() - 1) < SAME_SIZE;
            if (shape.polarRadius() < ROUND * shape.equatorialRadius() && (byName || bySize)) {
                throw new InputException("the body " + InputException.quote(name) + " is no planet, but may mean "
                        + planet + "; correct its name, or give both its radii");
            }
        }
    }

    public Subject(
            String name, @Nullable Double equatorialRadius, @Nullable Double polarRadius, @Nullable Double phase) {
        this(name, equatorialRadius, polarRadius, phase, null);
    }

    /** The share by which its outline may differ from its radii. Radii that the user gives a round body are exact. */
    double sizeSigma() {
        Spheroid shape = shape().orElseThrow();
        SizeError usual =
                SizeError.of(BodyNames.planet(name).map(Planet::toString).orElse(name), shape);
        boolean exact = isSun() || (equatorialRadius != null && usual.changing() < Lump.LEAST_RELIEF);
        return knownError != null ? knownError.sigma() : exact ? 0 : usual.sigma();
    }

    /** The radii as given, or else the named body's. An equatorial radius alone keeps a planet's flattening. */
    public Optional<Spheroid> shape() {
        Optional<Spheroid> known = knownShape();
        if (equatorialRadius == null) {
            return known;
        }
        double ratio = known.map(s -> s.polarRadius() / s.equatorialRadius()).orElse(1.0);
        return Optional.of(
                new Spheroid(equatorialRadius, polarRadius == null ? ratio * equatorialRadius : polarRadius));
    }

    private Optional<Spheroid> knownShape() {
        return isSun() ? Optional.of(SUN) : BodyNames.planet(name).map(Planet::shape);
    }

    /** What the disc finder needs of it. */
    Target target() {
        Target named = BodyNames.planet(name).map(Target::of).orElse(Target.UNKNOWN);
        Target target = shape().map(named::withShape).orElse(named);
        return isSun() ? target.withPhase(0) : phase == null ? target : target.withPhase(phase);
    }

    /** Whether another name stands for this body too. */
    public boolean isCalled(String other) {
        Optional<Planet> planet = BodyNames.planet(name);
        return planet.isPresent() ? planet.equals(BodyNames.planet(other)) : name.equalsIgnoreCase(other);
    }

    private boolean isSun() {
        return name.strip().equalsIgnoreCase("Sun");
    }
}
