package org.planetfix.jobs;

import static org.planetfix.files.InputException.quote;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.planetfix.estimation.Verdict;
import org.planetfix.report.page.Report;

/** What came of a job. */
public final class Result {

    private final boolean trusted;
    private final List<String> lines;
    private final Map<String, Object> summary;
    private final Path report;
    private final @Nullable Verdict verdict;

    Result(Report told, Path report, @Nullable Verdict verdict) {
        this.trusted = told.trusted();
        this.lines = List.copyOf(told.lines());
        this.summary = Collections.unmodifiableMap(told.summary());
        this.report = report;
        this.verdict = verdict;
    }

    /** Whether no finding is grave. */
    public boolean trusted() {
        return trusted;
    }

    /** The conclusion in a few lines, with the reasons for any distrust first. */
    public List<String> lines() {
        return lines;
    }

    /** The content of {@code summary.json}: maps, lists, arrays of numbers, strings, numbers and booleans. */
    public Map<String, Object> summary() {
        return summary;
    }

    /**
     * A number of the summary, in the unit that its key names, such as {@code final_position_sigma_km}.
     *
     * @throws IllegalArgumentException if there is no such number
     */
    public double figure(String key) {
        if (summary.get(key) instanceof Number number) {
            return number.doubleValue();
        }
        throw new IllegalArgumentException(
                quote(key) + " is no number of this result, whose keys are " + summary.keySet());
    }

    /** The page that was written. */
    public Path report() {
        return report;
    }

    /** The filter's own verdict, where the job was one flight that had a sighting. */
    public Optional<Verdict> verdict() {
        return Optional.ofNullable(verdict);
    }
}
