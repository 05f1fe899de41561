package org.planetfix.files.text;

import static java.util.Map.entry;
import static org.planetfix.files.InputException.quote;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.exception.MathRuntimeException;
import org.orekit.errors.OrekitException;
import org.orekit.utils.Constants;
import org.orekit.utils.units.Unit;
import org.planetfix.files.InputException;

/** A kind of value, such as {@code 3.5 arcsec}. Orekit parses the units, once everyday spellings are made its own. */
@SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
public enum Quantity {
    NUMBER("a plain number", "1", ""),
    FRACTION("a percentage", "1", "%"),
    LENGTH("a length", "m", "km", "mm"),
    TIME("a span of time", "s", "h"),
    ANGLE("an angle", "rad", "deg", "arcsec"),
    SPEED("a speed", "m/s", "m/s", "km/s"),
    RATE("an angular rate", "rad/s", "deg/s"),
    INERTIA("a moment of inertia", "kg.m^2", "kg m2"),
    TORQUE("a torque", "N.m", "N m"),
    MOMENTUM("an angular momentum", "N.m.s", "N m s"),
    AREA("an area", "m^2", "m2"),
    AREA_TO_MASS("an area over a mass", "m^2/kg", "m2/kg"),
    ACCELERATION("an acceleration", "m/s^2", "m/s2"),
    NOISE_DENSITY("a noise density", "m^2/s^3", "m2/s3");

    private static final int LONGEST = 100;
    private static final Pattern VALUE = Pattern.compile(
            "([-+−]?(?:\\d{1,3}(?:[ _']\\d{3}(?!\\d))++[.,\\d]*+|[.,\\d]++)(?:[eE][-+−]?\\d++)?) *+(.*)");
    private static final Pattern UNIT_WORD = Pattern.compile("\\p{IsAlphabetic}++");
    private static final Map<String, String> SPELLINGS = Map.ofEntries(
            entry("arcsec(ond)?s?|asec", "as"),
            entry("arcmin(ute)?s?", "′"),
            entry("deg(ree)?s?|º", "deg"),
            entry("radians?", "rad"),
            entry("urad", "µrad"),
            entry("um|microns?", "µm"),
            entry("met(er|re)s?", "m"),
            entry("kilomet(er|re)s?", "km"),
            entry("us|usec|microsec(ond)?s?", "µs"),
            entry("msecs?|millisec(ond)?s?", "ms"),
            entry("sec(ond)?s?", "s"),
            entry("min(ute)?s?", "min"),
            entry("h(ou)?rs?", "h"),
            entry("days?", "d"),
            entry("a|y(ea)?rs?", "yr"),
            entry("cy", "hyr"),
            entry("percent", "%"));

    private final String description;
    private final Unit si;
    private final List<String> usualUnits;

    Quantity(String description, String si, String... usualUnits) {
        this.description = description;
        this.si = Unit.parse(si);
        this.usualUnits = List.of(usualUnits);
    }

    /** The value in SI units. Only zero may go without a unit; a span of time may have parts, as in "1 h 30 min". */
    public double parse(String text) {
        if (text.length() > LONGEST) {
            throw new InputException(quote(text) + " is not " + description);
        }
        // A new part begins at a digit after a letter, unless that letter is the e of an exponent.
        String[] parts = this == TIME ? text.split("(?<=^\\d.{0,99}[a-df-zA-DF-Z]) *(?=\\d)") : new String[] {text};
        return Stream.of(parts).mapToDouble(this::parsePart).sum();
    }

    private double parsePart(String text) {
        Matcher value = VALUE.matcher(text);
        if (!value.matches()) {
            throw new InputException(quote(text) + " is not " + description);
        }
        double number = number(value.group(1));
        String unit = value.group(2);
        if (unit.isEmpty()) {
            if (this == NUMBER || number == 0) {
                return number;
            }
            throw new InputException(quote(text) + " needs a unit, as in " + examples(text));
        }
        return Stream.of(unit, unit.toLowerCase(Locale.ROOT))
                .flatMap(spelling -> unit(spelling).stream())
                .filter(found -> this != NUMBER && found.sameDimension(si))
                .map(found -> found.toSI(number))
                .filter(Double::isFinite)
                .findFirst()
                .orElseThrow(() -> new InputException(
                        quote(text) + " is not " + description + ", such as " + examples(value.group(1))));
    }

    private String examples(String number) {
        return usualUnits.stream()
                .map(unit -> quote((number + " " + unit).strip()))
                .collect(Collectors.joining(" or "));
    }

    private static double number(String written) {
        String text = written.replaceAll("[ _']", "");
        if (text.matches("[-+−]?[1-9]\\d{0,2},\\d{3}")) {
            throw new InputException(quote(written) + " could be read in two ways; use a decimal point, and no comma"
                    + " for thousands");
        }
        boolean grouped = text.matches("[-+−]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d*)?");
        return Numbers.parse(text.replace(",", grouped ? "" : "."));
    }

    private static Optional<Unit> unit(String written) {
        if (written.equals("au")) {
            return Optional.of(Unit.METRE.scale("au", Constants.IAU_2012_ASTRONOMICAL_UNIT));
        }
        String orekit = UNIT_WORD
                .matcher(
                        written.replace('”', '″').replaceAll("Nm(s?)", "N m $1").strip())
                .replaceAll(word -> SPELLINGS.entrySet().stream()
                        .filter(spelling -> word.group().matches(spelling.getKey()))
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElse(word.group()))
                .replaceAll("(?<=\\p{L})(?=-?\\d)", "^")
                .replaceAll("(?<=[\\p{L}\\d²³])[ ⋅-]+(?=\\p{L})", ".");
        try {
            // Orekit would take a second number for a factor.
            return orekit.matches("[\\p{L}°′″'\"%].*") ? Optional.of(Unit.parse(orekit)) : Optional.empty();
        } catch (OrekitException | IllegalArgumentException | MathRuntimeException unknown) {
            return Optional.empty();
        }
    }
}
