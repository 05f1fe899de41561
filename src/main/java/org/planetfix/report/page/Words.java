package org.planetfix.report.page;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.planetfix.estimation.filter.Dates;
import org.planetfix.sky.SolarSystem;

/** Quantities as a person would say them: three digits and a fitting unit, the same in every locale. */
public final class Words {

    private Words() {}

    /** A number to three significant digits, such as "0.0512" or "12,300". */
    public static String number(double value) {
        if (value != 0 && !(Math.abs(value) >= 1e-5 && Math.abs(value) < 1e12)) {
            return String.format(Locale.ROOT, "%.2e", value);
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3));
        int decimals = value == 0 ? 0 : Math.max(0, 3 - rounded.precision() + rounded.scale());
        return String.format(Locale.ROOT, "%,." + decimals + "f", rounded);
    }

    /** A multiple of a standard deviation, such as "0.06σ" or "12.3σ". */
    public static String sigmas(double multiple) {
        return (multiple < 10 ? String.format(Locale.ROOT, "%.2f", multiple) : number(multiple)) + "σ";
    }

    /** A whole number with its digits grouped. */
    public static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** A count of things whose plural ends in s: "1 sighting", "1,200 sightings". */
    public static String count(long count, String thing) {
        return count(count) + " " + thing + (count == 1 ? "" : "s");
    }

    /** A length given in m. */
    public static String length(double metres) {
        if (Math.abs(metres) < 1e3) {
            return number(metres) + " m";
        }
        return Math.abs(metres) < 1e9 ? number(metres / 1e3) + " km" : number(metres / 1e9) + " million km";
    }

    /** A speed given in m/s. */
    public static String speed(double metresPerSecond) {
        return Math.abs(metresPerSecond) < 1e3
                ? number(metresPerSecond) + " m/s"
                : number(metresPerSecond / 1e3) + " km/s";
    }

    /** An angle given in rad. */
    public static String angle(double radians) {
        double degrees = Math.toDegrees(radians);
        return Math.abs(degrees) < 1 ? number(degrees * 3600) + "″" : number(degrees) + "°";
    }

    /** A duration given in s. */
    public static String duration(double seconds) {
        if (seconds < 7200) {
            return seconds < 120 ? number(seconds) + " s" : number(seconds / 60) + " min";
        }
        double days = seconds / Constants.JULIAN_DAY;
        return days < 2 ? number(seconds / 3600) + " h" : number(days) + " days";
    }

    /** A date to the second, such as "2021-02-07 01:58:20 UTC". */
    public static String date(AbsoluteDate date, SolarSystem sky) {
        return Dates.utc(date, sky);
    }

    /** "Earth", "Earth and Mars", "Earth, Mars and Venus". */
    public static String list(List<String> names) {
        int last = names.size() - 1;
        return last < 1
                ? String.join("", names)
                : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
    }

    /** A figure in words, or a dash if it does not exist. */
    public static String orDash(double value, DoubleFunction<String> words) {
        return Double.isNaN(value) ? "–" : words.apply(value);
    }

    /** As {@link String#format}, in no locale. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    public static String format(String layout, Object... values) {
        return String.format(Locale.ROOT, layout, values);
    }
}
