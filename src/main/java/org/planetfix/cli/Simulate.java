package org.planetfix.cli;

import static org.planetfix.files.InputException.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.planetfix.cli.cluster.JobArray;
import org.planetfix.cli.cluster.ShareOptions;
import org.planetfix.cli.options.ArrivalOptions;
import org.planetfix.cli.options.CentreOption;
import org.planetfix.cli.terminal.Shell;
import org.planetfix.files.Readers;
import org.planetfix.jobs.MergeJob;
import org.planetfix.jobs.Mission;
import org.planetfix.jobs.Result;
import org.planetfix.jobs.Results;
import org.planetfix.jobs.SimulateJob;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code simulate} command. */
@Command(
        name = "simulate",
        description = "Flies a scenario with the loop closed, and tells how well the spacecraft knows where it is.")
final class Simulate extends Subcommand {

    /** These say where the runs are flown, or are in the scenario's copy. Every other option goes to the jobs. */
    private static final Set<String> NOT_FOR_JOBS = Set.of("--slurm", "--sbatch", "--out", "--set");

    @Parameters(
            arity = "0..1",
            paramLabel = "NAME|FILE.yaml",
            description = "A scenario: mars-approach (the default), earth-mars-cruise, star-tracker-hour,"
                    + " star-tracker-day, main-belt, asteroid-approach, mars-orbit, lunar-nrho, or a file of your own.")
    private String name = "mars-approach";

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Change a key of the scenario, as in --set duration=2d. May be repeated.")
    private List<String> changes = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "Of the random numbers. Default: 1.")
    private long seed = 1;

    @Option(names = "--runs", paramLabel = "N", description = "More than one makes a Monte Carlo. Default: 1.")
    private int runs = 1;

    @Option(names = "--threads", paramLabel = "N", description = "For a Monte Carlo. Default: one for each core.")
    private @Nullable Integer threads;

    @Option(names = "--out", paramLabel = "DIR", description = "Where the results go. Default: results.")
    private Path out = Path.of("results");

    @Option(names = "--save-frames", description = "With sensor.model=images, save every picture, and frames.csv.")
    private boolean saveFrames;

    @Option(names = "--print", description = "Print the scenario, to save and edit, and do not run it.")
    private boolean print;

    @Mixin
    private ArrivalOptions arrival;

    @Mixin
    private CentreOption centre;

    @Mixin
    private ShareOptions sharing;

    @Override
    int run(Readers read) throws IOException, InterruptedException {
        Mission mission = Mission.load(read, name).with(changes);
        if (print) {
            spec.commandLine().getOut().print(mission.text());
            return Main.DONE;
        }
        SimulateJob job = new SimulateJob(mission).seed(seed);
        within("--runs", () -> job.runs(runs));
        Optional.ofNullable(threads).ifPresent(count -> within("--threads", () -> job.threads(count)));
        if (saveFrames) {
            within("--save-frames", job::savingFrames);
        }
        sharing.check(runs);
        Results results = arrival.applyTo(results(out)).about(centre.name());
        if (sharing.onSlurm()) {
            job.check(results);
            JobArray array =
                    JobArray.onSlurm(sharing, job, out, read, spec.commandLine().getErr());
            return tell(new MergeJob(read, array.fly(mission, commandOfAShare())).run(results));
        }
        if (sharing.isShare()) {
            String flown = job.runShare(sharing.number(), sharing.count(), results);
            say("Share " + sharing.number() + "/" + sharing.count() + " is in " + out + ": " + flown
                    + ". The merge command joins the shares.");
            return Main.DONE;
        }
        return runs == 1 ? flyOnce(job, results) : tell(job.run(results));
    }

    private int flyOnce(SimulateJob job, Results results) {
        List<String> repeat = repeatCommands(job);
        Result result = job.run(results.noting("The same estimates", String.join(" && ", repeat)));
        int status = tell(result);
        if (result.verdict().isPresent()) {
            say("The same estimates come from:");
            repeat.forEach(line -> say("  " + line));
        }
        return status;
    }

    private List<String> commandOfAShare() {
        List<String> command = new ArrayList<>(List.of(Main.class.getName(), spec.name()));
        for (OptionSpec option : spec.commandLine().getParseResult().matchedOptionsSet()) {
            if (!NOT_FOR_JOBS.contains(option.longestName())) {
                option.originalStringValues().forEach(value -> command.add(option.longestName() + "=" + value));
            }
        }
        return command;
    }

    private List<String> repeatCommands(SimulateJob job) {
        String settings = " --initial " + result("initial.opm") + " --scenario " + result("scenario-as-run.yaml")
                + " --out " + result("again");
        // Frames whose attitude is in their stars go to the filter as they are.
        List<String> commands = saveFrames && !job.rendersStars()
                ? List.of(
                        "planetfix measure " + result("frames.csv") + " --out " + result("measured.csv"),
                        "planetfix navigate " + result("measured.csv") + settings)
                : List.of("planetfix navigate " + result(saveFrames ? "frames.csv" : "sightings.csv") + settings);
        return commands.stream().map(command -> command + data.asArguments()).toList();
    }

    private String result(String file) {
        return Shell.word(out.resolve(file).toString());
    }
}
