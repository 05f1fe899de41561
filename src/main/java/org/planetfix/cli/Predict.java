package org.planetfix.cli;

import static org.orekit.utils.Constants.ARC_SECONDS_TO_RADIANS;
import static org.planetfix.files.InputException.within;

import java.util.List;
import org.planetfix.cli.options.DateOptions;
import org.planetfix.cli.options.Positive;
import org.planetfix.cli.options.SightingsOutput;
import org.planetfix.files.Output;
import org.planetfix.files.Readers;
import org.planetfix.jobs.PredictJob;
import org.planetfix.sky.Body;
import org.planetfix.sky.LightModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code predict} command. */
@Command(
        name = "predict",
        description =
                "Writes a body's direction and diameter, free of noise, as seen from a trajectory or another body.")
final class Predict extends Subcommand {

    @Option(
            names = "--observer",
            required = true,
            paramLabel = "FILE|BODY",
            description = "An OPM, an OEM, an SPK kernel or a Horizons vector table; or a body, for its centre.")
    private String observer;

    @Option(
            names = "--body",
            required = true,
            split = ",",
            paramLabel = "NAME",
            description = "What to look at: a planet, a moon or an asteroid. Several may be given.")
    private List<String> bodies;

    @Mixin
    private DateOptions schedule;

    @Option(names = "--light", paramLabel = "MODEL", description = "geometric, astrometric (the default) or apparent.")
    private LightModel light = LightModel.ASTROMETRIC;

    @Option(
            names = "--sigma-direction-arcsec",
            paramLabel = "X",
            converter = Positive.class,
            description = "Standard deviation to write beside each direction. Default: 3.5.")
    private double directionSigma = 3.5;

    @Option(
            names = "--sigma-diameter-arcsec",
            paramLabel = "X",
            converter = Positive.class,
            description = "Standard deviation to write beside each diameter. Default: 0.5.")
    private double diameterSigma = 0.5;

    @Mixin
    private SightingsOutput output;

    @Override
    int run(Readers read) {
        PredictJob job = new PredictJob(read, observer)
                .light(light)
                .sigmas(directionSigma * ARC_SECONDS_TO_RADIANS, diameterSigma * ARC_SECONDS_TO_RADIANS);
        List<Body> seen = bodies.stream()
                .map(name -> within("--body", () -> read.body(name)))
                .distinct()
                .toList();
        Output out = output(output.file(), read).check();
        output.write(job.run(seen, schedule.dates(read, Readers.MOST_SIGHTINGS / seen.size())), out);
        return Main.DONE;
    }
}
