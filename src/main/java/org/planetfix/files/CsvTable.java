package org.planetfix.files;

import static org.orekit.utils.Constants.ARC_SECONDS_TO_RADIANS;
import static org.planetfix.files.InputException.quote;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/**
 * A table as people save it, read row by row: separated by commas, semicolons, tabs, bars or blanks; with a title,
 * comments and blank rows; its columns in any order, letter case and spacing.
 */
public final class CsvTable implements AutoCloseable {

    /**
     * One of the table's columns.
     *
     * @param heading as the file spells it
     * @param index from 0
     * @param suffix the unit or time scale that its heading ends in; empty if none
     * @param toSi the size of that unit
     */
    public record Column(String heading, int index, String suffix, double toSi) {}

    /** The endings that may stand in for one another in a heading, with their sizes in SI units. */
    private static final List<Map<String, Double>> SUFFIXES = List.of(
            Map.of(
                    "rad",
                    1.0,
                    "mrad",
                    1e-3,
                    "urad",
                    1e-6,
                    "deg",
                    Math.PI / 180,
                    "arcmin",
                    60 * ARC_SECONDS_TO_RADIANS,
                    "arcsec",
                    ARC_SECONDS_TO_RADIANS,
                    "mas",
                    ARC_SECONDS_TO_RADIANS / 1000),
            Map.of("m", 1.0, "km", 1e3),
            Map.of("utc", 1.0, "tdb", 1.0, "tt", 1.0, "tai", 1.0, "gps", 1.0));

    private static final Set<String> NO_VALUE = Set.of("na", "n/a", "n.a.", "#n/a", "nan", "null", "none", "-");
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|', CsvLines.BLANKS);
    private static final int LINES_ABOVE_HEADER = 1000;
    private static final int COLUMNS_SEARCHED = 200;
    private static final int LINES_IN_A_ROW = 100;

    private final TextFile text;
    private final CsvNumbers numbers = new CsvNumbers();
    private final Set<Integer> used = new HashSet<>();
    private char separator;
    private List<String> header = List.of();
    private long headerLine;
    private List<String> row = List.of();
    private long line;
    private int rows;

    /** Reads up to the header: the first line that has two of the usual columns, or nothing but one. */
    CsvTable(TextFile text, String... usualColumns) {
        this.text = text;
        findHeader(usualColumns);
    }

    /** Opens a file and reads up to its header, which it knows by these columns. */
    public static CsvTable open(Path file, String... usualColumns) {
        TextFile text = TextFile.open(file);
        try {
            return new CsvTable(text, usualColumns);
        } catch (InputException e) {
            text.close();
            throw e;
        }
    }

    private void findHeader(String... usualColumns) {
        Set<String> usual = new HashSet<>();
        for (String name : usualColumns) {
            usual.add(key(stem(name)));
            suffixes(name).keySet().forEach(suffix -> usual.add(key(stem(name)) + suffix));
        }
        String candidate;
        while ((candidate = text.nextLine()) != null && text.lineNumber() <= LINES_ABOVE_HEADER) {
            // NumPy writes the header as a comment. A comment that only talks of the columns has other words too.
            boolean comment = isComment(candidate);
            String bare = comment ? CsvLines.trim(candidate).substring(1) : candidate;
            for (char tried : SEPARATORS) {
                List<String> cells = CsvLines.split(bare, tried).orElse(List.of());
                long known = cells.stream()
                        .limit(COLUMNS_SEARCHED)
                        .filter(c -> usual.contains(key(c)))
                        .count();
                boolean strict = comment || tried == CsvLines.BLANKS;
                if ((known >= 2 && (!strict || (2 * known > cells.size() && usual.contains(key(cells.get(0))))))
                        || (known == 1 && cells.size() == 1 && !comment)) {
                    separator = tried;
                    header = cells;
                    headerLine = text.lineNumber();
                    return;
                }
            }
        }
        throw new InputException(
                text.path(), "has no header row that names its columns: " + String.join(", ", usualColumns));
    }

    /**
     * The column with one of these names, if there is one. For a name that ends in a unit or a time scale, such as
     * {@code azimuth_deg}, the file may use another of the kind, but not none.
     */
    public Optional<Column> find(String... names) {
        List<Column> found = new ArrayList<>();
        for (String name : names) {
            Map<String, Double> suffixes = suffixes(name);
            String stem = key(stem(name));
            for (int i = 0; i < header.size(); i++) {
                String key = key(header.get(i));
                String suffix = key.startsWith(stem) ? key.substring(stem.length()) : "?";
                if (suffixes.containsKey(suffix)) {
                    found.add(new Column(header.get(i), i, suffix, suffixes.getOrDefault(suffix, 1.0)));
                }
            }
        }
        if (found.size() > 1) {
            throw headerError("the columns " + quote(found.get(0).heading()) + " and "
                    + quote(found.get(1).heading()) + " say the same thing; keep one");
        }
        if (found.isEmpty()) {
            Arrays.stream(names).forEach(this::refuseWithoutUnit);
        }
        found.forEach(column -> used.add(column.index()));
        return found.stream().findFirst();
    }

