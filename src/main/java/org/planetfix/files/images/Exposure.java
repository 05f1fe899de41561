package org.planetfix.files.images;

import static org.orekit.utils.Constants.JULIAN_DAY;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;
import org.planetfix.files.InputException;
import org.planetfix.files.text.Numbers;
import org.planetfix.files.text.Quantity;
import org.planetfix.files.text.Times;

/** When a picture was taken, by the keywords of FITS (4.0, section 9), of PDS3 and of VICAR's missions. */
final class Exposure {

    /** An instant of the exposure, with its keywords in order of preference. */
    private enum Moment {
        /** SPCUTCAL is New Horizons' keyword, and MIDPOINT is MaxIm DL's. */
        MIDDLE("DATE-AVG MJD-AVG IMAGE_MID_TIME SPCUTCAL DATE-MID MJD-MID MIDPOINT EXPMID"),
        START("DATE-BEG MJD-BEG START_TIME EXPSTART TSTART"),
        END("DATE-END MJD-END STOP_TIME EXPEND TSTOP"),
        /** The start, unless the keyword's comment says otherwise. */
        OBSERVED("DATE-OBS DATE_OBS MJD-OBS");

        private final List<String> keys;

        Moment(String keys) {
            this.keys = List.of(keys.split(" "));
        }
    }

    /** The first is from start to end, and the others leave out the pauses between the frames of a sum. */
    private static final List<String> DURATIONS =
            List.of("TELAPSE", "XPOSURE", "EXPTIME", "EXPOSURE", "EXPOSURE_DURATION");

    /** Sets of keywords that say one thing together, so that they must come from one header. */
    static final List<List<String>> GROUPS = List.of(
            DURATIONS,
            Stream.of(Moment.values()).flatMap(moment -> moment.keys.stream()).toList());

    /** Where older files keep the clock that belongs to a date. */
    private static final Map<String, List<String>> CLOCKS = Map.of(
            "DATE-OBS", List.of("TIME-OBS", "UT", "UT-OBS", "UTC-OBS", "UTSTART", "UT-START"),
            "DATE_OBS", List.of("TIME_OBS"),
            "DATE-BEG", List.of("TIME-BEG"),
            "DATE-AVG", List.of("TIME-AVG"),
            "DATE-END", List.of("TIME-END", "UTEND", "UT-END"));

    /** FITS puts a unit in brackets at the start of the comment, and people write "(ms)" or "in ms". */
    private static final Pattern UNIT_IN_COMMENT = Pattern.compile(
            "^\\[ *([^]]+?) *]|(?:[(\\[]|\\bIN )(M?S|[MU]?SECS?|(?:MILLI|MICRO)?SECONDS|MINUTES|DAYS)\\b");

    private static final Pattern SAYS_MIDDLE = Pattern.compile("\\b(MID(?!NIGHT)|CENT(ER|RE|RAL)\\b|AVERAGE)");
    private static final Pattern SAYS_END = Pattern.compile("\\b(END|STOP)\\b");
    private static final Pattern SAYS_START = Pattern.compile("START|BEGIN");
    private static final Pattern COUNT = Pattern.compile("[-+]?[\\d.]+([ED][-+]?\\d{1,2})?");

    private final Keywords header;
    private final Times times;
    private final List<String> warnings = new ArrayList<>();
    private final List<InputException> faults = new ArrayList<>();
    private boolean contradictory;

    Exposure(Keywords header, Times times) {
        this.header = header;
        this.times = times;
    }

    /** Empty if the header has no time. A keyword that cannot be read is a fault only where no other will do. */
    Optional<AbsoluteDate> middle(Consumer<String> warn) {
        Optional<AbsoluteDate> middle = time(Moment.MIDDLE).or(this::galileo).or(this::fromEnds);
        if (middle.isEmpty() && !faults.isEmpty()) {
            throw faults.get(0);
        }
        warnings.forEach(warning -> warn.accept(header.file() + ": " + warning));
        return middle.filter(date -> !contradictory);
    }

