package org.planetfix.cli.options;

import org.jspecify.annotations.Nullable;
import org.planetfix.files.InitialState;
import picocli.CommandLine.Option;

/** The options that stand in for the covariance of an orbit whose file has none. */
public final class InitialSigmas {

    @Option(
            names = "--initial-sigma-km",
            paramLabel = "X",
            converter = Positive.class,
            description =
                    "Standard deviation of the position on each axis, where the orbit has no covariance. Default: 10000.")
    private @Nullable Double positionKm;

    @Option(
            names = "--initial-sigma-m-s",
            paramLabel = "X",
            converter = Positive.class,
            description = "The same for the velocity. Default: 10.")
    private @Nullable Double velocity;

    /** With the execution error of the file's burns, as a fraction of their size. */
    public InitialState.Uncertainty with(double burn) {
        return new InitialState.Uncertainty(Si.fromKilometres(positionKm), velocity, burn);
    }
}
