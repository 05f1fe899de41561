package org.planetfix.cli.options;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.planetfix.files.InitialState;
import org.planetfix.files.InputException;
import org.planetfix.files.Readers;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The options that give a first guess. */
public final class FirstGuessOptions {

    @Option(
            names = "--initial",
            paramLabel = "FILE",
            description = "First guess: an OPM, an OEM, an SPK kernel or a Horizons vector table."
                    + " Without it, the orbit is found from the sightings alone.")
    private @Nullable Path file;

    @ArgGroup(validate = false)
    private InitialSigmas sigmas = new InitialSigmas();

    @Option(
            names = "--burn-sigma-percent",
            paramLabel = "X",
            converter = Positive.class,
            description = "Execution error of the OPM's manoeuvres on each axis, as a share of their size. Default: 2.")
    private @Nullable Double burnPercent;

    public @Nullable Path file() {
        return file;
    }

    /** The first guess for sightings that start at this date, if one was given. */
    public Optional<InitialState> read(AbsoluteDate date, Readers read) {
        var uncertainty =
                sigmas.with(burnPercent == null ? InitialState.Uncertainty.DEFAULT.burn() : burnPercent / 100);
        if (file == null && (burnPercent != null || !uncertainty.equals(InitialState.Uncertainty.DEFAULT))) {
            throw new InputException("--initial-sigma-km, --initial-sigma-m-s and --burn-sigma-percent need --initial");
        }
        return Optional.ofNullable(file).map(path -> read.firstGuess(path, date, uncertainty));
    }
}
