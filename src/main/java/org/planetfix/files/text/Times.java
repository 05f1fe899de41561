package org.planetfix.files.text;

import static org.planetfix.files.InputException.quote;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.DateComponents;
import org.orekit.time.DateTimeComponents;
import org.orekit.time.TimeComponents;
import org.orekit.time.TimeOffset;
import org.orekit.time.TimeScale;
import org.orekit.time.TimeScales;
import org.planetfix.files.InputException;
import org.planetfix.sky.SolarSystem;

/** Times as people spell them, and as Planetfix writes them. Safe across threads. */
public final class Times {

    /** A sign leads to the clock only where it cannot be read otherwise: 2021-02-06-05:00 is a day in a zone. */
    private static final String BEFORE_CLOCK = "(?:T|_|,? |(?:[:./]|::| ?// ?)(?=\\d\\d?:)|-(?=\\d\\d:\\d\\d:))";

    /** No hyphen may follow the hour: 12-05 is how a file's name has 12:05, and also noon in a zone to the west. */
    private static final String CLOCK = "(?<hour>\\d\\d?)(?!-)(?::?(?<minute>\\d\\d)"
            + "(?::?(?<second>\\d\\d)(?:[.,](?<fraction>\\d*+))?)?)?(?: ?(?<half>[AP]M))?";

    /** Among points, as in 2021.02.06.12, a last number may as well be an hour. */
    private static final String PART_OF_DAY = "(?<!\\.\\d{1,3})(?<part>\\.\\d++)";

    /** STK adds a G, for Gregorian. */
    private static final String SCALE = "[ _]?\\(?(?:(?<scale>Z|UTC|UT|GMT|TDB|TDT|TT|TAI|GPS|TCB)G?)?\\)?";

    private static final Pattern[] CALENDAR_DATES = {
        spelling("(?<year>\\d{4})[-/.: ](?<month>\\d\\d?|[A-Z]{3,9})[-/.: ](?<day>\\d\\d?)"),
        spelling("(?<year>\\d{4})(?<month>\\d\\d)(?<day>\\d\\d)"),
        // Where a date is written with points, the day comes first. Elsewhere, only a number over 12 tells.
        spelling("(?<day>\\d\\d?)\\.(?<month>\\d\\d?)\\.(?<year>\\d{4})"),
        spelling("(?<day>1[3-9]|[23]\\d)[-/](?<month>\\d\\d?)[-/](?<year>\\d{4})"),
        spelling("(?<month>\\d\\d?)[-/](?<day>1[3-9]|[23]\\d)[-/](?<year>\\d{4})"),
        spelling("(?<day>\\d\\d?)[-/ ]?(?<month>[A-Z]{3,9})[-/ ]?(?<year>\\d{4})"),
        spelling("(?<month>[A-Z]{3,9}) (?<day>\\d\\d?),? (?<year>\\d{4})")
    };

    /** With no clock, 2021.125 is a year and its decimals, and seven digits may be a Julian date. */
    private static final Pattern DAY_OF_YEAR =
            spelling("(?<year>\\d{4})(?:[-/: ]|\\.(?=.*:)|(?=\\d{3}T))(?<day>\\d{3})");

    private static final Pattern YEAR_LAST = Pattern.compile("\\d\\d?[-/.]\\d\\d?[-/.]\\d\\d.*");
    private static final Pattern JULIAN_DATE =
            Pattern.compile("(?<kind>M?JD) ?(?<days>\\d{1,7}(?:[.,]\\d{0,30})?(?:E\\+?0?\\d)?)" + SCALE);
    private static final Pattern BLANKS = Pattern.compile("\\h+");

    private static final Pattern ISO = Pattern.compile("\\d{4}-\\d\\d-\\d\\d[T ]\\d\\d:\\d\\d:\\d\\d(?:\\.\\d++)?");

    private static final long NANOSECOND = 1_000_000_000;
    private static final TimeOffset HALF_NANOSECOND = new TimeOffset(0, NANOSECOND / 2);

    private final TimeScales scales;
    private final TimeScale utc;