    private Optional<AbsoluteDate> fromEnds() {
        Optional<AbsoluteDate> start = time(Moment.START).or(() -> observed(Moment.START));
        Optional<AbsoluteDate> end = time(Moment.END).or(() -> observed(Moment.END));
        if (start.isPresent() && end.isPresent()) {
            return Optional.of(start.get().shiftedBy(positive(end.get().durationFrom(start.get())) / 2));
        }
        Optional<AbsoluteDate> middle = observed(Moment.MIDDLE);
        Optional<AbsoluteDate> any = start.or(() -> end).or(() -> first(List.of("IMAGE_TIME"), this::time));
        if (middle.isPresent() || any.isEmpty()) {
            return middle;
        }
        faults.clear();
        Optional<Double> duration =
                start.isEmpty() && end.isEmpty() ? Optional.empty() : first(DURATIONS, this::seconds);
        if (duration.isPresent()) {
            return Optional.of(any.get().shiftedBy(positive(duration.get()) / (start.isPresent() ? 2 : -2)));
        }
        if (!faults.isEmpty()) {
            return Optional.empty();
        }
        warnings.add("the header does not give both ends of the exposure, so its one time is taken for the middle");
        return any;
    }

    private double positive(double duration) {
        if (duration < 0) {
            throw new InputException(header.file(), "by the header, the exposure ends before it starts");
        }
        return duration;
    }

    private Optional<AbsoluteDate> time(Moment moment) {
        return first(moment.keys, this::time);
    }

    private Optional<AbsoluteDate> observed(Moment moment) {
        return first(Moment.OBSERVED.keys, key -> byComment(key) == moment ? time(key) : Optional.empty());
    }

    private Moment byComment(String key) {
        String comment = header.comment(key);
        if (SAYS_START.matcher(comment).find()) {
            return Moment.START;
        }
        return SAYS_MIDDLE.matcher(comment).find()
                ? Moment.MIDDLE
                : SAYS_END.matcher(comment).find() ? Moment.END : Moment.START;
    }

    private <T> Optional<T> first(List<String> keys, Function<String, Optional<T>> reader) {
        for (String key : keys) {
            try {
                Optional<T> value = header.has(key) ? reader.apply(key) : Optional.empty();
                if (value.isPresent()) {
                    return value;
                }
            } catch (InputException e) {
                faults.add(e);
            }
        }
        return Optional.empty();
    }

    private Optional<AbsoluteDate> time(String key) {
        String text = header.word(key, "");
        if (key.matches("TSTART|TSTOP")) {
            return reference().flatMap(zero -> seconds(key).map(zero::shiftedBy));
        }
        if (!key.startsWith("DATE") && COUNT.matcher(text).matches()) {
            return key.startsWith("MJD") || header.number(key, 0) > 1e4
                    ? Optional.of(parse(key, (header.number(key, 0) > 1e6 ? "JD " : "MJD ") + text))
                    : Optional.empty();
        }
        // The standard's old form is day, month and a year of the 1900s.
        String date = text.replaceFirst("^(\\d\\d)/(\\d\\d)/(\\d\\d)$", "19$3-$2-$1");
        String whole = CLOCKS.getOrDefault(key, List.of()).stream()
                .map(clock -> header.word(clock, ""))
                .filter(clock -> clock.matches("\\d\\d?:.*") && date.matches("[^:]*|.*T00:00:00[.0]*Z?"))
                .findFirst()
                .map(clock -> date.replaceFirst("T00:.*", "") + " " + clock)
                .orElse(date);
        // A date with no clock is no time of a picture.
        return whole.contains(":") ? Optional.of(unlessGainsaid(key, parse(key, whole))) : Optional.empty();
    }

