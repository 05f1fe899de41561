package org.planetfix.estimation;

import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.Disturbance.Level;

/** A disturbance step by step. Where sightings come quickly, the planets' pull is looked up only now and then. */
final class RunningNoise {

    private final Disturbance disturbance;
    private @Nullable Level level;

    RunningNoise(Disturbance disturbance) {
        this.disturbance = disturbance;
    }

    /** As {@link Disturbance#covariance}, for a step that follows the last one. */
    RealMatrix next(State from, AbsoluteDate to, double addedDensity) {
        double duration = to.durationFrom(from.date());
        if (duration <= Disturbance.LONGEST_STEADY
                && disturbance.burnsBetween(from.date(), to).isEmpty()) {
            if (level == null || to.isAfter(level.steadyUntil())) {
                level = disturbance.level(from.coordinates(), from.date());
            }
            if (!to.isAfter(level.steadyUntil())) {
                RealMatrix gained = Disturbance.whiteAcceleration(level.density() + addedDensity, duration);
                return disturbance.noise().addStep(gained, duration);
            }
        }
        return disturbance.covariance(from.coordinates(), to, addedDensity);
    }
}
