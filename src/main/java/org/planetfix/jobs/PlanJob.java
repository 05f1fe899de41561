package org.planetfix.jobs;

import static org.planetfix.files.InputException.quote;

import java.util.List;
import java.util.stream.Stream;
import org.planetfix.estimation.NavigationException;
import org.planetfix.files.InputException;
import org.planetfix.files.Remedy;
import org.planetfix.report.arrival.Destination;
import org.planetfix.report.page.Report;
import org.planetfix.report.plan.PlanReport;
import org.planetfix.report.plan.PlannedEstimates;
import org.planetfix.report.plan.PlannedFlight;
import org.planetfix.report.plan.Sweep;
import org.planetfix.report.plan.SweepReport;
import org.planetfix.report.plan.SweepReport.Row;
import org.planetfix.simulation.Scenario;
import org.planetfix.simulation.sensor.ImageModel;
import org.planetfix.simulation.truth.ImpactException;

/** Tells how well a mission can be navigated and what limits that, by covariance analysis. */
public final class PlanJob {

    /** The values of a sweep's axes, and the mission that they make. */
    private record Variant(List<String> values, Mission mission) {}

    private final Mission mission;
    private List<Mission> missions;
    private List<String> keysAndValues = List.of();

    public PlanJob(Mission mission) {
        this.mission = mission;
        this.missions = List.of(mission);
    }

    /**
     * Also plans other scenarios, from the same readers. Each gets a row in {@code sweep.csv}, after this
     * one's.
     */
    public PlanJob comparing(List<Mission> others) {
        missions = Stream.concat(Stream.of(mission), others.stream()).toList();
        return this;
    }

    /** Also plans with each value of one key, or each pair of values of two. Each is given as {@code KEY=A,B,C}. */
    public PlanJob sweeping(List<String> keysAndValues) {
        this.keysAndValues = List.copyOf(keysAndValues);
        return this;
    }

    /**
     * Plans, and writes the results.
     *
     * @throws NavigationException if there is no result at all
     */
    public Result run(Results asked) {
        Results results = asked.arrivingAsIn(mission);
        Sweep sweep = Sweep.parse(missions.stream().map(each -> each.source).toList(), keysAndValues);
        Scenario scenario = scenarioOf(mission);
        missions.stream()
                .skip(1)
                .forEach(other ->
                        results.destination(scenarioOf(other).navigation().sky()));
        List<Variant> settings = sweep.settings().stream()
                .map(values ->
                        new Variant(values, checked(missions.get(sweep.scenario(values)), sweep.changes(values))))
                .toList();
        Destination destination = results.destination(scenario.navigation().sky());
        return mission.fly("plan", results, folder -> {
            PlannedFlight flight = PlannedEstimates.write(folder, mission.name(), scenario);
            Report report = PlanReport.of(mission.name(), flight, destination, opened -> {
                if (!settings.isEmpty()) {
                    SweepReport swept = new SweepReport(sweep, planAll(settings, results));
                    folder.write("sweep.csv", swept::writeCsv);
                    swept.addTo(opened);
                }
            });
            report.put("scenario", mission.name());
            return results.finish(folder, report, mission.read, Mission.rows(mission.textAsRun()), null);
        });
    }

    /** Every setting is checked before any is flown. */
    private static Mission checked(Mission mission, List<String> changes) {
        try {
            Mission changed = mission.with(changes);
            scenarioOf(changed);
            return changed;
        } catch (InputException e) {
            String cause = String.valueOf(e.getMessage()).replaceFirst("^" + Remedy.SCENARIO_CHANGE + " ", "");
            throw new InputException(Remedy.SWEEP + ", at " + quote(String.join(", ", changes)) + ": " + cause);
        }
    }

    private static Scenario scenarioOf(Mission mission) {
        Scenario scenario = mission.scenario();
        if (scenario.sensor().model() instanceof ImageModel) {
            mission.read.warn("plan renders no pictures: it takes their errors from sensor.centre_sigma and"
                    + " sensor.diameter_sigma");
        }
        return scenario;
    }

    private List<Row> planAll(List<Variant> settings, Results results) {
        Runnable step = mission.read.progress("Settings", settings.size());
        return settings.parallelStream()
                .map(setting -> plan(setting, results, step))
                .toList();
    }

    private static Row plan(Variant setting, Results results, Runnable step) {
        try {
            Scenario scenario = setting.mission.scenario();
            Destination destination = results.destination(scenario.navigation().sky());
            PlannedFlight flight = PlannedFlight.of(scenario, forecast -> {});
            return Row.of(setting.values, PlanReport.of("", flight, destination, report -> {}));
        } catch (ImpactException | NavigationException e) {
            return Row.brokenOff(setting.values, String.valueOf(e.getMessage()));
        } finally {
            step.run();
        }
    }
}
