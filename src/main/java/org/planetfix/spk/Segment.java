package org.planetfix.spk;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.utils.PVCoordinates;

/**
 * One body's path about one centre over one span, as a kernel stores it. Times are SPICE's: TDB seconds from
 * 2000-01-01T12:00:00 TDB. A segment is immutable and safe across threads.
 *
 * @param centre the NAIF number of the body or barycentre that its states are relative to
 * @param data is only looked at when a state is asked for, so that a file that is cut short serves up to there
 */
record Segment(
        Path file, String name, TdbSpan span, int body, int centre, int frame, int type, Supplier<Doubles> data) {

    /** In s. Long enough that rounding does not show in the acceleration, and short beside any orbit. */
    private static final double RATE_STEP = 0.5;

    /**
     * The body's geometric state about the centre, in ICRF axes, in m and m/s, with no acceleration.
     *
     * @throws KernelException outside the segment's span, for a type or a frame that is not read, or if it is damaged
     */
    PVCoordinates state(double time) {
        if (!span.holds(time)) {
            throw fault("has no state for " + TdbSpan.format(time));
        }
        if (!SegmentData.TYPES.contains(type)) {
            throw fault("is of type " + type + "; the types that can be read are "
                    + SegmentData.TYPES.stream().map(String::valueOf).collect(Collectors.joining(", ")));
        }
        Rotation fromJ2000 = InertialFrames.fromJ2000(frame);
        if (fromJ2000 == null) {
            throw fault("is in frame " + frame + ", which is not one of SPICE's built-in inertial frames");
        }
        double[] km = read(time);
        return new PVCoordinates(
                fromJ2000.applyInverseTo(new Vector3D(km[0] * 1e3, km[1] * 1e3, km[2] * 1e3)),
                fromJ2000.applyInverseTo(new Vector3D(km[3] * 1e3, km[4] * 1e3, km[5] * 1e3)));
    }

    /** In m/s², from the velocities on each side. A kernel does not hold it, and Orekit shifts states with it. */
    Vector3D acceleration(double time) {
        double before = Math.max(span.start(), time - RATE_STEP);
        double after = Math.min(span.stop(), time + RATE_STEP);
        return after > before
                ? state(after)
                        .getVelocity()
                        .subtract(state(before).getVelocity())
                        .scalarMultiply(1 / (after - before))
                : Vector3D.ZERO;
    }

    private double[] read(double time) {
        try {

            double[] state = SegmentData.of(type, data.get()).state(time);
            Doubles.require(Arrays.stream(state).allMatch(Double::isFinite), "it gives a state that is not a number");
            return state;
        } catch (IllegalArgumentException | MathRuntimeException damage) {
            throw fault("is damaged: " + damage.getMessage());
        }
    }

    KernelException fault(String what) {
        return new KernelException(file + ": " + this + " " + what);
    }

    @Override
    public String toString() {
        return "the segment '" + name + "' of body " + body + " (" + span + ")";
    }
}
