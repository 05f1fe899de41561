package org.planetfix.sky;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.logging.log4j.LogManager;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.bodies.CelestialBodies;
import org.orekit.bodies.CelestialBody;
import org.orekit.data.DataContext;
import org.orekit.forces.gravity.potential.NormalizedSphericalHarmonicsProvider;
import org.orekit.frames.Frame;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinatesProvider;
import org.planetfix.sky.frames.InterpolatedTrajectory;
import org.planetfix.sky.frames.Rotating;
import org.planetfix.sky.frames.Translating;

/**
 * The Sun, the planets and the Sun-centred ICRF frame, from the JPL ephemeris of an Orekit data context.
 *
 * <p>Positions are interpolated, to within 10 m of the ephemeris. From Mars outward, JPL's ephemerides give the
 * barycentre of a planet and its moons: up to about 300 km from the centre of Jupiter or Saturn. That offset
 * is in each planet's {@link Body#ephemerisError}, with the error of a modern ephemeris such as DE440. Instances are
 * immutable and safe across threads. Create one and share it, since each has its own frame and its own cache.
 */
public final class SolarSystem {

    /** In s, for interpolating a body whose path bends little. */
    private static final double SLOW_STEP = 4 * Constants.JULIAN_DAY;

    private final DataContext context;
    private final Frame frame;
    private final double sunGm;
    private final PVCoordinatesProvider barycentre;
    private final SolarGravity gravity;
    private final Beacons beacons;
    private final Map<Planet, Body> bodies = new EnumMap<>(Planet.class);
    private final Map<Planet, CelestialBody> ephemeris = new EnumMap<>(Planet.class);
    private final Centre sun;
    private final Map<Planet, Centre> centres = new EnumMap<>(Planet.class);
    private final Map<Planet, Centre> barycentres = new EnumMap<>(Planet.class);

    /** Laplace's radius of each planet's sphere of influence, over its distance from what it orbits. */
    private final Map<Planet, Double> influence = new EnumMap<>(Planet.class);

    private final Map<Planet, NormalizedSphericalHarmonicsProvider> givenFields = new EnumMap<>(Planet.class);
    private final Map<Planet, GravityField> fields = new ConcurrentHashMap<>();

    private SolarSystem(DataContext context) {
        CelestialBodies jpl = context.getCelestialBodies();
        this.context = context;
        this.frame = new Translating(context.getFrames().getGCRF(), jpl.getSun()).frame("Sun");
        this.sunGm = jpl.getSun().getGM();
        this.barycentre = new InterpolatedTrajectory(jpl.getSolarSystemBarycenter(), frame, SLOW_STEP);
        for (Planet planet : Planet.values()) {
            CelestialBody source = jpl.getBody(planet.toString());
            ephemeris.put(planet, source);
            var trajectory = new InterpolatedTrajectory(source, frame, step(planet));
            EphemerisError error = new SteadyError(
                    Math.hypot(planet.orbitSigma(), planet.wobbleSigma()),
                    correlationTime(planet),
                    planet.wobbleSpeed());
            bodies.put(planet, new Body(planet.toString(), trajectory, planet.shape()).withEphemerisError(error));
        }
        // Pluto pulls too little to matter, and catalogues list it among the asteroids.
        this.gravity = new SolarGravity(
                frame,
                sunGm,
                EnumSet.range(Planet.MERCURY, Planet.NEPTUNE).stream()
                        .map(planet -> new SolarGravity.Mass(body(planet).trajectory(), gm(planet)))
                        .toList());
        this.beacons = Beacons.NONE;
        this.sun = new Centre(null, null, sunGm, frame);
        for (Planet planet : Planet.values()) {
            centres.put(planet, new Centre(body(planet), planet, gm(planet), frame));
            barycentres.put(planet, new Centre(body(planet), planet, gm(planet), frame));
            influence.put(planet, Math.pow(gm(planet) / (planet == Planet.MOON ? gm(Planet.EARTH) : sunGm), 0.4));
        }
    }

    private SolarSystem(SolarSystem original, Map<Planet, Body> replaced, Beacons beacons) {
        context = original.context;
        frame = original.frame;
        sunGm = original.sunGm;
        barycentre = original.barycentre;
        ephemeris.putAll(original.ephemeris);
        bodies.putAll(original.bodies);
        bodies.putAll(replaced);
        gravity = original.gravity;
        this.beacons = beacons;
        sun = original.sun;
        centres.putAll(original.centres);
        replaced.forEach((planet, body) -> centres.put(planet, new Centre(body, planet, gm(planet), frame)));
        barycentres.putAll(original.barycentres);
        influence.putAll(original.influence);
        givenFields.putAll(original.givenFields);
    }

