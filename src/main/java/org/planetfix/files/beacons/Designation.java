package org.planetfix.files.beacons;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.planetfix.files.text.Keyword;
import org.planetfix.files.text.NaifBody;
import org.planetfix.spk.Kernels;

/**
 * What a small body or a moon is called.
 *
 * @param id its NAIF number, which for a numbered asteroid is the one of eight digits; 0 if it is not known
 * @param labels its name and provisional designations, the one to show first; there may be none
 */
record Designation(int id, List<String> labels) {

    private static final int OLD_ASTEROIDS = 2_000_000;
    private static final int ASTEROIDS = 20_000_000;

    /** Where an asteroid has a moon, its eight digits are their barycentre, and a 9 before them is its own centre. */
    private static final int PRIMARY = 900_000_000;

    private static final Pattern PROVISIONAL =
            Pattern.compile("[\\dA]\\d{3} ?([A-Z]{2}|[A-Z]\\d++(-[A-Z]++)?|[A-Za-z]{2}\\d++|P-L|T-[123])");
    private static final Pattern NUMBERED = Pattern.compile("\\((\\d{1,7})\\) ?(.*)|(\\d{1,7}) (.+)");
    private static final Pattern BRACKETED = Pattern.compile("(.*?) ?\\(([^()]+)\\)");
    private static final Pattern COMET = Pattern.compile("(?i)\\d+[PDI](-[A-Z]+)?(/.+)?|[CPDXA]/.+");

    /** JPL puts a fragment's letters after the name, and the Minor Planet Center after the number. */
    private static final Pattern PERIODIC = Pattern.compile("(\\d+[PDI])(-[A-Z]+)?/(.+?)(-[A-Z]{1,2})?");

    /** The number is 0 for an asteroid that has none. */
    static Designation asteroid(int number, String label) {
        return new Designation(number == 0 ? 0 : ASTEROIDS + number, label.isEmpty() ? List.of() : List.of(label));
    }

    /** An asteroid has several NAIF numbers, which all give one designation. */
    static Designation naif(int id) {
        return new Designation((id - PRIMARY) / 10_000_000 == 2 ? id - PRIMARY : Kernels.canonical(id), List.of());
    }

    /**
     * Reads {@code Vesta}, {@code 4 Vesta}, {@code (4) Vesta}, {@code 4 Vesta (A807 FA)}, {@code Io (501)} or {@code
     * 501}.
     */
    static Designation parse(String written) {
        String text = written.replaceAll("[\\h\\v_]+", " ").strip();
        if (text.matches("-?\\d{1,9}")) {
            return naif(Integer.parseInt(text));
        }
        Matcher bracketed = BRACKETED.matcher(text);
        if (!bracketed.matches() || text.matches("\\(\\d+\\)")) {
            return plain(text);
        }
        Designation first = plain(bracketed.group(1));
        Designation second = parse(bracketed.group(2));
        if (second.isComet() && !first.isComet()) {
            return second.and(first);
        }
        // After an asteroid's name, a short number is its own; after a moon's, it is NAIF's.
        boolean ownNumber = second.id > 0 && second.id < 1_000_000 && !first.isListedAs(second.id);
        return first.and(ownNumber ? asteroid(second.id, "") : second);
    }

    private static Designation plain(String text) {
        Matcher numbered = NUMBERED.matcher(text);
        if (numbered.matches() && !PROVISIONAL.matcher(text).matches()) {
            int at = numbered.group(1) != null ? 1 : 3;
            return asteroid(Integer.parseInt(numbered.group(at)), numbered.group(at + 1));
        }
        Matcher periodic = PERIODIC.matcher(text);
        if (periodic.matches()) {
            String fragment = Objects.toString(periodic.group(2), Objects.toString(periodic.group(4), ""));
            return new Designation(0, List.of(text, periodic.group(1) + fragment, periodic.group(3) + fragment));
        }
        return asteroid(0, text);
    }

    private boolean isListedAs(int naif) {
        return NaifBody.numbered(naif)
                .filter(listed -> sharesLabel(plain(listed.name())))
                .isPresent();
    }

    /** Adds what another source calls the same body. */
    Designation and(Designation other) {
        List<String> all = new ArrayList<>(labels);
        other.labels.stream().filter(label -> !labels.contains(label)).forEach(all::add);
        return new Designation(id != 0 ? id : other.id, List.copyOf(all));
    }

    /** The asteroid's number; 0 for any other body. */
    int number() {
        return id / 10_000_000 == 2 ? id - ASTEROIDS : 0;
    }

    /** The NAIF numbers that a kernel may give it, the best first. */
    Stream<Integer> naifIds() {
        Stream<Integer> old = Stream.of(OLD_ASTEROIDS + number()).filter(seven -> Kernels.canonical(seven) == id);
        return number() > 0 ? Stream.concat(Stream.of(PRIMARY + id, id), old) : Stream.of(id);
    }

    /** Whether both are known to be one body. */
    boolean matches(Designation other) {
        return (id != 0 && other.id != 0) ? id == other.id : sharesLabel(other);
    }

    boolean isComet() {
        return id / 1_000_000 == 1 || cometKeys().findAny().isPresent();
    }

    private Stream<String> cometKeys() {
        return labels.stream().filter(COMET.asMatchPredicate()).map(Keyword::letters);
    }

    /** Whether both have names, and different ones. An asteroid may have any number of provisional designations. */
    boolean contradicts(Designation other) {
        return hasName() && other.hasName() && !sharesLabel(other);
    }

    private boolean hasName() {
        return labels.stream().anyMatch(label -> !PROVISIONAL.matcher(label).matches());
    }

    /** Many comets bear one discoverer's name, so that counts only where one side has nothing better. */
    boolean sharesLabel(Designation other) {
        if (cometKeys().findAny().isPresent() && other.cometKeys().findAny().isPresent()) {
            return cometKeys().anyMatch(other.cometKeys().toList()::contains);
        }
        return keys().anyMatch(other.keys().toList()::contains);
    }

    Stream<String> keys() {
        return labels.stream().map(Keyword::letters);
    }

    /** As results show it. An asteroid has its number, so it reads back as the same body whatever the kernels. */
    @Override
    public String toString() {
        if (labels.isEmpty()) {
            return number() > 0 ? "(" + number() + ")" : Integer.toString(id);
        }
        return (number() > 0 ? number() + " " : "") + labels.get(0);
    }
}
