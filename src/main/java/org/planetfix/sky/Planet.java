package org.planetfix.sky;

import java.util.Optional;

/** The bodies of a JPL ephemeris that a camera can navigate by: the planets, the Moon and Pluto, with IAU radii. */
public enum Planet {
    MERCURY("Mercury", 2440.53, 2438.26, 0.3, 0, 2),
    /** Venus's solid surface; its clouds stand about 1% higher. */
    VENUS("Venus", 6051.8, 6051.8, 0.3, 0, 70),
    EARTH("Earth", 6378.137, 6356.752, 0.3, 0, 30),
    MOON("Moon", 1737.4, 1737.4, 0.3, 0, 2),
    MARS("Mars", 3396.19, 3376.20, 0.3, 0, 10),
    JUPITER("Jupiter", 71492, 66854, 20, 100, 100),
    /** Saturn, without its rings. */
    SATURN("Saturn", 60268, 54364, 20, 205, 200),
    URANUS("Uranus", 25559, 24973, 2000, 20, 100),
    NEPTUNE("Neptune", 24764, 24341, 2000, 50, 100),
    /** Pluto. The ephemeris gives its barycentre with Charon, about 2,100 km from its centre. */
    PLUTO("Pluto", 1188.3, 1188.3, 2000, 1500, 5);

    private final String label;
    private final Spheroid shape;
    private final double orbitSigma;
    private final double wobbleSigma;
    private final double limbSigma;

    /**
     * The orbits' errors are those stated for DE430 (Folkner et al. 2014, IPN Progress Report 42-196), on which DE440
     * improves: a few hundred metres, tens of kilometres and several thousand kilometres. The wobble is the root mean
     * square, along an axis in the moons' plane, of the planet's motion about its barycentre with them.
     *
     * <p>A limb's error is the height at which a camera may see it, since a table of diameters may hold either that or
     * the listed radius. The Earth's stood about 25 km high on Artemis I, where 35 km was expected (Inman and Holt
     * 2024, at second hand). The rest are our own estimates: Venus's cloud tops, the terrain and dust of Mars, the
     * relief of the airless bodies, and three to five scale heights of haze above a giant's 1-bar level.
     */
    Planet(String label, double equatorialKm, double polarKm, double orbitKm, double wobbleKm, double limbKm) {
        this.label = label;
        this.shape = new Spheroid(equatorialKm * 1e3, polarKm * 1e3);
        this.orbitSigma = orbitKm * 1e3;
        this.wobbleSigma = wobbleKm * 1e3;
        this.limbSigma = limbKm * 1e3;
    }

    /** {@return the planet of this English name, in any letter case, if there is one} */
    public static Optional<Planet> named(String name) {
        String wanted = name.strip();
        for (Planet planet : values()) {
            if (planet.label.equalsIgnoreCase(wanted)) {
                return Optional.of(planet);
            }
        }
        return Optional.empty();
    }

    /** {@return the planet's radii} */
    public Spheroid shape() {
        return shape;
    }

    /** {@return the 1σ error on each axis, in m, of its barycentre with its moons in a modern ephemeris} */
    public double orbitSigma() {
        return orbitSigma;
    }

    /** In m on each axis: how far the planet's own centre is from that barycentre. */
    double wobbleSigma() {
        return wobbleSigma;
    }

    /** In m/s on each axis in the moons' plane: the RMS speed of that wobble, from their masses and orbits. */
    double wobbleSpeed() {
        return switch (this) {
            case JUPITER, SATURN -> 0.93;
            case URANUS -> 0.15;
            case NEPTUNE -> 0.65;
            case PLUTO -> 17;
            case MERCURY, VENUS, EARTH, MOON, MARS -> 0;
        };
    }

    /** In m: how far the limb that a camera sees may be from the listed radius. */
    double limbSigma() {
        return limbSigma;
    }

    /** {@return the name as people write it, such as "Mars"} */
    @Override
    public String toString() {
        return label;
    }
}
