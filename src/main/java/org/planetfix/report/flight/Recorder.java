package org.planetfix.report.flight;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.planetfix.estimation.Burn;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Navigation;
import org.planetfix.estimation.Navigator;
import org.planetfix.estimation.Update;
import org.planetfix.estimation.Verdict;
import org.planetfix.files.InitialState;
import org.planetfix.files.Spacecraft;
import org.planetfix.files.ccsds.OemFile;
import org.planetfix.files.ccsds.OemSegments;
import org.planetfix.files.ccsds.OpmFile;
import org.planetfix.files.output.ResultFolder;
import org.planetfix.files.text.Times;
import org.planetfix.report.arrival.Destination;
import org.planetfix.report.page.Remark;
import org.planetfix.report.page.Report;
import org.planetfix.sky.Centre;

/**
 * Records one flight's updates as they come, in bounded memory. It writes {@code estimates.csv}, {@code
 * residuals.csv}, {@code trajectory.oem} and {@code final.opm}, and keeps what the summary and the report need.
 */
public final class Recorder implements AutoCloseable {

    public static final String FINAL_STATE = "final.opm";

    private final ResultFolder folder;
    private final Spacecraft spacecraft;
    private final Centres centres;
    private Navigation navigation;
    private final Navigator navigator;
    private final EstimatesCsv estimates;
    private final Writer residualsFile;
    private final Writer trajectoryFile;
    private final ResidualsCsv residuals;
    private final OemSegments arcs;
    private final History history;
    private final BackgroundWriter background = new BackgroundWriter();

    /** Held back until the date moves on, since several sightings may share it. */
    private @Nullable Update pending;

    private String finalState = "";

    /** Opens the files and starts the filter. The results are about a centre, or for null about whatever is near. */
    public Recorder(
            ResultFolder folder,
            Spacecraft spacecraft,
            Navigation navigation,
            Estimate guess,
            @Nullable KnownTrajectory truth,
            @Nullable Centre centre)
            throws IOException {
        this(folder, spacecraft, navigation, guess, truth, centre, results -> navigation.start(guess, results));
    }

    /** The same, with what makes a filter that stands at the guess and hands its updates to a listener. */
    public Recorder(
            ResultFolder folder,
            Spacecraft spacecraft,
            Navigation navigation,
            Estimate guess,
            @Nullable KnownTrajectory truth,
            @Nullable Centre centre,
            Function<Consumer<Update>, Navigator> start)
            throws IOException {
        // The first guess may be the last run's final state, and must not be replaced: say so before the work.
        folder.check(FINAL_STATE);
        this.folder = folder;
        this.spacecraft = spacecraft;
        this.centres = new Centres(navigation.sky(), centre);
        this.navigation = navigation;
        this.navigator = start.apply(this::accept).unhurried();
        this.residualsFile = folder.writer("residuals.csv");
        this.trajectoryFile = folder.writer("trajectory.oem");
        Times times = Times.of(navigation.sky());
        this.estimates = new EstimatesCsv(folder, times);
        this.residuals = new ResidualsCsv(residualsFile, times);
        this.arcs = new OemSegments(
                navigation,
                guess,
                new OemFile(
                        trajectoryFile,
                        spacecraft,
                        guess.getDate(),
                        navigation.sky(),
                        centres::ofMessages,
                        OemSegments.COMMENT));
        this.history = new History(navigation, centres, truth);
    }

    /** The filter, to be given the sightings. */
    public Navigator navigator() {
        return navigator;
    }

    /** Takes note of a burn that the filter has been told of in flight. */
    public void announced(Burn burn) {
        Navigation told = navigation.withMoreBurns(List.of(burn));
        navigation = told;
        background.add(() -> arcs.follow(told));
    }

    /** The filter's settings, with those burns. */
    public Navigation navigation() {
        return navigation;
    }

    private void accept(Update update) {
        moveOnTo(update.estimate());
        pending = update;
        history.add(update);
        background.add(() -> residuals.add(update));
    }

    private void moveOnTo(Estimate next) {
        if (pending != null && next.getDate().isAfter(pending.estimate())) {
            LocalOrbit settled =
                    centres.localOrbit(pending.estimate(), pending.sighting().body());
            history.add(settled);
            background.add(() -> {
                estimates.add(settled);
                arcs.add(settled.heliocentric());
            });
        }
    }

    /**
     * Completes and closes the files, and makes the report. A resumed flight may have had no update.
     *
     * @param remarks the verdict's findings with the caller's advice, and any others; those on the truth are added here
     * @param destination to which the last estimate is mapped, if any
     */
    public Report finish(String title, Verdict verdict, List<Remark> remarks, @Nullable Destination destination)
            throws IOException {
        Estimate last = verdict.estimate();
        moveOnTo(last);
        LocalOrbit local = pending == null
                ? centres.localOrbit(last)
                : centres.localOrbit(last, pending.sighting().body());
        history.add(local);
        background.finish();
        estimates.add(local);
        arcs.finish(last);
        close();
        String comment = verdict.trusted() ? OpmFile.comment(verdict.bound()) : OpmFile.UNTRUSTED;
        finalState = writeFinalState(folder, spacecraft, last, navigation.burns(), centres, OpmFile.RESULT, comment);
        return new FlightReport(navigation, verdict, history).write(title, remarks, destination);
    }

    /** Writes {@code final.opm}, which announces those of a flight's burns that are to come, and returns its text. */
    public static String writeFinalState(
            ResultFolder folder, Spacecraft craft, Estimate last, List<Burn> burns, Centres centres, String... comments)
            throws IOException {
        List<Burn> toCome =
                burns.stream().filter(burn -> !burn.date().isBefore(last)).toList();
        InitialState state = new InitialState(craft, last, toCome, last.forces());
        StringWriter opm = new StringWriter();
        OpmFile.write(opm, state, centres.ofMessages(last), centres.sky(), comments);
        folder.write(FINAL_STATE, out -> out.write(opm.toString()));
        return opm.toString();
    }

    /** The text of the final OPM, once the flight is finished. */
    public String finalState() {
        return finalState;
    }

    @Override
    public void close() throws IOException {
        background.close();
        try (estimates;
                residualsFile) {
            trajectoryFile.close();
        }
    }
}
