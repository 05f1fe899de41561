package org.planetfix.files.table;

import static org.planetfix.files.InputException.quote;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.planetfix.files.InputException;
import org.planetfix.files.text.Numbers;

/**
 * The numbers of one table, with decimal points or decimal commas. A number like {@code 71,492} is refused in a table
 * that has both, where its mark may be one of thousands.
 */
final class CsvNumbers {

    /** A blank parts thousands, and so does a mark that comes twice, or before another for the decimals. */
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?(?!\\d++[.,]\\d++$)\\d{1,3}([,.\\h])\\d{3}(?:\\1\\d{3})*+(?:(?!\\1)[.,]\\d*)?");

    private static final Pattern ONE_GROUP = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    private boolean points;
    private boolean commas;
    private @Nullable String doubtful;

    double parse(String cell) {
        String text = withPoint(cell);
        int length = cell.length();
        if (doubtful == null
                && length > 4
                && cell.charAt(length - 4) < '0'
                && ONE_GROUP.matcher(cell).matches()) {
            doubtful = cell;
        }
        if (points && commas && doubtful != null) {
            throw new InputException("the file has both points and commas in its numbers, so " + quote(doubtful)
                    + " could be read in two ways; use one decimal mark, and none for thousands");
        }
        try {
            return Numbers.parse(text);
        } catch (InputException e) {
            throw text.equals(cell) ? e : new InputException(quote(cell) + " is not a number");
        }
    }

    private String withPoint(String cell) {
        int point = cell.indexOf('.');
        boolean comma = cell.indexOf(',') >= 0;
        points |= point >= 0;
        commas |= comma;
        if (!comma && point == cell.lastIndexOf('.') && cell.indexOf(' ') < 0 && cell.indexOf('\u00A0') < 0) {
            return cell;
        }
        Matcher grouped = GROUPED.matcher(cell);
        if (!grouped.matches()) {
            return cell.replace(',', '.');
        }
        // Where one mark parts thousands, the other is the decimal one, even if no number shows it.
        points |= grouped.group(1).equals(",");
        commas |= grouped.group(1).equals(".");
        return cell.replace(grouped.group(1), "").replace(',', '.');
    }
}
