package org.planetfix.cli;

import static org.orekit.utils.Constants.ARC_SECONDS_TO_RADIANS;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.planetfix.files.Sightings;
import org.planetfix.files.Sigmas;
import org.planetfix.measurements.Sighting;
import org.planetfix.sky.SolarSystem;
import picocli.CommandLine.Option;

/** The options of a command that reads sightings. */
final class SightingOptions {

    @Option(
            names = Sigmas.DIRECTION_OPTION,
            paramLabel = "X",
            converter = Positive.class,
            description = "Standard deviation of a direction, where a file has none.")
    private @Nullable Double direction;

    @Option(
            names = Sigmas.DIAMETER_OPTION,
            paramLabel = "X",
            converter = Positive.class,
            description = "Standard deviation of a diameter, where a file has none.")
    private @Nullable Double diameter;

    /** The sightings of all the files, in order of time. */
    List<Sighting> read(List<Path> files, SolarSystem sky, Consumer<String> warn) {
        return Sightings.read(files, new Sigmas(radians(direction), radians(diameter)), sky, warn);
    }

    private static @Nullable Double radians(@Nullable Double arcseconds) {
        return arcseconds == null ? null : arcseconds * ARC_SECONDS_TO_RADIANS;
    }
}