    /** In s. Where the wobble is most of the error, that turns by a radian as Ganymede and Callisto, or Titan, do. */
    private static double correlationTime(Planet planet) {
        return planet.wobbleSigma() > planet.orbitSigma() ? 2.5 * Constants.JULIAN_DAY : Double.POSITIVE_INFINITY;
    }

    /** In s: as long as keeps the interpolation within half a metre, since each look-up in the ephemeris is slow. */
    private static double step(Planet planet) {
        return switch (planet) {
            case MERCURY, MOON -> Constants.JULIAN_DAY / 2;
            case EARTH -> Constants.JULIAN_DAY;
            case VENUS -> 2 * Constants.JULIAN_DAY;
            default -> SLOW_STEP;
        };
    }

    /** {@return the solar system of Orekit's default data context, which must hold a JPL ephemeris} */
    public static SolarSystem load() {
        return load(DataContext.getDefault());
    }

    /** {@return the solar system of a data context, which must hold a JPL ephemeris and the leap seconds} */
    public static SolarSystem load(DataContext context) {
        return new SolarSystem(context);
    }

    /** {@return this solar system, with the same frame, but with one planet on a path that is taken as exact} */
    public SolarSystem with(Planet planet, PVCoordinatesProvider trajectory) {
        return withBody(planet, new Body(planet.toString(), trajectory, planet.shape()));
    }

    /** {@return this solar system, with the same frame, but with another body in a planet's place} */
    public SolarSystem withBody(Planet planet, Body body) {
        return new SolarSystem(this, Map.of(planet, body), beacons);
    }

    /** {@return this solar system, with the same frame, and with just these bodies besides the planets} */
    public SolarSystem withBeacons(Beacons others) {
        return new SolarSystem(this, Map.of(), others);
    }

