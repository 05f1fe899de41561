package org.planetfix.files.text;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.orekit.utils.PVCoordinatesProvider;
import org.planetfix.files.InputException;
import org.planetfix.files.Remedy;
import org.planetfix.sky.Body;
import org.planetfix.sky.Centre;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/** Bodies as files name them: {@code Mars}, {@code MARS BARYCENTER}, {@code Mars (499)} or the NAIF number alone. */
public final class BodyNames {

    /** The names of the planets, as a message lists them. */
    public static final String PLANETS =
            Arrays.stream(Planet.values()).map(Planet::toString).collect(Collectors.joining(", "));

    /** In the order of their NAIF numbers. */
    private static final List<String> SYSTEMS =
            List.of("MERCURY", "VENUS", "EARTH", "MARS", "JUPITER", "SATURN", "URANUS", "NEPTUNE", "PLUTO");

    private static final Pattern NAIF_NUMBER = Pattern.compile("0|10|301|[1-9](?:99)?");
    private static final Pattern NAME_AND_NUMBER = Pattern.compile("([^()]+)\\((\\d+)\\)");

    /** The word, or a NAIF number of one digit. */
    private static final Pattern BARYCENTRE = Pattern.compile("(?i)BARYCENT|(?<!\\d)\\d(?!\\d)");

    private BodyNames() {}

    /** The planet of this name. A barycentre stands for its planet, as it does in the ephemeris; not the Earth's. */
    public static Optional<Planet> planet(String name) {
        return Planet.named(name).or(() -> Planet.named(canonical(name)));
    }

    /** The planet of this name, or else the asteroid, moon or comet that the solar system knows by it. */
    public static Optional<Body> body(String name, SolarSystem sky) {
        return planet(name).map(sky::body).or(() -> sky.beacons().named(name));
    }

    /** As {@link #body}, but any other name is an {@link InputException}. */
    public static Body known(String name, SolarSystem sky) {
        return body(name, sky).orElseThrow(() -> new InputException(unknown(name)));
    }

    /** The Sun, or the body of this name, as the centre of an orbit. */
    public static Centre centre(String name, SolarSystem sky) {
        return canonical(name).equals("SUN") ? sky.sun() : sky.centre(known(name, sky));
    }

    /** What to say of a name for which there is no {@link #body}: it starts with the name, in quotes. */
    public static String unknown(String name) {
        String start = InputException.quote(name) + " is not one of " + PLANETS;
        Optional<NaifBody> listed = NaifBody.named(name);
        if (listed.isPresent() && listed.get().isMoon()) {
            return start + "; for the moon, " + Remedy.KERNEL + ", and for an asteroid of that"
                    + " name, put its number first";
        }
        if (name.strip().matches("\\d{1,6}")) {
            return start + ", nor in a kernel; a bare number is NAIF's, so for the asteroid write (" + name.strip()
                    + ")";
        }
        return start + ", nor a known asteroid; for its orbit, " + Remedy.ORBITS;
    }

    /**
     * The centre of coordinates of this name: any body, or a barycentre. From Jupiter outward, a planet and its
     * barycentre differ where a kernel has the planet's own centre.
     */
    public static Optional<PVCoordinatesProvider> origin(String name, SolarSystem sky) {
        var ephemeris = sky.context().getCelestialBodies();
        return switch (canonical(name)) {
            case "SUN" -> Optional.of(ephemeris.getSun());
            case "SSB" -> Optional.of(ephemeris.getSolarSystemBarycenter());
            case "EMB" -> Optional.of(ephemeris.getEarthMoonBarycenter());
            default ->
                planet(name)
                        .filter(planet -> planet.compareTo(Planet.JUPITER) < 0
                                || BARYCENTRE.matcher(name).find())
                        .<PVCoordinatesProvider>map(planet -> ephemeris.getBody(planet.toString()))
                        .or(() -> body(name, sky).map(Body::trajectory));
        };
    }

    private static String canonical(String name) {
        String words = name.toUpperCase(Locale.ROOT)
                .replaceAll("(?<=[A-Z])[-_]", " ")
                .replaceAll("\\s+", " ")
                .strip();
        Matcher both = NAME_AND_NUMBER.matcher(words);
        if (both.matches()) {
            // Asteroids have numbers of their own: Vesta (4) is not Mars.
            String named = canonical(both.group(1));
            return named.equals(canonical(both.group(2))) ? named : words;
        }
        if (NAIF_NUMBER.matcher(words).matches()) {
            return switch (words) {
                case "0" -> "SSB";
                case "3" -> "EMB";
                case "10" -> "SUN";
                case "301" -> "MOON";
                default -> SYSTEMS.get(words.charAt(0) - '1');
            };
        }
        return switch (words.replace("CENTRE", "CENTER")) {
            case "SOLAR SYSTEM BARYCENTER" -> "SSB";
            case "EARTH BARYCENTER", "EARTH MOON BARYCENTER", "EARTH MOON" -> "EMB";
            case "134340 PLUTO", "(134340) PLUTO", "(134340)" -> "PLUTO";
            case "LUNA" -> "MOON";
            default -> words.replaceFirst(" BARYCENT(ER|RE)$", "");
        };
    }
}
