package org.planetfix.files.trajectory;

import java.nio.file.Path;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.files.InitialState;
import org.planetfix.files.InitialState.Uncertainty;
import org.planetfix.files.InputException;
import org.planetfix.files.Remedy;
import org.planetfix.files.Trajectory;
import org.planetfix.files.beacons.BeaconSources;
import org.planetfix.files.text.Gzip;
import org.planetfix.sky.SolarSystem;
import org.planetfix.spk.KernelException;
import org.planetfix.spk.KernelTrajectory;
import org.planetfix.spk.Kernels;

/** An SPK kernel as one body's trajectory. The solar system's own kernels supply the centres that it lacks. */
final class KernelFile extends TrajectoryFile implements Trajectory {

    private static final int MOST_LISTED = 30;

    private final int body;
    private final KernelTrajectory path;

    KernelFile(Path file, SolarSystem sky, Consumer<String> warn) {
        super(file, sky, warn);
        BeaconSources sources = BeaconSources.of(sky);
        Kernels alone = Kernels.open(List.of(file));
        body = choose(alone.bodies(), sources.spacecraft());
        List<Path> all =
                Stream.concat(sources.ephemerides().stream(), Stream.of(file)).toList();
        path = Kernels.open(all, warn).trajectory(body, sky.context());
    }

    /** Whether it is any of NAIF's kernels. */
    static boolean holds(Path file) {
        return Gzip.start(file, 8).matches("(?s)(DAF/|DAS/|KPL/|DAFETF|NAIF/DAF).*");
    }

    /** NAIF gives spacecraft the negative numbers. */
    private int choose(NavigableSet<Integer> bodies, @Nullable Integer wanted) {
        NavigableSet<Integer> likely = bodies.headSet(0, false).isEmpty() ? bodies : bodies.headSet(0, false);
        if (wanted != null ? bodies.contains(wanted) : likely.size() == 1) {
            return wanted != null ? wanted : likely.first();
        }
        if (bodies.isEmpty()) {
            throw new InputException(file, "has no segments");
        }
        String held = bodies.stream().limit(MOST_LISTED).map(String::valueOf).collect(Collectors.joining(", "))
                + (bodies.size() > MOST_LISTED ? " and more" : "");
        throw new InputException(
                file,
                (wanted != null ? "has no body " + wanted + ", but " : "holds the bodies ") + held + "; "
                        + Remedy.SPACECRAFT);
    }

    @Override
    public Trajectory trajectory() {
        return this;
    }

    @Override
    public InitialState stateFor(AbsoluteDate date, Uncertainty uncertainty) {
        TimeStampedPVCoordinates state = getPVCoordinates(date, sky.frame());
        return new InitialState(Integer.toString(body), estimate(state, Optional.empty(), uncertainty), List.of());
    }

    @Override
    public AbsoluteDate start() {
        return path.start();
    }

    @Override
    public AbsoluteDate stop() {
        return path.stop();
    }

    @Override
    public boolean covers(AbsoluteDate date) {
        return path.covers(date);
    }

    @Override
    public TimeStampedPVCoordinates getPVCoordinates(AbsoluteDate date, Frame frame) {
        try {
            return path.getPVCoordinates(date, frame);
        } catch (KernelException e) {
            throw new InputException(String.valueOf(e.getMessage()));
        }
    }
}