    /**
     * {@return this solar system, with the same frame, but with another gravity field for one planet} The central pull
     * keeps the ephemeris's GM.
     *
     * @param harmonics in the planet's own axes, as Orekit's readers give them
     * @throws IllegalArgumentException if its GM or its radius shows it to be another body's
     */
    public SolarSystem withGravity(Planet planet, NormalizedSphericalHarmonicsProvider harmonics) {
        double radius = planet.shape().equatorialRadius();
        // The ephemeris's GM has the moons' too, which is an eighth of Pluto's.
        if (!(Math.abs(harmonics.getMu() / gm(planet) - 1) < 0.15 && Math.abs(harmonics.getAe() / radius - 1) < 0.04)) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "the field has a GM of %.4g m³/s² and a radius of %,.0f km, but %s has %.4g m³/s² and %,.0f km",
                    harmonics.getMu(),
                    harmonics.getAe() / 1e3,
                    planet,
                    gm(planet),
                    radius / 1e3));
        }
        SolarSystem copy = new SolarSystem(this, Map.of(), beacons);
        copy.givenFields.put(planet, harmonics);
        return copy;
    }

    /** {@return the bodies besides the planets; none unless {@link #withBeacons} gave some} */
    public Beacons beacons() {
        return beacons;
    }

    /**
     * {@return an asteroid that moves under the pull of the Sun and the ephemeris's planets} The osculating orbit is in
     * any inertial frame. The path is integrated only as far as it is asked for, and is safe across threads. Its
     * ephemeris error is 100 km on each axis at the epoch, 140 km five years from it and 410 km after ten, which suits
     * a numbered asteroid that passes no planet closely. A use beyond ten years is logged as a warning.
     */
    public Body asteroid(String name, Orbit osculating, Spheroid shape, Photometry photometry) {
        return asteroid(name, osculating, shape, photometry, LogManager.getLogger(SolarSystem.class)::warn);
    }

    /** {@return the same, with a listener for the warning in place of the log} It is told once, from any thread. */
    public Body asteroid(String name, Orbit osculating, Spheroid shape, Photometry photometry, Consumer<String> warn) {
        var trajectory = new AsteroidTrajectory(name, osculating, gravity, warn);
        return new Body(name, trajectory, shape, trajectory, photometry);
    }

    /**
     * {@return a body's position in {@link #frame}, in m, well enough to tell its brightness or its side of the sky} An
     * {@link #asteroid} is taken on its osculating conic, which needs no integration and drifts off by about a
     * thousandth of an au a year.
     */
    public Vector3D roughPosition(Body body, AbsoluteDate date) {
        PVCoordinatesProvider path = body.trajectory();
        return (path instanceof AsteroidTrajectory asteroid ? asteroid.conic() : path).getPosition(date, frame);
    }

    /** {@return the data context that the ephemeris came from} */
    public DataContext context() {
        return context;
    }

    /**
     * {@return the frame with its origin at the Sun's centre and the axes of the ICRF} Orekit's own inertial frame of
     * the Sun follows the solar equator, 26° away.
     */
    public Frame frame() {
        return frame;
    }

    /** {@return the Sun's gravitational parameter, in m³/s²} */
    public double sunGm() {
        return sunGm;
    }

    /** {@return a planet as something to look at} */
    public Body body(Planet planet) {
        return requireNonNull(bodies.get(planet));
    }

    /** {@return a planet's gravitational parameter in m³/s², with its moons' except for the Earth} */
    public double gm(Planet planet) {
        return requireNonNull(ephemeris.get(planet)).getGM();
    }

    /** {@return a planet's gravity field} */
    public GravityField gravity(Planet planet) {
        return fields.computeIfAbsent(planet, unknown -> {
            var axes = new Rotating(frame, requireNonNull(ephemeris.get(planet)).getBodyOrientedFrame());
            return new GravityField(
                    requireNonNullElseGet(givenFields.get(planet), () -> BuiltInFields.of(planet, gm(planet))),
                    new Frame(centre(planet).frame(), axes, planet + "/IAU"),
                    BuiltInFields.kaula(planet));
        });
    }

    /** {@return the Sun as the centre of an orbit} */
    public Centre sun() {
        return sun;
    }

    /** {@return a planet as the centre of an orbit} */
    public Centre centre(Planet planet) {
        return requireNonNull(centres.get(planet));
    }

    /**
     * {@return a planet's place in the JPL ephemeris, whatever body has been put in its stead} From Mars outward that
     * is its barycentre with its moons, which a distant spacecraft orbits.
     */
    public Centre barycentre(Planet planet) {
        return requireNonNull(barycentres.get(planet));
    }

    /** {@return the centre of the planet of this body's name, or else a new one with no mass} */
    public Centre centre(Body body) {
        Planet planet = Planet.named(body.name()).orElse(null);
        return planet != null && body.equals(body(planet))
                ? centre(planet)
                : new Centre(body, planet, planet == null ? 0 : gm(planet), frame);
    }

    /**
     * {@return the body that dominates the motion at a position in {@link #frame}, in m} That is the Moon or a planet
     * inside its {@linkplain #sphereOfInfluence sphere of influence}, and the Sun everywhere else.
     */
    public Centre centreAt(AbsoluteDate date, Vector3D position) {
        Centre dominant = sun;
        // The Moon comes after the Earth, inside whose sphere its own lies.
        for (Planet planet : Planet.values()) {
            if ((planet != Planet.MOON || !dominant.equals(sun)) && spheresAway(planet, date, position) < 1) {
                dominant = centre(planet);
            }
        }
        return dominant;
    }

    /** {@return Laplace's radius of a planet's sphere of influence, in m} The Moon's is against the Earth. */
    public double sphereOfInfluence(Planet planet, AbsoluteDate date) {
        return sphereOfInfluence(planet, date, position(planet, date));
    }

    private double sphereOfInfluence(Planet planet, AbsoluteDate date, Vector3D body) {
        Vector3D primary = planet == Planet.MOON ? position(Planet.EARTH, date) : Vector3D.ZERO;
        return requireNonNull(influence.get(planet)) * body.distance(primary);
    }

    private double spheresAway(Planet planet, AbsoluteDate date, Vector3D position) {
        Vector3D body = position(planet, date);
        return body.distance(position) / sphereOfInfluence(planet, date, body);
    }

    private Vector3D position(Planet planet, AbsoluteDate date) {
        return body(planet).trajectory().getPosition(date, frame);
    }

    /** {@return the unit vector along a planet's IAU north pole, in ICRF axes} */
    public Vector3D pole(Planet planet, AbsoluteDate date) {
        return equator(planet, date).applyInverseTo(Vector3D.PLUS_K);
    }

    /**
     * {@return the rotation of components from ICRF axes to those of a planet's equator} Z is along the {@link #pole},
     * and X toward the ascending node of that equator on the ICRF's. The Earth's are the ICRF's own.
     */
    public Rotation equator(Planet planet, AbsoluteDate date) {
        return frame.getStaticTransformTo(requireNonNull(ephemeris.get(planet)).getInertiallyOrientedFrame(), date)
                .getRotation();
    }

    /** The Sun's velocity about the barycentre, in ICRF axes. */
    Vector3D sunVelocity(AbsoluteDate date) {
        return barycentre.getVelocity(date, frame).negate();
    }
}