    private void refuseWithoutUnit(String name) {
        for (String heading : header) {
            if (key(heading).equals(key(stem(name)))) {
                String missing = name.endsWith("_utc") ? "time scale" : "unit";
                throw headerError("the column " + quote(heading) + " has no " + missing + "; if it is "
                        + name.substring(name.lastIndexOf('_') + 1) + ", name it " + name);
            }
        }
    }

    /** As {@link #find}, for a column that the file must have. */
    public Column require(String... names) {
        return find(names).orElseThrow(() -> headerError("the header has no column " + String.join(" or ", names)));
    }

    /** The headings that {@link #find} and {@link #require} have not matched so far. */
    public List<String> otherColumns() {
        return IntStream.range(0, header.size())
                .filter(i -> !used.contains(i) && !header.get(i).isEmpty())
                .mapToObj(header::get)
                .toList();
    }

    /** Moves to the next row, past comments, blank rows and repeats of the header; false after the last. */
    public boolean next() {
        String candidate;
        while ((candidate = text.nextLine()) != null) {
            line = text.lineNumber();
            if (isComment(candidate)) {
                continue;
            }
            row = split(candidate);
            if (filledUpTo() > 0 && !row.equals(header)) {
                requireRowFits();
                return true;
            }
        }
        return false;
    }

    private List<String> split(String first) {
        String joined = first;
        for (int i = 0; i < LINES_IN_A_ROW && joined.length() <= Limits.LINE_CHARS; i++) {
            Optional<List<String>> cells = CsvLines.split(joined, separator);
            if (cells.isPresent()) {
                return cells.get();
            }
            String more = text.nextLine();
            if (more == null) {
                break;
            }
            joined += "\n" + more;
        }
        throw error("a quotation mark is not closed, or has text right after it");
    }

    private int filledUpTo() {
        int count = row.size();
        while (count > 0 && row.get(count - 1).isEmpty()) {
            count--;
        }
        return count;
    }

    private void requireRowFits() {
        if (++rows > Limits.ROWS) {
            throw error("the file has more than the limit of " + Limits.ROWS + " rows");
        }
        // Between blanks nothing marks an empty cell, so a short row could shift its values into other columns.
        boolean tooLong = filledUpTo() > header.size() && !isComment(row.get(header.size()));
        if (tooLong || (separator == CsvLines.BLANKS && row.size() < header.size())) {
            throw error("the row has " + filledUpTo() + " cells and the header " + header.size()
                    + (separator == ',' ? "; with decimal commas, separate the cells by semicolons" : ""));
        }
    }

    /** This row's cell, trimmed; empty if the row stops short of it. */
    public String text(Column column) {
        String cell = column.index() < row.size() ? row.get(column.index()) : "";
        return cell.startsWith("'") && CsvWriter.looksLikeFormula(cell) ? cell.substring(1) : cell;
    }

    /** Whether the file has this column and this row a value in it: not nothing, NaN, n/a or the like. */
    public boolean has(@Nullable Column column) {
        if (column == null) {
            return false;
        }
        String cell = text(column);
        return !cell.isEmpty() && !(cell.length() <= 4 && NO_VALUE.contains(cell.toLowerCase(Locale.ROOT)));
    }

    /** This row's number, which must be there and finite, <em>in SI units</em> if the column has a unit. */
    public double number(Column column) {
        String cell = filled(column);
        try {
            return numbers.parse(cell) * column.toSi();
        } catch (InputException e) {
            throw error(column.heading() + ": " + e.getMessage());
        }
    }

    /** This row's time, which must be there, in a column whose heading ends in a time scale. */
    public AbsoluteDate time(Column column, Times times) {
        String cell = filled(column);
        try {
            return times.parse(cell, times.scale(column.suffix().toUpperCase(Locale.ROOT)));
        } catch (InputException e) {
            throw error(column.heading() + ": " + e.getMessage());
        }
    }

    private String filled(Column column) {
        String cell = text(column);
        if (cell.isEmpty()) {
            throw error(column.heading() + " is empty");
        }
        return cell;
    }

    /** The line of the file on which this row starts. */
    public long line() {
        return line;
    }

    /** A fault in this row. */
    public InputException error(String cause) {
        return new InputException(text.path(), line, cause);
    }

    /** A fault in the header. */
    public InputException headerError(String cause) {
        return new InputException(text.path(), headerLine, cause);
    }

    @Override
    public void close() {
        text.close();
    }

    private static boolean isComment(String line) {
        return CsvLines.trim(line).startsWith("#");
    }

    /** "Azimuth (°)", "azimuth_deg" and "AzimuthDegrees" all become "azimuthdeg". */
    private static String key(String heading) {
        return Normalizer.normalize(heading, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replace("°", "deg")
                .replace("μ", "u")
                .replace("σ", "sigma")
                .replaceAll("[^\\p{L}\\d]", "")
                .replaceFirst("(deg)rees?$|(arcsec)onds?$|(rad)ians?$", "$1$2$3");
    }

    private static Map<String, Double> suffixes(String name) {
        String last = name.substring(name.lastIndexOf('_') + 1);
        return SUFFIXES.stream()
                .filter(kind -> name.contains("_") && kind.containsKey(last))
                .findFirst()
                .orElse(Map.of("", 1.0));
    }

    private static String stem(String name) {
        return suffixes(name).containsKey("") ? name : name.substring(0, name.lastIndexOf('_'));
    }
}
