package org.planetfix.cli.options;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.planetfix.estimation.Dynamics;
import org.planetfix.estimation.Navigation;
import org.planetfix.files.InputException;
import org.planetfix.sky.LightModel;
import org.planetfix.sky.Planet;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The options that set up the filter. */
public final class FilterOptions {

    @Option(
            names = "--dynamics",
            paramLabel = "MODEL",
            description =
                    "keplerian: a conic about the body that dominates. n-body: all the bodies, and that one's field."
                            + " auto (the default): keplerian in cruise, and n-body near a body or under any other force.")
    private @Nullable Dynamics dynamics;

    @Option(
            names = "--process-noise",
            paramLabel = "M2_PER_S3",
            converter = Density.class,
            description = "Density of white acceleration noise on each axis, in place of the one that is sized from"
                    + " what the dynamics leave out.")
    private @Nullable Double processNoise;

    @Option(
            names = "--light",
            paramLabel = "MODEL",
            description = "geometric, astrometric (the default) or apparent, for sightings that do not say.")
    private @Nullable LightModel light;

    @Option(names = "--no-diameter", description = "Use the directions alone.")
    private boolean noDiameter;

    @Option(
            names = "--no-pull",
            paramLabel = "BODY",
            split = ",",
            description = "Planets, or the Moon, that do not pull the observer: Earth,Moon at their barycentre.")
    private List<Planet> noPull = List.of();

    @Option(names = "--smooth", description = "Make each estimate from all the sightings, the later ones too.")
    private boolean smooth;

    @ArgGroup(validate = false)
    private ErrorOptions errors = new ErrorOptions();

    /** Changes the settings for which an option was given, and no others. The flight's length is in s. */
    public Navigation applyTo(Navigation base, double flightTime) {
        if (noDiameter && errors.hasScale()) {
            throw new InputException("--scale-sigma-percent needs the diameters, which --no-diameter leaves out");
        }
        Navigation set = withDynamics(errors.applyTo(base, flightTime));
        set = processNoise == null ? set : set.withProcessNoise(processNoise);
        set = light == null ? set : set.withLight(light);
        set = noDiameter ? set.withoutDiameter() : set;
        set = noPull.isEmpty() ? set : set.withoutPull(Set.copyOf(noPull));
        return smooth ? set.withSmoothing() : set;
    }

    private Navigation withDynamics(Navigation base) {
        try {
            return dynamics == null ? base : base.withDynamics(dynamics);
        } catch (IllegalArgumentException e) {
            throw new InputException(errors.force().orElse("a force in the scenario")
                    + " cannot go with --dynamics keplerian, which has no force but the central pull");
        }
    }

    /** A noise density: zero, or anything up to one that would lose the orbit within a second. */
    static final class Density extends Bounded {
        Density() {
            super(0, 1e9, "from 0 to 1e9");
        }
    }
}
