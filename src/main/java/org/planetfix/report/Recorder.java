package org.planetfix.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Navigation;
import org.planetfix.estimation.Navigator;
import org.planetfix.estimation.Update;
import org.planetfix.estimation.Verdict;
import org.planetfix.files.OemFile;
import org.planetfix.files.ResultFolder;
import org.planetfix.files.Times;

/**
 * Records one flight's updates as they come, in bounded memory. It writes {@code estimates.csv}, {@code residuals.csv}
 * and {@code trajectory.oem}, and keeps what the summary and the report need.
 */
public final class Recorder implements AutoCloseable {

    private final Navigation navigation;
    private final Navigator navigator;
    private final Writer estimatesFile;
    private final Writer residualsFile;
    private final Writer trajectoryFile;
    private final Tables tables;
    private final OemFile oem;
    private final History history;
    private @Nullable Arcs arcs;

    /** Held back until the date moves on, since several sightings may share it. */
    private @Nullable Estimate pending;

    /** Opens the three files and starts the filter. The spacecraft's name goes into the OEM. */
    public Recorder(
            ResultFolder folder, String spacecraft, Navigation navigation, Estimate guess, @Nullable Truth truth)
            throws IOException {
        this.navigation = navigation;
        this.navigator = navigation.start(guess, this::accept);
        this.estimatesFile = folder.writer("estimates.csv");
        this.residualsFile = folder.writer("residuals.csv");
        this.trajectoryFile = folder.writer("trajectory.oem");
        Times times = new Times(navigation.sky().context().getTimeScales());
        this.tables = new Tables(estimatesFile, residualsFile, times);
        this.oem = new OemFile(trajectoryFile, spacecraft, guess.getDate(), navigation.sky());
        this.history = new History(navigation, navigator, truth);
    }

    /** The filter, to be given the sightings. */
    public Navigator navigator() {
        return navigator;
    }

    private void accept(Update update) {
        try {
            if (pending != null && update.estimate().getDate().isAfter(pending)) {
                record(pending, false);
            }
            pending = update.estimate();
            tables.add(update);
            history.add(update);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void record(Estimate estimate, boolean last) throws IOException {
        tables.add(estimate);
        history.add(estimate);
        if (arcs == null) {
            arcs = new Arcs(navigation, navigator, oem, estimate);
        } else if (!last) {
            arcs.add(estimate);
        }
        if (last) {
            arcs.finish(estimate);
        }
    }

    /**
     * Completes and closes the three files, after at least one update.
     *
     * @param remarks the verdict's findings with the caller's advice, and any others; those on the truth are added here
     */
    public Outcome finish(Verdict verdict, List<Remark> remarks) throws IOException {
        record(requireNonNull(pending, "no sightings"), true);
        close();
        return new Outcome(navigation, verdict, history, remarks);
    }

    @Override
    public void close() throws IOException {
        try (estimatesFile;
                residualsFile) {
            trajectoryFile.close();
        }
    }
}
