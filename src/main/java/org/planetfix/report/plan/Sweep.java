package org.planetfix.report.plan;

import static org.planetfix.files.InputException.quote;
import static org.planetfix.files.text.Keyword.bare;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.planetfix.files.InputException;
import org.planetfix.files.Remedy;

/**
 * The settings that a trade goes through: each combination of its axes' values. The axes are one key or two, after the
 * scenario itself where several are compared.
 */
public record Sweep(List<Axis> axes) {

    /** The name of the axis whose values are whole scenarios. No key has this name. */
    private static final String SCENARIO = "scenario";

    private static final int MOST_SETTINGS = 2500;

    /** One key and its values, as they were typed. */
    public record Axis(String key, List<String> values) {}

    /** Makes the axes from the scenarios' names, and from up to two options of the form KEY=A,B,C. */
    public static Sweep parse(List<String> scenarios, List<String> options) {
        if (options.size() > 2) {
            throw new InputException(Remedy.SWEEP + " goes over one key or two, not " + options.size());
        }
        List<Axis> axes = options.stream().map(Sweep::axis).toList();
        if (axes.stream().map(axis -> bare(axis.key)).distinct().count() < axes.size()) {
            throw new InputException(
                    Remedy.SWEEP + " has " + quote(axes.get(0).key) + " twice; give its values together");
        }
        if (axes.stream().anyMatch(axis -> bare(axis.key).equals(SCENARIO))) {
            throw new InputException(
                    "'scenario' is no key to sweep; to compare scenarios, name them one after the other");
        }
        if (scenarios.stream().distinct().count() < scenarios.size()) {
            throw new InputException("a scenario is named twice among those to compare");
        }
        if (scenarios.size() > 1) {
            axes = Stream.concat(Stream.of(new Axis(SCENARIO, scenarios)), axes.stream())
                    .toList();
        }
        if (axes.stream().mapToLong(axis -> axis.values.size()).reduce(1, Math::multiplyExact) > MOST_SETTINGS) {
            throw new InputException(
                    Remedy.SWEEP + " would plan more than the limit of " + MOST_SETTINGS + " settings");
        }
        return new Sweep(axes);
    }

    private static Axis axis(String option) {
        String[] sides = option.split("=", 2);
        if (sides.length < 2 || sides[0].isBlank()) {
            throw new InputException(
                    Remedy.SWEEP + " " + quote(option) + " is not KEY=A,B,C, as in camera.focal_length=50mm,100mm");
        }
        List<String> values = new ArrayList<>();
        String list = sides[1] + ",";
        int depth = 0;
        int from = 0;
        for (int i = 0; i < list.length() && depth >= 0; i++) {
            char c = list.charAt(i);
            depth += c == '[' ? 1 : c == ']' ? -1 : 0;
            if (c == ',' && depth == 0) {
                values.add(list.substring(from, i).strip());
                from = i + 1;
            }
        }
        if (depth != 0 || values.contains("")) {
            throw new InputException(Remedy.SWEEP + " " + quote(option)
                    + (depth != 0 ? " has a bracket without its pair" : " has an empty value"));
        }
        return new Axis(sides[0].strip(), values);
    }

    /** The values of each setting, with the last key's changing fastest. There are none without a key. */
    public List<List<String>> settings() {
        List<List<String>> settings = axes.isEmpty() ? List.of() : List.of(List.of());
        for (Axis axis : axes) {
            settings = settings.stream()
                    .flatMap(head -> axis.values.stream()
                            .map(value -> Stream.concat(head.stream(), Stream.of(value))
                                    .toList()))
                    .toList();
        }
        return settings;
    }

    boolean compares() {
        return !axes.isEmpty() && axes.get(0).key.equals(SCENARIO);
    }

    /** The index of a setting's scenario among those that were given. */
    public int scenario(List<String> setting) {
        return compares() ? axes.get(0).values.indexOf(setting.get(0)) : 0;
    }

    /** A setting as changes to its scenario, each KEY=VALUE. */
    public List<String> changes(List<String> setting) {
        return IntStream.range(compares() ? 1 : 0, axes.size())
                .mapToObj(i -> axes.get(i).key + "=" + setting.get(i))
                .toList();
    }

    /** A setting in words, such as "schedule.every = 5 d", without the axis of one index. */
    String describe(List<String> setting, int without) {
        return IntStream.range(0, axes.size())
                .filter(i -> i != without)
                .mapToObj(i -> axes.get(i).key.equals(SCENARIO)
                        ? label(i, setting.get(i))
                        : axes.get(i).key + " = " + label(i, setting.get(i)))
                .collect(Collectors.joining(", "));
    }

    /** A value as a plot shows it: with a space before its unit, or a scenario without the folder that all share. */
    String label(int axis, String value) {
        if (!axes.get(axis).key.equals(SCENARIO)) {
            return value.replaceFirst("^([-+.\\d]+(?:e[-+]?\\d+)?+)(?=\\p{L})", "$1 ");
        }
        String folder = value.replaceFirst("[^/\\\\]*$", "");
        boolean shared = axes.get(axis).values.stream().allMatch(other -> other.startsWith(folder));
        return shared ? value.substring(folder.length()) : value;
    }
}
