package org.planetfix.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeOffset;
import org.orekit.time.TimeScale;

/**
 * Dates at even steps. Steps of a minute or more keep to a clock across a leap second, so that midnight stays midnight.
 *
 * @param step in s; it is taken to the nanosecond, so that ten steps of 0.1 s make one second
 */
public record DateGrid(double step, TimeScale clock) {

    /** In s. */
    public static final double SHORTEST_STEP = 0.001;

    /** In s. A last step that misses the end by so little is meant to reach it. */
    private static final double ROUNDING = 1e-6;

    /** Checks the step. */
    public DateGrid {
        if (!(step >= SHORTEST_STEP)) {
            throw new InputException("the step must be at least " + SHORTEST_STEP + " s");
        }
    }

    /** The first date, and those that follow it up to the last, which may be earlier. More than a limit are refused. */
    public List<AbsoluteDate> dates(AbsoluteDate first, AbsoluteDate last, int limit) {
        double span = last.durationFrom(first);
        if (Math.abs(span) / step >= limit) {
            throw new InputException(String.format(
                    Locale.ROOT, "there would be more than the limit of %,d steps; lengthen the step", limit));
        }
        TimeOffset length = new TimeOffset(Math.round(step * 1e9), TimeUnit.NANOSECONDS);
        List<AbsoluteDate> dates = new ArrayList<>();
        for (AbsoluteDate date = first; Math.abs(date.durationFrom(first)) <= Math.abs(span) + ROUNDING; ) {
            dates.add(date);
            TimeOffset elapsed = (span < 0 ? length.negate() : length).multiply(dates.size());
            date = step >= 60 ? new AbsoluteDate(first, elapsed, clock) : first.shiftedBy(elapsed);
        }
        return dates;
    }
}
