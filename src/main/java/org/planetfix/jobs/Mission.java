package org.planetfix.jobs;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOFunction;
import org.planetfix.estimation.Navigation;
import org.planetfix.files.InputException;
import org.planetfix.files.Readers;
import org.planetfix.files.output.ResultFolder;
import org.planetfix.files.scenario.ScenarioFile;
import org.planetfix.simulation.Scenario;
import org.planetfix.simulation.truth.ImpactException;

/**
 * A scenario, to plan, to simulate, or to take the filter's settings from. Every fault is an {@link InputException}.
 */
public final class Mission {

    /** A scenario's copy among the results, a key to a line. */
    static final String AS_RUN = "scenario-as-run.yaml";

    final Readers read;
    final ScenarioFile file;
    final String source;
    private final List<String> changes;

    private Mission(Readers read, String source, List<String> changes) {
        this.read = read;
        this.source = source;
        this.changes = changes;
        this.file = ScenarioFile.open(source, changes);
        read.protect(file.inputs());
    }

    /** Reads a built-in scenario, such as {@code mars-approach}, or a YAML file, and checks its keys. */
    public static Mission load(Readers read, String nameOrFile) {
        return new Mission(read, nameOrFile, List.of());
    }

    /** This scenario with some keys changed, each given as {@code KEY=VALUE}: for example {@code duration=2d}. */
    public Mission with(List<String> more) {
        return more.isEmpty()
                ? this
                : new Mission(
                        read,
                        source,
                        Stream.concat(changes.stream(), more.stream()).toList());
    }

    /** The built-in name, or the file's without its extension. */
    public String name() {
        return file.name();
    }

    /** The scenario as it was written, with its comments; or, if it was changed, as it is run. */
    public String text() {
        return changes.isEmpty() ? file.text() : textAsRun();
    }

    /** YAML that gives this scenario from any folder. */
    public String textAsRun() {
        return file.textAsRun();
    }

    /** The filter's settings: its sky, its dynamics and the announced burns. */
    public Navigation navigation() {
        return file.navigation(read.sky(), read::warn);
    }

    /** The whole scenario, with every value checked. It may hold a large truth, so it is not kept here. */
    Scenario scenario() {
        return file.scenario(read.sky(), read::warn);
    }

    /** Flies this mission into a folder of results. A truth that hits a body is a fault of the scenario. */
    <R> R fly(String kind, Results results, IOFunction<ResultFolder, R> work) {
        try {
            return results.write(kind, read, work);
        } catch (ImpactException impact) {
            throw new InputException(source + ": " + impact.getMessage() + "; change start or duration");
        }
    }

    /** A scenario as it is run, as rows of a report's table. */
    static List<List<String>> rows(String asRun) {
        return asRun.lines().map(line -> List.of(line.split(": ", 2))).toList();
    }
}
