package org.planetfix.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.planetfix.cli.options.StarPictures;
import org.planetfix.files.Readers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code solve} command. */
@Command(
        name = "solve",
        description = {
            "Identifies the stars in pictures, and writes where each picture points.",
            "The result is also a frames CSV for measure, with the attitude and the lens."
        })
final class Solve extends Subcommand {

    @Mixin
    private StarPictures pictures;

    @Option(
            names = "--calibration",
            paramLabel = "FILE",
            description = "An OpenCV calibration, such as calibrate writes. Default: a lens is fitted to each picture.")
    private @Nullable Path calibration;

    @Option(names = "--overlays", paramLabel = "DIR", description = "Save each picture there with its stars ringed.")
    private @Nullable Path overlays;

    @Option(names = "--out", paramLabel = "FILE", description = "Where to write the CSV. Default: standard output.")
    private @Nullable Path out;

    @Override
    int run(Readers read) {
        return status(pictures.job(read, calibration).overlays(overlays).run(output(out, read)) > 0);
    }
}