    /** Needs the leap seconds, and no other data. */
    public Times(TimeScales scales) {
        this.scales = scales;
        this.utc = scales.getUTC();
    }

    /** Takes the leap seconds of a solar system's data. */
    public static Times of(SolarSystem sky) {
        return new Times(sky.context().getTimeScales());
    }

    private static Pattern spelling(String date) {
        return Pattern.compile("(?:A\\.D\\. )?" + date + "(?:" + BEFORE_CLOCK + CLOCK + "|" + PART_OF_DAY + ")?" + SCALE
                + " ?(?<offset>[+-]\\d\\d?(?::?\\d\\d)?)?");
    }

    /**
     * A time in any usual spelling; UTC unless it ends in another scale's name.
     *
     * @throws InputException if it is no time, or could be two
     */
    public AbsoluteDate parse(String text) {
        return parse(text, utc);
    }

    /** As {@link #parse(String)}, for a time that is in this scale unless it names another. */
    public AbsoluteDate parse(String text, TimeScale scale) {
        try {
            String bare = text.endsWith("Z") && scale.equals(utc) ? text.substring(0, text.length() - 1) : text;
            return ISO.matcher(bare).matches() ? date(iso(bare), scale) : parseSpelled(text, scale);
        } catch (IllegalArgumentException | DateTimeException impossible) {
            throw new InputException(quote(text) + " is not a time that exists");
        }
    }

    /** The time scale of this abbreviation, in upper case. */
    public TimeScale scale(String name) {
        return switch (name) {
            case "UTC", "UT", "GMT", "Z" -> utc;
            case "TDB" -> scales.getTDB();
            case "TCB" -> scales.getTCB();
            case "TT", "TDT" -> scales.getTT();
            case "TAI", "IAT" -> scales.getTAI();
            case "GPS" -> scales.getGPS();
            default -> throw new InputException("the time scale " + quote(name) + " is not known; use UTC or TDB");
        };
    }

    /** Orekit's own parser knows every ISO form, which makes it too slow for a long table. */
    private static DateTimeComponents iso(String text) {
        IntBinaryOperator field = (from, to) -> Integer.parseInt(text, from, to, 10);
        return new DateTimeComponents(
                field.applyAsInt(0, 4),
                field.applyAsInt(5, 7),
                field.applyAsInt(8, 10),
                field.applyAsInt(11, 13),
                field.applyAsInt(14, 16),
                TimeOffset.parse(text.substring(17)));
    }

    private AbsoluteDate parseSpelled(String original, TimeScale scale) {
        String text = BLANKS.matcher(original).replaceAll(" ").strip().toUpperCase(Locale.ROOT);
        for (Pattern spelling : CALENDAR_DATES) {
            Matcher m = spelling.matcher(text);
            if (m.matches()) {
                return at(new DateComponents(whole(m, "year"), month(m.group("month")), whole(m, "day")), m, scale);
            }
        }
        Matcher ordinal = DAY_OF_YEAR.matcher(text);
        if (ordinal.matches()) {
            return at(new DateComponents(whole(ordinal, "year"), whole(ordinal, "day")), ordinal, scale);
        }
        Matcher julian = JULIAN_DATE.matcher(text);
        if (julian.matches()) {
            return julianDate(julian, scaleOf(julian, scale));
        }
        throw new InputException(quote(original)
                + (YEAR_LAST.matcher(text).matches()
                        ? " does not say which number is the day and which the month"
                        : " is not a time")
                + "; write it as 2021-04-03T12:00:00");
    }

    private AbsoluteDate at(DateComponents day, Matcher m, TimeScale usual) {
        int hour = whole(m, "hour");
        if (m.group("half") != null) {
            require(hour >= 1 && hour <= 12);
            hour = hour % 12 + (m.group("half").equals("PM") ? 12 : 0);
        }
        TimeScale scale = scaleOf(m, usual);
        if (m.group("part") != null) {
            require(m.group("offset") == null);
            return afterMidnight(day, Double.parseDouble(m.group("part")), scale);
        }
        String offset = Objects.toString(m.group("offset"), "Z");
        require(offset.equals("Z") || (m.group("hour") != null && scale.equals(utc)));
        int minutesEast = ZoneOffset.of(offset.replaceFirst("(?<=[-+])(?=\\d:?\\d\\d$)", "0"))
                        .getTotalSeconds()
                / 60;
        TimeOffset second =
                TimeOffset.parse(whole(m, "second") + "." + Objects.toString(m.group("fraction"), "") + "0");
        return date(
                new DateTimeComponents(day, new TimeComponents(hour, whole(m, "minute"), second, minutesEast)), scale);
    }

