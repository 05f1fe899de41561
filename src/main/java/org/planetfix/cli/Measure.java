package org.planetfix.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planetfix.cli.options.Positive;
import org.planetfix.cli.options.Si;
import org.planetfix.files.Readers;
import org.planetfix.jobs.MeasureJob;
import org.planetfix.jobs.Pictures;
import org.planetfix.sky.LightModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code measure} command. */
@Command(
        name = "measure",
        description = {
            "Finds a planet in pictures, and writes its centre, diameter and range.",
            "With a frames CSV that has times and attitudes, the result is a sightings file for navigate."
                    + " Options stand in for what the frames CSV leaves out."
        })
final class Measure extends Subcommand {

    @Parameters(
            arity = "1..*",
            paramLabel = "IMAGE|FRAMES.csv",
            description = "FITS, VICAR, PDS3, PNG, JPEG or TIFF pictures, or tables that list them.")
    private List<Path> files;

    @Option(
            names = "--body",
            paramLabel = "NAME",
            description = "A planet, the Moon, an asteroid or the Sun, for its radii.")
    private String body = "";

    @Option(
            names = "--pixel-urad",
            paramLabel = "X",
            converter = Positive.class,
            description = "The angle of one pixel at the boresight: its pitch over the focal length.")
    private @Nullable Double pixelMicroradians;

    @Option(
            names = "--calibration",
            paramLabel = "FILE",
            description = "An OpenCV calibration (YAML, XML or JSON), used in place of the pixel's angle.")
    private @Nullable Path calibration;

    @Option(
            names = "--equatorial-radius-km",
            paramLabel = "X",
            converter = Positive.class,
            description = "For any other body, or to include a planet's clouds.")
    private @Nullable Double equatorialKm;

    @Option(names = "--polar-radius-km", paramLabel = "X", converter = Positive.class, description = "If it is oblate.")
    private @Nullable Double polarKm;

    @Option(
            names = "--phase-deg",
            paramLabel = "X",
            description = "The angle between the Sun and the camera, seen from the body. Default: from the picture.")
    private @Nullable Double phaseDegrees;

    @Option(
            names = "--sigma-attitude-arcsec",
            paramLabel = "X",
            converter = Positive.class,
            description = "Standard deviation of the boresight, which is added to that of each direction.")
    private @Nullable Double sigmaAttitude;

    @Option(
            names = "--light",
            paramLabel = "MODEL",
            description =
                    "What the attitudes give, which the output then states: apparent if they are the camera's true"
                            + " ones, astrometric if they fit catalogue stars with no correction for aberration.")
    private @Nullable LightModel light;

    @Option(names = "--overlays", paramLabel = "DIR", description = "Save each picture there with the fit drawn on it.")
    private @Nullable Path overlays;

    @Option(names = "--out", paramLabel = "FILE", description = "Where to write the CSV. Default: standard output.")
    private @Nullable Path out;

    @Override
    int run(Readers read) {
        Pictures pictures = new Pictures(read, files)
                .body(body)
                .radii(Si.fromKilometres(equatorialKm), Si.fromKilometres(polarKm))
                .phase(Si.fromDegrees(phaseDegrees))
                .calibration(calibration)
                .pixelAngle(pixelMicroradians == null ? null : pixelMicroradians * 1e-6)
                .attitudeSigma(Si.fromArcseconds(sigmaAttitude));
        return status(new MeasureJob(pictures).light(light).overlays(overlays).run(output(out, read)) > 0);
    }
}
