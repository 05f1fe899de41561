package org.planetfix.files.scenario;

import static org.planetfix.files.InputException.quote;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.planetfix.files.InputException;
import org.planetfix.files.Remedy;
import org.planetfix.files.text.Keyword;
import org.planetfix.files.text.Line;
import org.planetfix.files.text.Quantity;

/**
 * One key of a scenario with its value, which knows where it was written.
 *
 * @param values one for a plain value, any number for a list, and none if the key is not set
 * @param file null for a value from {@code --set}
 * @param line 0 for a default
 */
record Setting(String key, List<String> values, @Nullable Path file, int line) {

    /** Beyond this, in SI units, a value is a slip of the hand, and its square may overflow on the way. */
    private static final double LARGEST = 1e15;

    InputException error(String cause) {
        InputException fault = new InputException(cause);
        return file == null
                ? fault.at(Remedy.SCENARIO_CHANGE + " " + key)
                : fault.at(key).at(line == 0 ? file : new Line(file, line));
    }

    /** A warning that names this key and its place. */
    String warning(String cause) {
        return error(cause).getMessage();
    }

    /** Refuses the value unless a condition holds. */
    void require(boolean condition, String what) {
        if (!condition) {
            throw error(quote(String.join(", ", values)) + " " + what);
        }
    }

    /** Does some work, and lays a fault in it at this key's door. */
    <T> T blamedFor(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException | IllegalArgumentException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    boolean isSet() {
        return !values.isEmpty();
    }

    /** Whether it comes from {@code --set}. */
    boolean isChange() {
        return file == null;
    }

    /** What a reader makes of this setting; null if it is not set. */
    <T> @Nullable T ifSet(Function<Setting, T> reader) {
        return isSet() ? reader.apply(this) : null;
    }

    String text() {
        if (values.size() != 1) {
            throw error(isSet() ? "takes one value, not a list" : "is missing");
        }
        return values.get(0);
    }

    /** Whether the value is this word. */
    boolean is(String word) {
        return values.size() == 1 && Keyword.bare(text()).equals(Keyword.bare(word));
    }

    <T> T parse(Function<String, T> parser) {
        String text = text();
        return blamedFor(() -> parser.apply(text));
    }

    /** The items of a YAML list, or of a value with commas in it. */
    List<Setting> items() {
        Stream<String> items =
                values.size() > 1 ? values.stream() : Stream.of(text().split(text().contains(";") ? ";" : ","));
        return items.map(item -> with(item.strip())).toList();
    }

    private Setting with(String value) {
        return new Setting(key, List.of(value), file, line);
    }

    List<Setting> items(int count) {
        List<Setting> items = items();
        require(items.size() == count, "must be a list of " + count + " values, each with its unit");
        return items;
    }

    double value(Quantity kind) {
        double value = parse(kind::parse);
        require(Math.abs(value) <= LARGEST, "is too large");
        require(value == 0 || Math.abs(value) >= 1 / (LARGEST * LARGEST), "is too small");
        return value;
    }

    double positive(Quantity kind) {
        double value = value(kind);
        require(value > 0, "must be more than zero");
        return value;
    }

    double notNegative(Quantity kind) {
        double value = value(kind);
        require(value >= 0, "cannot be negative");
        return value;
    }

    /** A value between two others, which are written as a user would write them. */
    double between(Quantity kind, String least, String most) {
        double value = value(kind);
        require(value >= kind.parse(least) && value <= kind.parse(most), "must be from " + least + " to " + most);
        return value;
    }

    int whole(int least, int most) {
        double value = between(Quantity.NUMBER, Integer.toString(least), Integer.toString(most));
        require(value == Math.rint(value), "must be a whole number");
        return (int) value;
    }

    /** This setting less a unit at its end, if it has that unit. */
    Optional<Setting> without(String unitPattern) {
        String bare = text().replaceFirst("(?i)(?<=[\\d.]) ?(" + unitPattern + ")$", "");
        return bare.equals(text()) ? Optional.empty() : Optional.of(with(bare));
    }

    Vector3D vector(Quantity kind) {
        return new Vector3D(
                items(3).stream().mapToDouble(item -> item.value(kind)).toArray());
    }

    boolean isOn() {
        return parse(Keyword::isYes);
    }

    /** One of some words, in any case and with any hyphens. */
    String oneOf(List<String> words) {
        return parse(text -> Keyword.among(text, words));
    }

    <E extends Enum<E>> E oneOf(Class<E> type) {
        return parse(text -> Keyword.constant(text, type));
    }

    /** The files of a key that takes one, or a list of them. */
    List<Path> paths() {
        return values.stream().map(value -> with(value).path()).toList();
    }

    /** A path in a file is relative to that file. Backslashes, as Windows writes them, are taken for slashes. */
    Path path() {
        String text = text();
        try {
            Path written = file == null ? Path.of(text) : file.resolveSibling(text);
            return Files.exists(written) || file == null ? written : file.resolveSibling(text.replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw error(quote(text) + " is not a file's name");
        }
    }
}
