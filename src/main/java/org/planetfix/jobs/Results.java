package org.planetfix.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;
import org.planetfix.estimation.Verdict;
import org.planetfix.files.InputException;
import org.planetfix.files.Readers;
import org.planetfix.files.output.ResultFolder;
import org.planetfix.files.text.BodyNames;
import org.planetfix.planning.Pole;
import org.planetfix.report.arrival.Destination;
import org.planetfix.report.page.Advice;
import org.planetfix.report.page.Report;
import org.planetfix.sky.Centre;
import org.planetfix.sky.SolarSystem;

/**
 * The folder for a job's files, its {@code summary.json} and its {@code report.html}, and what they are to cover. The
 * files appear together or not at all, and none replaces an input.
 */
public final class Results {

    private final Path folder;
    private final List<List<String>> notes = new ArrayList<>();
    private Advice.Reader reader = Advice.Reader.JAVA;
    private @Nullable String arrival;
    private @Nullable String centre;
    private Pole pole = Pole.ECLIPTIC;

    private Results(Path folder) {
        this.folder = folder;
    }

    /** In a folder, which is made if need be. */
    public static Results in(Path folder) {
        return new Results(folder);
    }

    /** Also maps the last estimate to the B-plane of the encounter with the body of this name. */
    public Results arrivingAt(@Nullable String body, Pole referencePole) {
        arrival = body;
        pole = referencePole;
        return this;
    }

    /** Gives a flight's results about the Sun or the body of this name. By default they are about whatever is near. */
    public Results about(@Nullable String body) {
        centre = body;
        return this;
    }

    /** Adds a row to the table of inputs that ends the report. */
    public Results noting(String label, String text) {
        notes.add(List.of(label, text));
        return this;
    }

    /** Notes the command that asked for these results. Their advice then names its options. */
    public Results ofCommand(String line) {
        reader = Advice.Reader.COMMAND_LINE;
        return noting("Command", line);
    }

    /** Where they go. */
    public Path folder() {
        return folder;
    }

    Advice.Reader reader() {
        return reader;
    }

    /** A copy with a scenario's own arrival, unless another was asked for. These results may serve other jobs. */
    Results arrivingAsIn(Mission mission) {
        Results copy = in(folder).about(centre).arrivingAt(arrival != null ? arrival : mission.file.arrival(), pole);
        copy.notes.addAll(notes);
        copy.reader = reader;
        return copy;
    }

    /** The destination, if one was asked for. Call it before any long work, so that a refusal comes at once. */
    @Nullable
    Destination destination(SolarSystem sky) {
        return arrival == null ? null : Destination.named(arrival, pole, sky);
    }

    /** Null if none was chosen. */
    @Nullable
    Centre centre(SolarSystem sky) {
        return centre == null ? null : BodyNames.centre(centre, sky);
    }

    /** The arrival as a share stores it. */
    List<String> arrivalWords() {
        return arrival == null ? List.of() : List.of("arrival=" + arrival, "arrival-pole=" + pole);
    }

    /** Opens the folder for some work, once all the inputs have been read. The kind of result is the command's name. */
    <R> R write(String kind, Readers read, IOFunction<ResultFolder, R> work) {
        try (ResultFolder files = ResultFolder.open(folder, kind, read.inputs())) {
            return work.apply(files);
        } catch (IOException e) {
            throw InputException.unwritable(folder, e);
        }
    }

    /**
     * Writes the summary and the report, and puts all the files in place.
     *
     * @param inputs with the notes and the warnings, all that it takes to make the report again
     * @param verdict the filter's, if the result is of one flight
     */
    Result finish(
            ResultFolder files, Report report, Readers read, List<List<String>> inputs, @Nullable Verdict verdict) {
        report.put("warnings", read.warnings());
        List<List<String>> rows = new ArrayList<>(notes);
        read.warnings().forEach(text -> rows.add(List.of("Warning", text)));
        rows.addAll(inputs);
        String html = report.page().section("Inputs").list(rows).html();
        files.write("summary.json", out -> out.write(report.summary().indented()));
        files.write("report.html", out -> out.write(html));
        files.commit().ifPresent(read::warn);
        return new Result(report, folder.resolve("report.html"), verdict);
    }
}
