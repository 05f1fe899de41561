package org.planetfix.files.table;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.planetfix.files.text.Tree;

/** The units that a table states apart from its headings: in a row under them, or in astropy's header above. */
final class StatedUnits {

    private StatedUnits() {}

    /** A data row has a digit somewhere, if only in its time. */
    static boolean isRowOfUnits(List<String> cells) {
        return cells.stream().anyMatch(cell -> Units.isUnit(Units.key(cell)))
                && cells.stream().flatMapToInt(String::chars).noneMatch(Character::isDigit);
    }

    /** Whether a line starts a table in astropy's Enhanced CSV. */
    static boolean startsEcsv(String line) {
        return line.contains("%ECSV");
    }

    /** The unit or time scale of each heading, or an empty text, from the lines above the header. */
    static List<String> inEcsv(Path file, List<String> above, List<String> headings) {
        if (above.isEmpty() || !startsEcsv(above.get(0))) {
            return Collections.nCopies(headings.size(), "");
        }
        String yaml = above.stream()
                .map(line -> startsEcsv(line) ? "" : line.replaceFirst("^# ?", ""))
                .collect(Collectors.joining("\n"));
        Map<String, String> units = new HashMap<>();
        Tree.parse(file, yaml).all().forEach(entry -> {
            entry.child("unit").ifPresent(unit -> units.putIfAbsent(entry.textOf("name"), unit.text()));
            // A column of astropy's Time is described under its own name.
            entry.child("scale").ifPresent(scale -> {
                String format = entry.textOf("format");
                boolean days =
                        format.matches("m?jd") && !Units.key(entry.name()).contains(format);
                units.put(entry.name(), (days ? format : "") + scale.text());
            });
        });
        return headings.stream().map(heading -> units.getOrDefault(heading, "")).toList();
    }
}
