package org.planetfix.files.scenario;

import static org.planetfix.files.InputException.quote;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.planetfix.estimation.Navigation;
import org.planetfix.files.InputException;
import org.planetfix.files.text.Keyword;
import org.planetfix.files.text.Quantity;
import org.planetfix.files.text.TextFile;
import org.planetfix.simulation.Scenario;
import org.planetfix.simulation.Schedule;
import org.planetfix.simulation.sensor.Sensor;
import org.planetfix.simulation.truth.Truth;
import org.planetfix.sky.SolarSystem;

/** A scenario as it was written: built in, or a user's file. Every fault is an {@link InputException}. */
public final class ScenarioFile {

    /** The built-in scenarios, the default first. */
    static final List<String> BUILT_IN = List.of(
            "mars-approach",
            "earth-mars-cruise",
            "main-belt",
            "asteroid-approach",
            "mars-orbit",
            "lunar-nrho",
            "star-tracker-hour",
            "star-tracker-day");

    /** The most characters that a scenario may have fit in this, in any encoding. */
    private static final int MOST_BYTES = 4 << 20;

    private final Path path;
    private final boolean builtIn;
    private final String text;
    private final Settings settings;

    private ScenarioFile(Path path, boolean builtIn, List<String> changes) {
        this.path = path;
        this.builtIn = builtIn;
        this.text = builtIn ? Settings.resource(path.toString()) : TextFile.read(path, MOST_BYTES);
        this.settings = new Settings(path, text, changes);
    }

    /**
     * Reads a scenario, and checks its keys.
     *
     * @param name of a built-in scenario, or else of a file
     * @param changes to it, each KEY=VALUE
     */
    public static ScenarioFile open(String name, List<String> changes) {
        try {
            Path path = Path.of(name);
            if (!BUILT_IN.contains(name) && !Files.exists(path) && name.matches("[\\w -]*")) {
                throw new InputException(
                        "no scenario or file is named " + quote(name) + "; the nearest of the built-in "
                                + String.join(", ", BUILT_IN) + " is " + quote(Keyword.nearest(name, BUILT_IN)));
            }
            return new ScenarioFile(path, BUILT_IN.contains(name), changes);
        } catch (InvalidPathException e) {
            throw new InputException(quote(name) + " is not a file's name");
        }
    }

    /** The built-in name, or the file's without its extension. */
    public String name() {
        return String.valueOf(path.getFileName()).replaceFirst("(?i)(?<=.)\\.ya?ml$", "");
    }

    /** The scenario as it was written, with its comments and without the changes. */
    public String text() {
        return text;
    }

    /** The scenario with the changes made, as YAML that reads back the same from any folder. */
    public String textAsRun() {
        return settings.toYaml();
    }

    /** The name of the body on whose B-plane its results are also given, if any. */
    public @Nullable String arrival() {
        return settings.get("arrival").ifSet(Setting::text);
    }

    /** The files that it is read from. */
    public List<Path> inputs() {
        List<Path> inputs = new ArrayList<>(builtIn ? List.of() : List.of(path));
        inputs.addAll(settings.files());
        return inputs;
    }

    /** The filter's settings alone: its sky, its dynamics and the announced burns. The truth is not read. */
    public Navigation navigation(SolarSystem ephemeris, Consumer<String> warnings) {
        Navigation navigation = FilterKeys.navigation(settings, new TrajectoryKeys(settings, ephemeris, warnings));
        new IdleKeys(settings, warnings).ofFilter();
        return navigation;
    }

    /** The settings of a filter that is told the size of all that a run draws. A truth's file is not read. */
    public Navigation world(SolarSystem ephemeris) {
        return world(new TrajectoryKeys(settings, ephemeris, warning -> {}));
    }

    private Navigation world(TrajectoryKeys trajectories) {
        Navigation filter = FilterKeys.navigation(settings, trajectories);
        Navigation plain =
                Navigation.in(filter.sky()).withDynamics(filter.dynamics()).withLight(filter.light());
        return SensorKeys.lastingErrors(settings)
                .toldTo(trajectories.toldTo(plain), settings.get("duration").positive(Quantity.TIME));
    }

    /** The whole scenario, with every value checked. */
    public Scenario scenario(SolarSystem ephemeris, Consumer<String> warnings) {
        TrajectoryKeys trajectories = new TrajectoryKeys(settings, ephemeris, warnings);
        Navigation navigation = FilterKeys.navigation(settings, trajectories);
        ScheduleKeys phases = new ScheduleKeys(settings, trajectories, warnings);
        Schedule schedule = phases.schedule();
        Sensor sensor = new SensorKeys(settings).sensor(schedule);
        Truth truth = trajectories.truth(schedule, warnings);
        Navigation world = world(trajectories);
        Scenario scenario = new Scenario(
                schedule,
                truth,
                new PointingKeys(settings)
                        .pointing(new TargetKeys(settings, trajectories.sky())
                                .targets(phases, schedule, sensor, warnings)),
                sensor,
                FilterKeys.firstGuess(settings, navigation, schedule.start(), warnings),
                navigation,
                world,
                new GuidanceKeys(settings, trajectories).guidance(truth, world));
        IdleKeys idle = new IdleKeys(settings, warnings);
        idle.ofFilter();
        idle.ofFlight();
        return scenario;
    }
}
