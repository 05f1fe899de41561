package org.planetfix.attitude;

import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.planetfix.sky.Body;

/**
 * What the controller has decided to steer for.
 *
 * @param target null where no body is usable
 * @param since when this target was taken
 * @param held an attitude that supplies what the sky cannot: the roll where the target is in line with the Sun, and
 *     everything where there is no target; otherwise null
 * @param atLimb whether the target's disc is too wide for the field, so that the camera looks at its sunward limb
 * @param aside during a search, the turn from the target to the field beside it; otherwise null
 */
record Aim(
        @Nullable Body target,
        AbsoluteDate since,
        @Nullable Rotation held,
        boolean atLimb,
        @Nullable Rotation aside) {

    /** An aim with no target, and nothing but an attitude to hold. */
    static Aim still(AbsoluteDate since, @Nullable Rotation held) {
        return new Aim(null, since, held, false, null);
    }

    Aim withAside(@Nullable Rotation turn) {
        return new Aim(target, since, held, atLimb, turn);
    }

    /** Whether the controller has yet to decide anything. */
    boolean isFirst() {
        return target == null && held == null;
    }
}
