package org.planetfix.attitude;

import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.attitudes.Attitude;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.AngularCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.attitude.ControlLoop.LoopState;
import org.planetfix.attitude.ControlLoop.Response;

/**
 * The attitude from one review of the target to the next: part of a planned slew, the settled motion, or else the
 * integrated one. A leg follows from the state at its start alone, its length included, so a chain of legs is the same
 * whichever dates are asked of it.
 */
final class PointingLeg {

    /** The length of an integrated leg, in the loop's shortest time constants. Each look-up integrates part of one. */
    private static final double INTEGRATED_LENGTH = 12;

    /**
     * Where the Sun is kept out, the law alone is left with errors under this, in rad, and under a share of the room.
     */
    private static final double GREATEST_UNPLANNED = Math.toRadians(1);

    private static final double OF_CLEARANCE = 0.25;

    /** An error under this is never worth a plan, in rad. */
    private static final double LEAST_PLANNED = 1e-6;

    /**
     * Under light pressure a slew is cut into at least so many legs, over each of which the torque is nearly linear.
     */
    private static final int LEGS_IN_A_SLEW = 32;

    private final PointingReference steering;
    private final ControlLoop loop;
    private final AbsoluteDate start;
    private final AbsoluteDate end;
    private final Aim aim;
    private final TimeStampedPVCoordinates spacecraft;
    private final AngularCoordinates reference;
    private final LoopState motion;
    private final boolean unloads;
    private final @Nullable Slew slew;
    private final boolean settled;

    /** The momentum of body and wheels together at the start, and its rate of change then, in inertial axes. */
    private final Vector3D totalMomentum;

    private final Vector3D lightTorque;

    PointingLeg(PointingReference steering, ControlLoop loop, PointingState from) {
        this.steering = steering;
        this.loop = loop;
        RigidBody body = loop.body();
        AngularCoordinates attitude = from.attitude().getOrientation();
        start = from.getDate();
        spacecraft = steering.spacecraft(start);
        if (!Double.isFinite(
                spacecraft.getPosition().getNorm() + spacecraft.getVelocity().getNorm())) {
            throw notFinite();
        }
        // A slew that has begun is flown to its end, whatever has been learnt since.
        Slew begun = from.slew();
        aim = begun != null ? from.aim() : steering.review(from.aim(), spacecraft, attitude.getRotation());
        reference = steering.reference(aim, spacecraft);

        Optional<Vector3D> unloaded = body.unloaded(attitude.getRotationRate(), from.wheelMomentum());
        unloads = unloaded.isPresent();
        motion = LoopState.of(attitude, unloaded.orElse(from.wheelMomentum()), reference);
        totalMomentum = attitude.getRotation()
                .applyInverseTo(body.momentum(attitude.getRotationRate()).add(motion.wheelMomentum()));
        lightTorque = lightTorque(attitude.getRotation(), spacecraft.getPosition());

        slew = begun != null ? begun : plan(from.attitude());
        settled = slew == null && loop.isSettled(motion, reference, totalMomentum, spacecraft.getPosition());
        end = ending();
    }

    private @Nullable Slew plan(Attitude from) {
        if (steering.keepOut() == 0) {
            return null;
        }
        SunCone cone = steering.cone(spacecraft);
        double harmless = Math.min(GREATEST_UNPLANNED, OF_CLEARANCE * cone.clearance(reference.getRotation()));
        if (loop.swing(motion, reference) <= Math.max(harmless, LEAST_PLANNED)) {
            return null;
        }
        Function<AbsoluteDate, AngularCoordinates> goal =
                date -> loop.steadyAttitude(steering.reference(aim, steering.spacecraft(date)));
        return Slew.plan(from, goal, cone, loop, totalMomentum.getNorm(), greatestLightTorque())
                .orElse(null);
    }

    private AbsoluteDate ending() {
        double light = greatestLightTorque();
        double length = Math.min(
                steering.untilReview(aim, spacecraft, reference), loop.body().fillingTime(light));
        if (Double.isNaN(length)) {
            throw notFinite();
        }
        if (slew == null) {
            return start.shiftedBy(settled ? length : Math.min(length, INTEGRATED_LENGTH * loop.fastTime()));
        }
        AbsoluteDate cut = start.shiftedBy(light > 0 ? Math.min(length, slew.duration() / LEGS_IN_A_SLEW) : length);
        return cut.isBefore(slew.end()) ? cut : slew.end();
    }

    private IllegalStateException notFinite() {
        return new IllegalStateException("the trajectory gives no finite state at " + start);
    }

    private double greatestLightTorque() {
        return loop.body().greatestLightTorque(spacecraft.getPosition().getNorm());
    }

    private Vector3D lightTorque(Rotation attitude, Vector3D position) {
        return attitude.applyInverseTo(loop.body().lightTorque(attitude.applyTo(position)));
    }

    AbsoluteDate start() {
        return start;
    }

    AbsoluteDate end() {
        return end;
    }

    /** Whether the wheels are unloaded at its start. */
    boolean unloads() {
        return unloads;
    }

    PointingLeg next() {
        return new PointingLeg(steering, loop, stateAt(end));
    }

    PointingState stateAt(AbsoluteDate date) {
        double elapsed = date.durationFrom(start);
        TimeStampedPVCoordinates craft = elapsed == 0 ? spacecraft : steering.spacecraft(date);
        Vector3D position = craft.getPosition();
        AngularCoordinates wanted = elapsed == 0 ? reference : steering.reference(aim, craft);
        Frame frame = steering.sky().frame();
        Attitude goal = new Attitude(date, frame, wanted);
        if (slew != null) {
            AngularCoordinates planned = slew.at(date);
            Rotation rotation = planned.getRotation();
            Vector3D wheels = rotation.applyTo(totalMomentum(elapsed, rotation, position))
                    .subtract(loop.body().momentum(planned.getRotationRate()));
            Vector3D torque = loop.holding(planned.getRotationRate(), wheels, rotation.applyTo(position))
                    .add(loop.body().momentum(planned.getRotationAcceleration()));
            Slew going = date.isBefore(slew.end()) ? slew : null;
            return new PointingState(new Attitude(date, frame, planned), goal, aim, torque, wheels, going, null);
        }
        LoopState now = settled
                ? loop.steady(wanted, totalMomentum(elapsed, wanted.getRotation(), position))
                : loop.integrate(motion, reference, spacecraft.getPosition(), elapsed);
        Response response = loop.respond(
                now,
                wanted.getRotationRate(),
                wanted.getRotationAcceleration(),
                wanted.getRotation().applyTo(position));
        Attitude attitude = new Attitude(
                date, frame, now.error().applyTo(wanted.getRotation()), response.rate(), response.acceleration());
        return new PointingState(attitude, goal, aim, response.torque(), now.wheelMomentum(), null, null);
    }

    /** Adds the light's torque up by the trapezoid rule, given the attitude and the position after some time. */
    private Vector3D totalMomentum(double elapsed, Rotation attitude, Vector3D position) {
        return totalMomentum.add(elapsed / 2, lightTorque.add(lightTorque(attitude, position)));
    }
}
