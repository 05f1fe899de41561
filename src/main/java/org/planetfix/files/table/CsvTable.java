package org.planetfix.files.table;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.planetfix.files.InputException;
import org.planetfix.files.text.Keyword;
import org.planetfix.files.text.Limits;
import org.planetfix.files.text.Line;
import org.planetfix.files.text.Sexagesimal;
import org.planetfix.files.text.TextFile;
import org.planetfix.files.text.Times;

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
     * @param suffix its unit or time scale, in lower case; empty if none
     * @param toSi the size of that unit
     */
    public record Column(String heading, int index, String suffix, double toSi) {

        /** Stands for a column that the file lacks. All its cells are empty. */
        public static final Column ABSENT = new Column("", Integer.MAX_VALUE, "", 1);

        public boolean exists() {
            return index != ABSENT.index;
        }
    }

    private static final Set<String> NO_VALUE = Set.of("na", "n/a", "n.a.", "#n/a", "nan", "null", "none", "-");
    private static final Pattern RULE = Pattern.compile("[-+:]++");
    private static final Pattern ROW_NAME = Pattern.compile("\"\\d++\"");
    private static final int LINES_IN_A_ROW = 100;

    private final TextFile text;
    private final CsvNumbers numbers = new CsvNumbers();
    private final Set<Integer> used = new HashSet<>();
    private final Set<Integer> required = new HashSet<>();
    private final CsvHeader header;
    private List<String> row = List.of();
    private long line;

    public CsvTable(TextFile text, String... usualColumns) {
        this.text = text;
        this.header = CsvHeader.read(text, usualColumns);
    }

    /** Opens a file and reads up to its header, which it knows by two of these columns, or else by the first. */
    public static CsvTable open(Path file, String... usualColumns) {
        TextFile text = TextFile.open(file);
        try {
            return new CsvTable(text, usualColumns);
        } catch (InputException e) {
            text.close();
            throw e;
        }
    }

    /** Hands on each row's line and its filled cells, by these names for their columns. Numbers get a decimal point. */
    public static void forEachRow(
            TextFile text, List<String> words, List<String> numbers, ObjLongConsumer<Fields> rows) {
        String[] names = Stream.concat(words.stream(), numbers.stream()).toArray(String[]::new);
        CsvTable table = new CsvTable(text, names);
        Map<String, Column> columns = Stream.of(names).collect(Collectors.toMap(name -> name, table::find));
        while (table.next()) {
            Fields cells = new Fields();
            columns.forEach((name, column) -> {
                if (table.has(column)) {
                    cells.put(name, words.contains(name) ? table.text(column) : Double.toString(table.number(column)));
                }
            });
            rows.accept(cells, table.line);
        }
    }

    /**
     * The column with one of these names, or else {@link Column#ABSENT}. For a name that ends in a unit or a time
     * scale, such as {@code azimuth_deg}, the file may use another of the kind, but not none.
     */
    public Column find(String... names) {
        Column found = header.find(names).orElse(Column.ABSENT);
        used.add(found.index());
        return found;
    }

    /** As {@link #find}, for a column that the file must have. */
    public Column require(String... names) {
        Column column = find(names);
        if (!column.exists()) {
            throw headerError("the header has no column " + String.join(" or ", names));
        }
        required.add(column.index());
        return column;
    }

    /** Names the columns that nothing has asked for, but for the harmless ones: a misspelt one would be lost. */
    public void warnOfUnusedColumns(Collection<String> harmless, Consumer<String> warn) {
        String unused = IntStream.range(0, header.headings().size())
                .filter(i -> !used.contains(i))
                .mapToObj(header.headings()::get)
                .filter(heading -> !heading.isEmpty() && harmless.stream().noneMatch(heading::equalsIgnoreCase))
                .map(InputException::quote)
                .collect(Collectors.joining(", "));
        if (!unused.isEmpty()) {
            warn.accept(text.path() + ": these columns are not used: " + unused);
        }
    }

    /** Moves to the next row, past comments, blank rows, rules and repeats of the header; false after the last. */
    public boolean next() {
        String candidate;
        while ((candidate = text.nextLine()) != null) {
            line = text.lineNumber();
            if (CsvLines.isComment(candidate)) {
                refuseSecondUnits(candidate);
                continue;
            }
            row = split(candidate);
            if (!isLayout()) {
                dropRowName(candidate);
                requireRowFits();
                return true;
            }
        }
        return false;
    }

    /** A table that follows may have the same headings and other units. */
    private void refuseSecondUnits(String comment) {
        if (StatedUnits.startsEcsv(comment) && header.units().stream().anyMatch(unit -> !unit.isEmpty())) {
            throw error("a second table starts here, with units of its own; give each its own file");
        }
    }

    private boolean isLayout() {
        return filledUpTo() == 0
                || row.equals(header.headings())
                || row.equals(header.units())
                || (row.get(filledUpTo() - 1).endsWith("-")
                        && RULE.matcher(String.join("", row)).matches());
    }

    /** R's write.table starts each row with its number in quotes, which has no heading. */
    private void dropRowName(String text) {
        if (row.size() == header.headings().size() + 1
                && filledUpTo() == row.size()
                && ROW_NAME.matcher(text).lookingAt()) {
            row = row.subList(1, row.size());
        }
    }

    private List<String> split(String first) {
        String joined = first;
        for (int i = 0; i < LINES_IN_A_ROW && joined.length() <= Limits.LINE_CHARS; i++) {
            Optional<List<String>> cells = CsvLines.split(joined, header.separator());
            if (cells.isPresent()) {
                if (i > 0) {
                    refuseSwallowedRows(joined, cells.get());
                }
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

    /**
     * A note may run over several lines. But two stray quotes, such as ditto marks, also make one cell of all between
     * them, and the quotes then hide a whole row's separators. In a required cell, its reader finds the fault.
     */
    private void refuseSwallowedRows(String lines, List<String> cells) {
        char separator = header.separator();
        boolean hidesARow = lines.chars().filter(c -> c == separator).count() >= 2L * (cells.size() - 1);
        if (hidesARow
                && required.stream()
                        .noneMatch(i -> i < cells.size() && cells.get(i).indexOf(separator) >= 0)) {
            throw error("a quotation mark joins this row with those down to line " + text.lineNumber() + "; remove it");
        }
    }

    private int filledUpTo() {
        int count = row.size();
        while (count > 0 && row.get(count - 1).isEmpty()) {
            count--;
        }
        return count;
    }

    private void requireRowFits() {
        int width = header.headings().size();
        char separator = header.separator();
        // Between blanks nothing marks an empty cell, so a short row could shift its values into other columns.
        boolean tooLong = filledUpTo() > width && !CsvLines.isComment(row.get(width));
        if (tooLong || (separator == CsvLines.BLANKS && row.size() < width)) {
            throw error("the row has " + filledUpTo() + " cells and the header " + width
                    + (separator == ',' ? "; with decimal commas, separate the cells by semicolons" : ""));
        }
    }

    /** This row's cell, trimmed; empty if the row stops short of it. */
    public String text(Column column) {
        String cell = column.index() < row.size() ? row.get(column.index()) : "";
        return cell.startsWith("'") && CsvWriter.looksLikeFormula(cell) ? cell.substring(1) : cell;
    }

    /** Whether this row has a value in a column: not nothing, NaN, n/a or the like. */
    public boolean has(Column column) {
        String cell = text(column);
        return !cell.isEmpty() && !(cell.length() <= 4 && NO_VALUE.contains(cell.toLowerCase(Locale.ROOT)));
    }

    /** This row's number, which must be there and finite, <em>in SI units</em> if the column has a unit. */
    public double number(Column column) {
        return read(column, cell -> switch (column.suffix()) {
            case "hms" -> Sexagesimal.hours(cell);
            case "dms" -> Sexagesimal.degrees(cell);
            case "h" -> cell.matches(".*\\d[h: ].*") ? Sexagesimal.hours(cell) : numbers.parse(cell) * column.toSi();
            default -> numbers.parse(cell) * column.toSi();
        });
    }

    /** As {@link #number}, but with a fallback where the file lacks the column or this row the value. */
    public double numberOr(Column column, double fallback) {
        return has(column) ? number(column) : fallback;
    }

    /** The same with null for a fallback. */
    public @Nullable Double numberOrNull(Column column) {
        return has(column) ? number(column) : null;
    }

    /** The constant that this row's cell names; null if it has no value. */
    public <E extends Enum<E>> @Nullable E constant(Column column, Class<E> type) {
        return has(column) ? read(column, cell -> Keyword.constant(cell, type)) : null;
    }

    /** Reads this row's cell, and puts its place into a fault. */
    public <T> T read(Column column, Function<String, T> parser) {
        String cell = text(column);
        if (cell.isEmpty()) {
            throw error(column.heading() + " is empty");
        }
        try {
            return parser.apply(cell);
        } catch (InputException e) {
            throw e.at(column.heading()).at(new Line(text.path(), line));
        }
    }

    /** This row's time, which must be there, in a column whose heading ends in a time scale. */
    public AbsoluteDate time(Column column, Times times) {
        return read(
                column,
                cell -> times.parse(
                        column.suffix().contains("jd") ? julianDate(column, cell) : cell,
                        times.scale(Units.scale(column.suffix()))));
    }

    /** A count of days, with its kind before it. */
    private static String julianDate(Column column, String cell) {
        String kind = column.suffix().contains("mjd") ? "MJD " : "JD ";
        return Character.isDigit(cell.charAt(0)) ? kind + cell : cell;
    }

    /** Makes something of this row's values, and puts the row's place into a fault that has none. */
    public <T> T inThisRow(Supplier<T> check) {
        return InputException.within(new Line(text.path(), line), check);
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
        return header.error(cause);
    }

    @Override
    public void close() {
        text.close();
    }
}
