package org.planetfix.files.trajectory;

import static org.planetfix.estimation.filter.Knowledge.WIDENING;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.hipparchus.linear.RealMatrix;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.estimation.Estimate;
import org.planetfix.files.InitialState;
import org.planetfix.files.InitialState.Uncertainty;
import org.planetfix.files.InputException;
import org.planetfix.files.Remedy;
import org.planetfix.files.Trajectory;
import org.planetfix.files.text.FileKind;
import org.planetfix.files.text.TextFile;
import org.planetfix.sky.SolarSystem;
import org.planetfix.spk.Kernels;

/** An OPM, an OEM, an SPK kernel or a Horizons vector table, to use as a trajectory or as a first guess. */
public abstract class TrajectoryFile {

    final Path file;
    final SolarSystem sky;
    final Consumer<String> warn;

    TrajectoryFile(Path file, SolarSystem sky, Consumer<String> warn) {
        this.file = file;
        this.sky = sky;
        this.warn = warn;
    }

    /** Reads a file of any of these kinds. Warnings may also come later, from its trajectory. */
    public static TrajectoryFile read(Path file, SolarSystem sky, Consumer<String> warn) {
        if (KernelFile.holds(file)) {
            return new KernelFile(file, sky, warn);
        }
        try (TextFile text = TextFile.open(file)) {
            FileKind format = FileKind.of(text);
            return switch (format) {
                case OPM -> new OpmReader(text, sky, warn);
                case OEM -> TableFile.oem(text, sky, warn);
                case HORIZONS -> TableFile.horizons(text, sky, warn);
                default ->
                    throw format.refusal(text, "states come as OPM, OEM, an SPK kernel or a Horizons vector table");
            };
        }
    }

    /** The path that the file describes. */
    public abstract Trajectory trajectory();

    /** The one state of a file that has no more. */
    public InitialState state(Uncertainty uncertainty) {
        throw new InputException(file, "holds a whole trajectory; one state, as in an OPM, is needed here");
    }

    /** The state from which to navigate sightings that start at this date. */
    public final InitialState firstGuess(AbsoluteDate date, Uncertainty uncertainty) {
        InitialState state = stateFor(date, uncertainty);
        if (!holdsSightingsOf(date)) {
            return state;
        }
        warn.accept(file + ": is an earlier result that overlaps these sightings, so its σ is taken " + WIDENING
                + " times as large," + " lest they count twice; resume that flight to keep what it had learnt");
        Estimate own = state.estimate();
        Estimate unsure = new Estimate(own.orbit(), own.covariance().scalarMultiply(WIDENING * WIDENING), own.origin());
        return new InitialState(state.spacecraft(), unsure, state.burns(), state.forces());
    }

    /** The state that serves best for a date, which may be of another. */
    public abstract InitialState stateFor(AbsoluteDate date, Uncertainty uncertainty);

    /** Whether this is a result whose covariance has the sightings of a date in it. */
    boolean holdsSightingsOf(AbsoluteDate date) {
        return false;
    }

    /** A heliocentric state with the file's covariance, or else with the given or the default one. */
    final Estimate estimate(TimeStampedPVCoordinates state, Optional<RealMatrix> covariance, Uncertainty given) {
        Orbit orbit = orbit(state);
        if (covariance.isPresent()) {
            if (given.position() != null || given.velocity() != null) {
                warn.accept(file + ": its own covariance is used, and not " + Remedy.FIRST_GUESS_SIGMA);
            }
            return new Estimate(orbit, covariance.get());
        }
        List<String> assumed = new ArrayList<>();
        if (given.position() == null) {
            assumed.add("10,000 km");
        }
        if (given.velocity() == null) {
            assumed.add("10 m/s");
        }
        if (!assumed.isEmpty()) {
            warn.accept(file + ": has no covariance, so its σ on each axis is taken as " + String.join(" and ", assumed)
                    + " for want of " + Remedy.FIRST_GUESS_SIGMA);
        }
        return Estimate.guess(orbit, given.position(), given.velocity());
    }

    final Orbit orbit(TimeStampedPVCoordinates state) {
        double distance = state.getPosition().getNorm();
        if (!(distance > Constants.SUN_RADIUS && distance < 1e4 * Constants.IAU_2012_ASTRONOMICAL_UNIT)) {
            throw new InputException(
                    file, "the position is inside the Sun or beyond 10,000 au; check the centre and the units");
        }
        if (!(state.getVelocity().getNorm() < 1e6 && state.getMomentum().getNorm() > 0)) {
            throw new InputException(
                    file,
                    "the velocity is zero, straight along the line to the Sun, or over 1,000 km/s; check the units");
        }
        return new CartesianOrbit(
                new TimeStampedPVCoordinates(state.getDate(), state.getPosition(), state.getVelocity()),
                sky.frame(),
                sky.sunGm());
    }

    /** Whether a file is a kernel that holds other bodies beside spacecraft, which the solar system should share. */
    public static boolean holdsBodies(Path file) {
        return KernelFile.holds(file)
                && Kernels.open(List.of(file)).bodies().stream().anyMatch(id -> id > 400 && id != 499);
    }
}
