package org.planetfix.cli.options;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.planetfix.files.InputException.within;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;
import org.planetfix.files.DateGrid;
import org.planetfix.files.InputException;
import org.planetfix.files.Notation;
import org.planetfix.files.Readers;
import picocli.CommandLine.Option;

/** The options that give a series of dates. */
public final class DateOptions {

    private static final Pattern SCALE = Pattern.compile("(TDB|TCB|TT|TAI|GPS)$");

    @Option(
            names = "--from",
            required = true,
            paramLabel = "TIME",
            description = "The first time, as 2021-02-06T12:00:00. UTC, unless it ends in TDB, TT, TAI or GPS.")
    private String from;

    @Option(names = "--to", paramLabel = "TIME", description = "The last time. Default: the first.")
    private @Nullable String to;

    @Option(names = "--step", paramLabel = "STEP", description = "As 30s, 10min, 6h or 1d. Default: 1d.")
    private @Nullable String step;

    /** They keep to the clock of the first one's time scale. */
    public List<AbsoluteDate> dates(Readers read, int limit) {
        AbsoluteDate first = within("--from", () -> read.date(from));
        if (to == null && step != null) {
            throw new InputException("--step needs --to");
        }
        AbsoluteDate last = to == null ? first : within("--to", () -> read.date(requireNonNull(to)));
        if (last.isBefore(first)) {
            throw new InputException("--to is before --from");
        }

        Matcher named = SCALE.matcher(from.strip().toUpperCase(Locale.ROOT));
        TimeScale clock = read.timeScale(named.find() ? named.group() : "UTC");
        return within(
                "--step",
                () -> new DateGrid(Notation.duration(requireNonNullElse(step, "1d")), clock).dates(first, last, limit));
    }
}
