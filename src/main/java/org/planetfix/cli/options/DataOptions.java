package org.planetfix.cli.options;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.data.DataContext;
import org.orekit.data.LazyLoadedDataContext;
import org.planetfix.cli.terminal.Shell;
import org.planetfix.files.InputException;
import org.planetfix.files.Notation;
import org.planetfix.files.Readers;
import picocli.CommandLine.Option;

/** The options that give the ephemeris, and add moons, asteroids and comets to it. */
public final class DataOptions {

    private static final String VARIABLE = "OREKIT_DATA";

    @Option(
            names = "--orekit-data",
            paramLabel = "DIR",
            description = "Orekit data to use in place of the bundled leap seconds and DE440 for 1970-2059."
                    + " Default: the environment variable " + VARIABLE + ", if set.")
    private @Nullable Path folder;

    @Option(
            names = "--kernel",
            paramLabel = "FILE",
            description =
                    "An SPK kernel, for its moons, asteroids, comets and planets' centres, or a text kernel of radii and rotations. May be repeated.")
    private List<Path> kernels = new ArrayList<>();

    @Option(
            names = "--shape",
            paramLabel = "BODY=FILE",
            description =
                    "A body's shape model in km: OBJ, PLY or a PDS plate table. Its limb is then fitted in pictures. May be repeated.")
    private Map<String, Path> shapes = new LinkedHashMap<>();

    @Option(
            names = "--gravity",
            paramLabel = "BODY=FILE",
            description =
                    "The gravity field of a planet or the Moon, in the ICGEM or SHADR format, in place of the built-in one of degree 4. May be repeated.")
    private Map<String, Path> fields = new LinkedHashMap<>();

    @Option(
            names = "--beacons",
            paramLabel = "FILE",
            description = "Orbits of asteroids, besides the bundled ones: CSV, MPCORB or JPL's SBDB. May be repeated.")
    private List<Path> orbits = new ArrayList<>();

    @Option(
            names = "--beacon-sigma-km",
            paramLabel = "X",
            converter = Kilometres.class,
            description = "Ephemeris error, on each axis, of asteroids, moons and comets. Default: each body's own.")
    private @Nullable Double sigmaKm;

    @Option(
            names = "--spacecraft",
            paramLabel = "ID",
            description = "The NAIF number of the body to take from a kernel that is given as a trajectory.")
    private @Nullable Integer spacecraft;

    public Readers readers() {
        Readers read = dataFolder().map(Readers::of).orElseGet(Readers::bundled);
        // Some of Orekit falls back on the default context, if only to print a date.
        if (DataContext.getDefault().getDataProvidersManager().getProviders().isEmpty()
                && read.context() instanceof LazyLoadedDataContext context) {
            DataContext.setDefault(context);
        }
        shapes.forEach(read::shape);
        fields.forEach(
                (body, file) -> read.gravity(InputException.within("--gravity", () -> Notation.planet(body)), file));
        return read.kernels(kernels)
                .orbits(orbits)
                .ephemerisSigma(Si.fromKilometres(sigmaKm))
                .spacecraft(spacecraft);
    }

    /** What to add to another command for it to use the same data; empty for the bundled data alone. */
    public String asArguments() {
        return arguments("--orekit-data", dataFolder().stream())
                + arguments("--kernel", kernels.stream())
                + arguments("--shape", shapes.entrySet().stream())
                + arguments("--gravity", fields.entrySet().stream())
                + arguments("--beacons", orbits.stream())
                + arguments("--beacon-sigma-km", Stream.ofNullable(sigmaKm))
                + arguments("--spacecraft", Stream.ofNullable(spacecraft));
    }

    private static String arguments(String option, Stream<?> values) {
        return values.map(value -> " " + option + " " + Shell.word(value.toString()))
                .collect(joining());
    }

    private Optional<Path> dataFolder() {
        return Optional.ofNullable(folder)
                .or(() -> Optional.ofNullable(System.getenv(VARIABLE))
                        .filter(value -> !value.isBlank())
                        .map(Path::of));
    }

    static final class Kilometres extends Bounded {
        Kilometres() {
            super(0, 1e8, "from 0 to 100,000,000");
        }
    }
}
