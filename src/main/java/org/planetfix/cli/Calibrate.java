package org.planetfix.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.planetfix.camera.Distortion;
import org.planetfix.cli.options.StarPictures;
import org.planetfix.files.Readers;
import org.planetfix.jobs.CalibrateJob;
import org.planetfix.jobs.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code calibrate} command. */
@Command(
        name = "calibrate",
        description = {
            "Fits one lens to the stars in pictures from one camera.",
            "It writes a calibration that OpenCV and --calibration read, and a page that plots the residuals."
        })
final class Calibrate extends Subcommand {

    @Mixin
    private StarPictures pictures;

    @Option(
            names = "--out",
            paramLabel = "LENS.yml",
            required = true,
            description = "Where to write the calibration. The page goes beside it, as LENS-residuals.html.")
    private Path out;

    @Option(
            names = "--lens-model",
            paramLabel = "MODEL",
            description =
                    "brown-conrady, rational or fisheye. Default: the first, unless a fisheye fits clearly better.")
    private Distortion.@Nullable Model model;

    @Override
    int run(Readers read) {
        Result result = new CalibrateJob(pictures.job(read, null)).model(model).run(out);
        result.lines().forEach(this::say);
        say("Wrote " + out + " and " + result.report());
        return Main.DONE;
    }
}
