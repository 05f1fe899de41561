package org.planetfix.files.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Splits lines of a table into trimmed cells. */
public final class CsvLines {

    /** Stands for any run of blanks. */
    static final char BLANKS = ' ';

    /** A cell in quotes or a word, and the blanks after it. */
    private static final Pattern AMONG_BLANKS =
            Pattern.compile("\\G(?:\"((?:[^\"]++|\"\")*+)\"|([^\"\\h]\\H*+))(?:\\h++|$)");

    /** What a spreadsheet saves for a formula that failed, or for a column that was too narrow. */
    private static final Pattern FAILED_CELL = Pattern.compile("#(N/A|NAME\\?|[A-Z/0]{3,9}!|#{3,}+)[,;\t|]");

    private CsvLines() {}

    /** Empty if the quotes do not pair up: the line may go on in the next. */
    static Optional<List<String>> split(String line, char separator) {
        if (separator == BLANKS) {
            return splitAtBlanks(trim(line));
        }
        List<String> cells = new ArrayList<>();
        for (int start = 0, end; start <= line.length(); start = end + 1) {
            end = line.indexOf(separator, start);
            end = end < 0 ? line.length() : end;
            String cell = trim(line.substring(start, end));
            int quote = cell.indexOf('"');
            // The library is slow to set up for one line, so it gets only quotes that hide a separator or another
            // quote.
            if (quote > 0 || (quote == 0 && cell.indexOf('"', 1) != cell.length() - 1)) {
                return splitQuoted(line, separator);
            }
            cells.add(quote < 0 ? cell : trim(cell.substring(1, cell.length() - 1)));
        }
        return Optional.of(cells);
    }

    private static Optional<List<String>> splitAtBlanks(String line) {
        List<String> cells = new ArrayList<>();
        Matcher cell = AMONG_BLANKS.matcher(line);
        int end = 0;
        for (; cell.find(); end = cell.end()) {
            cells.add(cell.group(1) == null ? cell.group(2) : trim(cell.group(1).replace("\"\"", "\"")));
        }
        return end == line.length() ? Optional.of(cells) : Optional.empty();
    }

    private static Optional<List<String>> splitQuoted(String line, char separator) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get();
        try (CSVParser parser = CSVParser.parse(line, format)) {
            List<CSVRecord> records = parser.getRecords();
            return records.size() == 1
                    ? Optional.of(records.get(0).stream().map(CsvLines::trim).toList())
                    : Optional.empty();
        } catch (IOException | UncheckedIOException unpaired) {
            return Optional.empty();
        }
    }

    static boolean isComment(String line) {
        String text = trim(line);
        return text.startsWith("#") && !FAILED_CELL.matcher(text).lookingAt();
    }

    /** Also takes off the no-break and zero-width spaces that come with pasted text. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (end > start && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || (c >= '\u00A0' && (Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF'));
    }
}
