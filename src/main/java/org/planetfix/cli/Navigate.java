package org.planetfix.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planetfix.cli.options.ArrivalOptions;
import org.planetfix.cli.options.CentreOption;
import org.planetfix.cli.options.FilterOptions;
import org.planetfix.cli.options.FirstGuessOptions;
import org.planetfix.cli.options.PictureOptions;
import org.planetfix.cli.options.ResumeOptions;
import org.planetfix.cli.options.SightingOptions;
import org.planetfix.estimation.Checkpoint;
import org.planetfix.estimation.Navigation;
import org.planetfix.files.Readers;
import org.planetfix.jobs.Mission;
import org.planetfix.jobs.NavigateJob;
import org.planetfix.jobs.Pictures;
import org.planetfix.jobs.Results;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;

/** The {@code navigate} command. */
@Command(
        name = "navigate",
        customSynopsis =
                "planetfix navigate SIGHTINGS|PICTURES... [--initial FILE | --resume DIR] [--out DIR] [OPTIONS]",
        description = "Finds the orbit from sightings of planets, or from pictures of them.")
final class Navigate extends Subcommand {

    @Parameters(
            arity = "1..*",
            paramLabel = "SIGHTINGS|PICTURES",
            description = "Sightings CSV files, CCSDS TDMs or Horizons observer tables;"
                    + " or pictures, or frames CSVs that list them.")
    private List<Path> files;

    @Option(names = "--out", paramLabel = "DIR", description = "Where the results go. Default: results.")
    private Path out = Path.of("results");

    @ArgGroup(validate = false, order = 1, heading = "%nThe first guess:%n")
    private FirstGuessOptions initial = new FirstGuessOptions();

    @Mixin
    private ResumeOptions resume = new ResumeOptions();

    @Option(
            names = "--scenario",
            paramLabel = "NAME|FILE",
            description = "Take the filter's settings, the planets and the announced burns from a scenario."
                    + " Other options change them.")
    private @Nullable String scenario;

    @ArgGroup(validate = false, order = 2, heading = "%nThe filter, and the errors that it estimates with the orbit:%n")
    private FilterOptions filter = new FilterOptions();

    @Option(
            names = "--truth",
            paramLabel = "FILE",
            description = "An OEM, an OPM, an SPK kernel or a Horizons vector table to hold the estimates against."
                    + " The filter does not see it.")
    private @Nullable Path truth;

    @ArgGroup(validate = false, order = 4, heading = "%nThe arrival:%n")
    private ArrivalOptions arrival = new ArrivalOptions();

    @Mixin
    private CentreOption centre;

    @ArgGroup(validate = false, order = 5, heading = "%nThe sightings:%n")
    private SightingOptions sightings = new SightingOptions();

    @ArgGroup(validate = false, order = 6, heading = "%nThe pictures:%n")
    private PictureOptions pictures = new PictureOptions();

    @Override
    int run(Readers read) {
        ParseResult given = spec.commandLine().getParseResult();
        Checkpoint earlier = resume.checkpoint(read, initial.file(), given);
        List<String> missing = earlier == null ? List.of() : ResumeOptions.missing(earlier, given);
        if (!missing.isEmpty()) {
            return againWith(missing);
        }
        Results results = arrival.applyTo(results(out)).about(centre.name());
        Stream.of(initial.file(), truth).filter(Objects::nonNull).forEach(read::expecting);
        Navigation base = scenario == null
                ? Navigation.in(read.sky())
                : Mission.load(read, scenario).navigation();
        Pictures batch = pictures.pictures(sightings.applyTo(read.in(base.sky())), files);
        NavigateJob job = earlier == null ? NavigateJob.of(batch) : NavigateJob.resuming(earlier, batch);
        initial.read(job.start(), read).ifPresent(job::from);
        if (truth != null) {
            job.against(truth);
        }
        Navigation settings = filter.applyTo(base, job.duration());
        if (earlier != null) {
            ResumeOptions.check(settings, earlier, given);
        }
        return tell(job.noting(ResumeOptions.NOTE, ResumeOptions.carried(given)).run(settings, results));
    }
}
