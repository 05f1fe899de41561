package org.planetfix.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.planetfix.cli.options.InitialSigmas;
import org.planetfix.cli.options.Positive;
import org.planetfix.files.Readers;
import org.planetfix.jobs.TargetJob;
import org.planetfix.planning.ExecutionErrors;
import org.planetfix.planning.Pole;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code target} command. */
@Command(name = "target", description = "Finds the least burn that takes an orbit to an aim point on a body's B-plane.")
final class TargetCommand extends Subcommand {

    @Option(
            names = "--initial",
            required = true,
            paramLabel = "FILE|DIR",
            description = "The orbit: a folder of results, an OPM, an OEM, an SPK kernel or a Horizons vector table.")
    private Path initial;

    @Option(names = "--at", required = true, paramLabel = "TIME", description = "When to burn.")
    private String at;

    @Option(names = "--arrival", required = true, paramLabel = "BODY", description = "Where the spacecraft is going.")
    private String body;

    @Option(names = "--b-dot-t-km", required = true, paramLabel = "X", description = "B·T of the aim point.")
    private double bDotT;

    @Option(names = "--b-dot-r-km", required = true, paramLabel = "Y", description = "B·R of the aim point.")
    private double bDotR;

    @Option(
            names = "--closest-approach",
            paramLabel = "TIME",
            description = "When to arrive. Default: whenever takes the least burn.")
    private @Nullable String closestApproach;

    @Option(
            names = "--arrival-pole",
            paramLabel = "POLE",
            description = "The B-plane's reference pole: ecliptic (the default), icrf, or body for the planet's own.")
    private Pole pole = Pole.ECLIPTIC;

    @Mixin
    private InitialSigmas sigmas;

    @Option(
            names = "--burn-sigma-percent",
            paramLabel = "X",
            converter = Positive.class,
            description = "Execution error on each axis, as a share of the burn's size. Default: 1.")
    private double percent = 100 * ExecutionErrors.USUAL.proportionalMagnitude();

    @Option(
            names = "--burn-sigma-m-s",
            paramLabel = "X",
            converter = Positive.class,
            description = "The fixed part of that error. Default: 0.001.")
    private double fixed = ExecutionErrors.USUAL.fixedMagnitude();

    @Option(names = "--out", paramLabel = "DIR", description = "Where the results go. Default: results.")
    private Path out = Path.of("results");

    @Override
    int run(Readers read) {

        return tell(new TargetJob(read, initial, read.date(at))
                .assuming(sigmas.with(percent / 100))
                .flownWith(new ExecutionErrors(fixed, percent / 100, fixed, percent / 100))
                .closestAt(closestApproach == null ? null : read.date(closestApproach))
                .run(bDotT * 1e3, bDotR * 1e3, results(out).arrivingAt(body, pole)));
    }
}
