package org.planetfix.spk;

import static org.hipparchus.geometry.euclidean.threed.RotationConvention.FRAME_TRANSFORM;
import static org.hipparchus.geometry.euclidean.threed.Vector3D.PLUS_I;
import static org.hipparchus.geometry.euclidean.threed.Vector3D.PLUS_J;
import static org.hipparchus.geometry.euclidean.threed.Vector3D.PLUS_K;
import static org.orekit.utils.Constants.ARC_SECONDS_TO_RADIANS;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/** The 21 inertial frames that are built into SPICE. Its J2000 is the ICRF. The angles are in arcseconds. */
final class InertialFrames {

    private static final Rotation J2000 = Rotation.IDENTITY;
    private static final Rotation B1950 = precessed(1153.04066200330, 1002.26108439117, 1152.84248596724);
    private static final Rotation FK4 = equinox(0.525);

    /** In the order of their numbers, from 1. */
    private static final List<Rotation> ALL =
            IntStream.rangeClosed(1, 21).mapToObj(InertialFrames::numbered).toList();

    private InertialFrames() {}

    /** Takes a vector's J2000 components to those in the frame of this number; null for any other frame. */
    static @Nullable Rotation fromJ2000(int frame) {
        return frame >= 1 && frame <= ALL.size() ? ALL.get(frame - 1) : null;
    }

    private static Rotation numbered(int frame) {
        return switch (frame) {
            case 2 -> B1950;
            case 3 -> FK4;
            case 4 -> equinox(0.53155); // DE-118
            case 5 -> equinox(0.4107); // DE-96
            case 6 -> equinox(0.1359); // DE-102
            case 7 -> equinox(0.4775); // DE-108
            case 8 -> equinox(0.5880); // DE-111
            case 9 -> equinox(0.5529); // DE-114
            case 10 -> equinox(0.5316); // DE-122
            case 11 -> equinox(0.5754); // DE-125
            case 12 -> equinox(0.5247); // DE-130
            case 13 -> turn(turn(turn(FK4, PLUS_K, 1_016_100), PLUS_I, 225_360), PLUS_K, 1_177_200); // GALACTIC
            case 16 -> turn(turn(turn(J2000, PLUS_K, -152_348.4), PLUS_J, 133_610.4), PLUS_K, 324_000); // MARSIAU
            case 17 -> turn(J2000, PLUS_I, 84_381.448); // ECLIPJ2000
            case 18 -> turn(B1950, PLUS_I, 84_404.836); // ECLIPB1950
            case 19 -> precessed(1153.75719544491, 1002.25042010533, 1152.71013777252); // DE-140
            case 20 -> precessed(1153.74663857521, 1002.25052830351, 1152.72061453864); // DE-142
            case 21 -> precessed(1153.42900222357, 1002.24822382286, 1153.03919093833); // DE-143
            default -> J2000; // and 14 and 15, which are DE-200 and DE-202
        };
    }

    private static Rotation equinox(double offset) {
        return turn(B1950, PLUS_K, offset);
    }

    private static Rotation precessed(double z, double theta, double zeta) {
        return turn(turn(turn(J2000, PLUS_K, z), PLUS_J, -theta), PLUS_K, zeta);
    }

    private static Rotation turn(Rotation base, Vector3D axis, double angle) {
        return new Rotation(axis, angle * ARC_SECONDS_TO_RADIANS, FRAME_TRANSFORM).applyTo(base);
    }
}
