package org.planetfix.files.text;

import static java.util.stream.Collectors.toMap;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A moon, a comet or a mission's target in NAIF's list. A kernel holds only the numbers of its bodies.
 *
 * @param radius the mean radius, in m; NaN if it is not known
 * @param absoluteMagnitude NaN if it is not known
 */
public record NaifBody(int id, String name, double radius, double absoluteMagnitude) {

    private static final List<NaifBody> ALL = read();

    private static final Map<Integer, NaifBody> BY_ID =
            ALL.stream().collect(toMap(NaifBody::id, body -> body, (first, alias) -> first));

    public static Optional<NaifBody> numbered(int id) {
        return Optional.ofNullable(BY_ID.get(id));
    }

    /** A comet answers to {@code 9P/Tempel 1} and to each half of that. */
    public static Optional<NaifBody> named(String name) {
        String wanted = Keyword.letters(name);
        return ALL.stream()
                .filter(body -> Stream.concat(Stream.of(body.name), Stream.of(body.name.split("/")))
                        .anyMatch(known -> Keyword.letters(known).equals(wanted)))
                .findFirst();
    }

    /** Whether it is a planet's moon, or Pluto's. */
    public boolean isMoon() {
        return id < 1000;
    }

    private static List<NaifBody> read() {
        return Bundled.text(NaifBody.class, "naif-bodies.txt")
                .lines()
                .filter(line -> !line.startsWith("#"))
                .flatMap(line -> Stream.of(line.split("; ")))
                .map(entry -> (entry + ",NaN,NaN").split(", ?"))
                .map(cells -> new NaifBody(
                        Integer.parseInt(cells[0]),
                        cells[1],
                        Double.parseDouble(cells[2]) * 1e3,
                        Double.parseDouble(cells[3])))
                .toList();
    }
}
