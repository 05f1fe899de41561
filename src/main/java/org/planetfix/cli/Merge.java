package org.planetfix.cli;

import java.nio.file.Path;
import java.util.List;
import org.planetfix.cli.options.ArrivalOptions;
import org.planetfix.files.Readers;
import org.planetfix.jobs.MergeJob;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code merge} command. */
@Command(
        name = "merge",
        description = "Joins the shares of a Monte Carlo into the results that one machine would have given.")
final class Merge extends Subcommand {

    @Parameters(arity = "1..*", paramLabel = "DIR", description = "What simulate --part wrote, in any order.")
    private List<Path> folders;

    @Option(names = "--out", paramLabel = "DIR", description = "Where the results go. Default: results.")
    private Path out = Path.of("results");

    @Mixin
    private ArrivalOptions arrival;

    @Override
    int run(Readers read) {
        return tell(new MergeJob(read, folders).run(arrival.applyTo(results(out))));
    }
}
