package org.planetfix.estimation.motion;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.estimation.Dynamics;

/**
 * The short cut for sightings that come quickly in Keplerian cruise. The process noise then hardly changes from one to
 * the next, so the planets are looked up only now and then. An instance is for one run of a filter.
 */
public final class Stepper {

    /** The noise stays steady to a percent or so for this share of an integrator's step, or of the flight so far. */
    private static final double STEADY_SHARE = 0.005;

    private final Motion motion;
    private AbsoluteDate steadyUntil = AbsoluteDate.PAST_INFINITY;
    private boolean inCruise;
    private double density;

    public Stepper(Motion motion) {
        this.motion = motion;
    }

    /** The leg that follows the last one, with the forces as stated, if it is that short and that plain. */
    public Optional<Leg> next(TimeStampedPVCoordinates from, AbsoluteDate to) {
        double duration = to.durationFrom(from.getDate());
        if (motion.dynamics() == Dynamics.N_BODY
                || duration > STEADY_SHARE * Perturbations.LONGEST_STEP
                || !motion.burns().between(from.getDate(), to).isEmpty()) {
            return Optional.empty();
        }
        if (to.isAfter(steadyUntil)) {
            lookAround(from);
        }
        if (!inCruise || to.isAfter(steadyUntil)) {
            return Optional.empty();
        }
        KeplerArc arc = new KeplerArc(from, motion.sky().sunGm(), duration);
        PVCoordinates end = arc.end();
        return Optional.of(new Leg(
                new TimeStampedPVCoordinates(to, end.getPosition(), end.getVelocity()),
                arc.transition(),
                motion.noise().sizing().addStep(ProcessNoiseModel.whiteAcceleration(density, duration), duration),
                ProcessNoiseModel.whiteAcceleration(1, duration),
                OffsetResponse.NONE,
                Map.of(),
                List.of(),
                true,
                1));
    }

    private void lookAround(TimeStampedPVCoordinates state) {
        AbsoluteDate date = state.getDate();
        var forces = new Perturbations(motion, motion.sky().sun(), ForceErrors.NONE, date, BurnSchedule.Thrust.NONE);
        double elapsed = Math.abs(date.durationFrom(motion.noise().start()));
        inCruise = !motion.isNearABody(date, state.getPosition());
        density = forces.at(state).density();
        steadyUntil = date.shiftedBy(STEADY_SHARE * Math.min(forces.longestStep(state), 2 * elapsed));
    }
}