    private static AbsoluteDate date(DateTimeComponents reading, TimeScale scale) {
        AbsoluteDate date = new AbsoluteDate(reading, scale);
        require(reading.getTime().getSplitSecond().getSeconds() < 60 || scale.insideLeap(date));
        return date;
    }

    /** A double would lose 40 µs of a Julian date. One kind under the other's name is thousands of years off. */
    private static AbsoluteDate julianDate(Matcher m, TimeScale scale) {
        BigDecimal count = new BigDecimal(m.group("days").replace(',', '.'));
        BigDecimal modified = m.group("kind").equals("MJD") ? count : count.subtract(new BigDecimal("2400000.5"));
        require(Math.abs(modified.doubleValue()) < 1e6);
        BigDecimal day = modified.setScale(0, RoundingMode.FLOOR);
        return afterMidnight(
                new DateComponents(DateComponents.MODIFIED_JULIAN_EPOCH, day.intValue()),
                modified.subtract(day).doubleValue(),
                scale);
    }

    private static AbsoluteDate afterMidnight(DateComponents day, double days, TimeScale scale) {
        long microseconds = Math.round(days * 86_400e6);
        long seconds = microseconds / 1_000_000;
        return new AbsoluteDate(
                new DateComponents(day, (int) (seconds / 86_400)),
                new TimeComponents(new TimeOffset(seconds % 86_400, microseconds % 1_000_000 * 1000 * NANOSECOND)),
                scale);
    }

    private TimeScale scaleOf(Matcher m, TimeScale usual) {
        // Programs add a Z to any time that they print, so in another scale's column it proves nothing.
        if ("Z".equals(m.group("scale")) && !usual.equals(utc)) {
            throw new InputException(quote(m.group()) + " ends in Z, which means UTC, where " + usual.getName()
                    + " is expected; drop the Z, or name the column time_utc");
        }
        return m.group("scale") == null ? usual : scale(m.group("scale"));
    }

    private static int month(String text) {
        for (Month month : Month.values()) {
            if (month.name().startsWith(text)) {
                return month.getValue();
            }
        }
        return Integer.parseInt(text);
    }

    private static int whole(Matcher m, String group) {
        return m.group(group) == null ? 0 : Integer.parseInt(m.group(group));
    }

    private static void require(boolean possible) {
        if (!possible) {
            throw new IllegalArgumentException();
        }
    }

    /** UTC as {@code 2021-04-03T12:00:00.25}: to the nanosecond, with only as many decimals as that needs. */
    public String format(AbsoluteDate date) {
        return append(new StringBuilder(32), date).toString();
    }

    /** Appends what {@link #format} gives. */
    public StringBuilder append(StringBuilder text, AbsoluteDate date) {
        DateTimeComponents components = date.shiftedBy(HALF_NANOSECOND).getComponents(utc);
        DateComponents day = components.getDate();
        TimeComponents time = components.getTime();
        Numbers.appendPadded(text, day.getYear(), 4).append('-');
        Numbers.appendPadded(text, day.getMonth(), 2).append('-');
        Numbers.appendPadded(text, day.getDay(), 2).append('T');
        Numbers.appendPadded(text, time.getHour(), 2).append(':');
        Numbers.appendPadded(text, time.getMinute(), 2).append(':');
        Numbers.appendPadded(text, time.getSplitSecond().getSeconds(), 2);
        long nanoseconds = time.getSplitSecond().getAttoSeconds() / NANOSECOND;
        return nanoseconds == 0
                ? text
                : Numbers.dropTrailingZeros(Numbers.appendPadded(text.append('.'), nanoseconds, 9));
    }
}
