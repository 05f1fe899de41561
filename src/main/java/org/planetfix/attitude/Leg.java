package org.planetfix.attitude;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.attitudes.Attitude;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.AngularCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.attitude.ControlLoop.Motion;
import org.planetfix.attitude.ControlLoop.Response;

/**
 * The attitude from one review of the target to the next. A leg follows from the state at its start alone, its length
 * included, so a chain of legs is the same whichever dates are asked of it.
 */
final class Leg {

    /** The longest time between two reviews, in s. */
    private static final double LONGEST = 3600;

    /** The most that the reference may turn in a leg, in rad, for its acceleration to count as constant. */
    private static final double WIDEST_TURN = 0.005;

    /** The length of an integrated leg, in the loop's shortest time constants. Each look-up integrates part of one. */
    private static final double INTEGRATED_LENGTH = 12;

    private final Guidance guidance;
    private final ControlLoop loop;
    private final AbsoluteDate start;
    private final AbsoluteDate end;
    private final Aim aim;
    private final AngularCoordinates reference;
    private final Motion motion;
    private final Vector3D totalMomentum;
    private final boolean settled;

    Leg(Guidance guidance, ControlLoop loop, PointingState from) {
        this.guidance = guidance;
        this.loop = loop;
        AngularCoordinates attitude = from.attitude().getOrientation();
        start = from.getDate();
        TimeStampedPVCoordinates spacecraft = guidance.spacecraft(start);
        aim = guidance.review(from.aim(), spacecraft, attitude.getRotation());
        reference = guidance.reference(aim, spacecraft);
        motion = Motion.of(attitude, from.wheelMomentum(), reference);
        totalMomentum = attitude.getRotation()
                .applyInverseTo(loop.body().momentum(attitude.getRotationRate()).add(from.wheelMomentum()));
        settled = loop.isSettled(motion, reference, totalMomentum);

        double rate = Math.max(reference.getRotationRate().getNorm(), guidance.fastestTurn(aim, spacecraft));
        double length = Math.min(LONGEST, WIDEST_TURN / rate);
        if (Double.isNaN(length)) {
            throw new IllegalStateException("the trajectory gives no finite state at " + start);
        }
        end = start.shiftedBy(settled ? length : Math.min(length, INTEGRATED_LENGTH * loop.fastTime()));
    }

    AbsoluteDate start() {
        return start;
    }

    AbsoluteDate end() {
        return end;
    }

    Leg next() {
        return new Leg(guidance, loop, stateAt(end));
    }

    PointingState stateAt(AbsoluteDate date) {
        double elapsed = date.durationFrom(start);
        AngularCoordinates wanted = elapsed == 0 ? reference : guidance.reference(aim, guidance.spacecraft(date));
        Motion now = settled ? loop.steady(wanted, totalMomentum) : loop.integrate(motion, reference, elapsed);
        Response response = loop.respond(now, wanted.getRotationRate(), wanted.getRotationAcceleration());
        Frame frame = guidance.sky().frame();
        Attitude attitude = new Attitude(
                date, frame, now.error().applyTo(wanted.getRotation()), response.rate(), response.acceleration());
        return new PointingState(
                attitude, new Attitude(date, frame, wanted), aim, response.torque(), now.wheelMomentum());
    }
}