    /** Where a date and its MJD differ by more than their rounding, the standard lets the MJD win. */
    private AbsoluteDate unlessGainsaid(String key, AbsoluteDate date) {
        String twin = key.replace("DATE-", "MJD-");
        String days = header.word(twin, "");
        if (twin.equals(key)
                || !days.matches("\\d{5}(\\.\\d*)?|\\d\\.\\d+E\\+?0*4")
                || byComment(twin) != byComment(key)) {
            return date;
        }
        AbsoluteDate counted = parse(twin, "MJD " + days);
        int decimals = Math.max(0, new BigDecimal(days).stripTrailingZeros().scale());
        double beyondASecond = Math.abs(counted.durationFrom(date)) - 1;
        boolean conflict = beyondASecond > JULIAN_DAY / Math.pow(10, decimals);
        // One decimal may be an exact noon whose zeros were dropped, or a coarse rounding.
        boolean undecided = !conflict && decimals == 1 && beyondASecond > 0;
        contradictory |= undecided;
        if (conflict || undecided) {
            warnings.add(key + " and " + twin + " differ, so "
                    + (conflict ? "the latter is used, as FITS lays down" : "the header gives no time"));
        }
        return conflict ? counted : date;
    }

    /** The instant from which TSTART and TSTOP count. */
    private Optional<AbsoluteDate> reference() {
        return first(List.of("MJDREFI", "MJDREF", "JDREFI", "JDREF", "DATEREF"), key -> {
                    String kind = key.startsWith("DATE") ? "" : key.substring(0, key.indexOf("REF")) + " ";
                    double fraction = key.endsWith("I") ? header.number(key.replace("REFI", "REFF"), 0) : 0;
                    return Optional.of(parse(key, kind + header.word(key, "")).shiftedBy(fraction * JULIAN_DAY));
                })
                .map(zero -> zero.shiftedBy(
                        first(List.of("TIMEOFFS", "TIMEZERO"), this::seconds).orElse(0.0)));
    }

    /** Galileo's VICAR labels spell out the middle, and have zeros where it is not known. */
    private Optional<AbsoluteDate> galileo() {
        if (!header.word("SCETYEAR", "").matches("\\d{4}")) {
            return Optional.empty();
        }
        Object[] fields = Stream.of("YEAR", "DAY", "HOUR", "MIN", "SEC", "MSEC")
                .map(field -> header.count("SCET" + field))
                .toArray();
        return Optional.of(parse("SCETYEAR", String.format(Locale.ROOT, "%d-%03dT%02d:%02d:%02d.%03d", fields)));
    }

    private AbsoluteDate parse(String key, String text) {
        // A time that was moved to the barycentre is minutes from the camera's.
        for (String place : List.of("TREFPOS", "TIMEREF")) {
            if (!header.word(place, "LOCAL").matches("TOP.*|LOCAL")) {
                throw header.unusable(place);
            }
        }
        // A scale may have its realisation after it, as in TT(TAI).
        String name = header.word("TIMESYS", "UTC").replaceFirst(" *\\(.*", "");
        TimeScale scale = header.parsed("TIMESYS", () -> times.scale(name));
        return header.parsed(key, () -> times.parse(text, scale));
    }

    /** A PDS3 value with no unit gives nothing: it means seconds on some missions, and milliseconds on others. */
    private Optional<Double> seconds(String key) {
        String[] parts = header.word(key, "").split(" *[<>]", -1);
        if (key.equals("EXPOSURE_DURATION") && parts.length == 1) {
            return Optional.empty();
        }
        Matcher noted = UNIT_IN_COMMENT.matcher(header.comment(key));
        boolean isNoted = noted.find();
        String usual = header.word("TIMEUNIT", "S");
        String unit = parts.length > 1 ? parts[1] : isNoted ? noted.group(noted.group(1) != null ? 1 : 2) : usual;
        return Optional.of(header.parsed(key, () -> {
            // The standard does not know these two, so they may follow its TIMEUNIT or not.
            if (key.matches("EXPTIME|EXPOSURE") && !isNoted && !usual.equals("S")) {
                throw new InputException("it may be in s or in the TIMEUNIT; start its comment with its unit, as [s]");
            }
            return Numbers.parse(parts[0]) * Quantity.TIME.parse("1 " + unit.toLowerCase(Locale.ROOT));
        }));
    }
}
