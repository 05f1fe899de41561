package org.planetfix.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.planetfix.cli.options.ArrivalOptions;
import org.planetfix.files.Readers;
import org.planetfix.jobs.Mission;
import org.planetfix.jobs.PlanJob;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code plan} command. */
@Command(
        name = "plan",
        description = "Tells how well a scenario can be navigated and what limits that, by covariance analysis.")
final class Plan extends Subcommand {

    @Parameters(
            arity = "0..*",
            paramLabel = "NAME|FILE.yaml",
            description =
                    "A scenario, as for simulate. Several are compared, a row each in sweep.csv. Default: mars-approach.")
    private List<String> names = List.of("mars-approach");

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Change a key of each scenario, as in --set duration=2d. May be repeated.")
    private List<String> changes = new ArrayList<>();

    @Option(
            names = "--sweep",
            paramLabel = "KEY=A,B,C",
            description = "Also plan with each of these values, for one key or two. A value that is a list goes in"
                    + " brackets.")
    private List<String> sweeps = new ArrayList<>();

    @Mixin
    private ArrivalOptions arrival;

    @Option(names = "--out", paramLabel = "DIR", description = "Where the results go. Default: results.")
    private Path out = Path.of("results");

    @Override
    int run(Readers read) {
        List<Mission> missions = names.stream()
                .map(name -> Mission.load(read, name).with(changes))
                .toList();
        return tell(new PlanJob(missions.get(0))
                .comparing(missions.subList(1, missions.size()))
                .sweeping(sweeps)
                .run(arrival.applyTo(results(out))));
    }
}
