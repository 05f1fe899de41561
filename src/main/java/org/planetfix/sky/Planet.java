package org.planetfix.sky;

import java.util.Arrays;
import java.util.Optional;

/** The bodies of a JPL ephemeris that a camera can navigate by: the planets, the Moon and Pluto, with IAU radii. */
public enum Planet {
    /** Mercury. */
    MERCURY("Mercury", 2440.53, 2438.26),
    /** Venus's solid surface; its clouds stand about 1% higher. */
    VENUS("Venus", 6051.8, 6051.8),
    /** The Earth. */
    EARTH("Earth", 6378.137, 6356.752),
    /** The Earth's Moon. */
    MOON("Moon", 1737.4, 1737.4),
    /** Mars. */
    MARS("Mars", 3396.19, 3376.20),
    /** Jupiter. */
    JUPITER("Jupiter", 71492, 66854),
    /** Saturn, without its rings. */
    SATURN("Saturn", 60268, 54364),
    /** Uranus. */
    URANUS("Uranus", 25559, 24973),
    /** Neptune. */
    NEPTUNE("Neptune", 24764, 24341),
    /** Pluto. The ephemeris gives its barycentre with Charon, about 2,100 km from its centre. */
    PLUTO("Pluto", 1188.3, 1188.3);

    private final String label;
    private final Spheroid shape;

    Planet(String label, double equatorialKm, double polarKm) {
        this.label = label;
        this.shape = new Spheroid(equatorialKm * 1e3, polarKm * 1e3);
    }

    /**
     * {@return the planet of this name, if there is one}
     *
     * @param name in English, in any letter case
     */
    public static Optional<Planet> named(String name) {
        String wanted = name.strip();
        return Arrays.stream(values())
                .filter(p -> p.label.equalsIgnoreCase(wanted))
                .findFirst();
    }

    /** {@return the planet's radii} */
    public Spheroid shape() {
        return shape;
    }

    /** {@return the name as people write it, such as "Mars"} */
    @Override
    public String toString() {
        return label;
    }
}
