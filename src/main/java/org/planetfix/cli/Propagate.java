package org.planetfix.cli;

import static java.util.Objects.requireNonNull;
import static org.planetfix.files.InputException.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.planetfix.cli.options.CentreOption;
import org.planetfix.cli.options.ResumeOptions;
import org.planetfix.estimation.Estimate;
import org.planetfix.files.Notation;
import org.planetfix.files.Readers;
import org.planetfix.jobs.PropagateJob;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code propagate} command. */
@Command(
        name = "propagate",
        description = "Predicts the orbit and its covariance from a result or an OPM, and writes them as an OEM.")
final class Propagate extends Subcommand {

    @Parameters(paramLabel = "FILE|DIR", description = "An OPM, or the results folder of navigate, simulate or plan.")
    private Path from;

    @Option(
            names = "--to",
            required = true,
            paramLabel = "TIME",
            description =
                    "The end, later or earlier, as 2021-02-06T12:00:00. UTC, unless it ends in TDB, TT, TAI or GPS.")
    private String to;

    @Option(
            names = "--step",
            paramLabel = "STEP",
            description = "As 30s, 10min, 6h or 1d. Default: as short as interpolation to 10 m needs.")
    private @Nullable String step;

    @Mixin
    private CentreOption centre;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The OEM to write.")
    private Path out;

    @Override
    int run(Readers read) {
        PropagateJob job = new PropagateJob(read, from);
        List<String> missing = job.checkpoint().stream()
                .flatMap(earlier ->
                        ResumeOptions.missing(earlier, spec.commandLine().getParseResult()).stream())
                .filter(argument -> spec.findOption(argument.split("=", 2)[0]) != null)
                .toList();
        if (!missing.isEmpty()) {
            return againWith(missing);
        }
        String body = centre.name();
        PropagateJob.Predicted predicted = job.every(
                        step == null ? null : within("--step", () -> Notation.duration(requireNonNull(step))))
                .about(body == null ? null : within("--centre", () -> read.centre(body)))
                .run(within("--to", () -> read.date(to)), output(out, read).check());
        Estimate end = predicted.end();
        if (!predicted.trusted()) {
            say("This prediction is not to be trusted.");
        } else if (predicted.hasCovariance()) {
            say(String.format(
                    Locale.ROOT,
                    "At the end, σ is %,.2f km and %,.3f m/s.",
                    end.positionSigma() / 1e3,
                    end.velocitySigma()));
        } else {
            say("There is no covariance to carry on, so the prediction has none.");
        }
        say("Prediction: " + out);
        return status(predicted.trusted());
    }
}
