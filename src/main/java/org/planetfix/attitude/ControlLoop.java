package org.planetfix.attitude;

import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.orekit.utils.AngularCoordinates;

/**
 * A rigid body under the PD law. Its motion is written relative to the reference frame, where a settled controller is
 * nearly at rest, and where the equations need nothing of the orbit but that frame's rate ω₀ and acceleration.
 */
record ControlLoop(RigidBody body, PdLaw law) {

    /** An error this small, in rad, counts as none: 0.0002″. */
    private static final double SETTLED = 1e-9;

    /** S vanishes at 180°. Within this angle of it, in rad, S keeps the size it has here, so that the turn starts. */
    private static final double HALF_TURN_MARGIN = 1e-3;

    /**
     * The state of the loop: the error A from the reference frame's axes to the body's, and in body axes the relative
     * rate ω − A·ω₀ and the wheels' momentum.
     */
    record LoopState(Rotation error, Vector3D relativeRate, Vector3D wheelMomentum) {

        static LoopState of(AngularCoordinates attitude, Vector3D wheelMomentum, AngularCoordinates reference) {
            Rotation error =
                    attitude.getRotation().applyTo(reference.getRotation().revert());
            return new LoopState(
                    error,
                    attitude.getRotationRate().subtract(error.applyTo(reference.getRotationRate())),
                    wheelMomentum);
        }

        private static LoopState of(double[] y) {
            return new LoopState(
                    new Rotation(y[0], y[1], y[2], y[3], true),
                    new Vector3D(y[4], y[5], y[6]),
                    new Vector3D(y[7], y[8], y[9]));
        }

        private double[] toArray() {
            return pack(error.getQ0(), vectorPart(error), relativeRate, wheelMomentum);
        }
    }

    /** In body axes: ω, its derivative, that of the relative rate, and the motors' torque. */
    record Response(Vector3D rate, Vector3D acceleration, Vector3D relativeAcceleration, Vector3D torque) {}

    /** The shortest time in which the loop does anything. */
    double fastTime() {
        return Math.min(body.leastMoment() / law.kw(), Math.sqrt(body.leastMoment() / (2 * law.ka())));
    }

    /** An upper bound on the time constant with which an error dies away. */
    private double slowTime() {
        return Math.max(2 * body.greatestMoment() / law.kw(), law.kw() / law.ka());
    }

    /** All three vectors are in the reference frame's axes; the last is the spacecraft's position from the Sun. */
    Response respond(LoopState motion, Vector3D referenceRate, Vector3D referenceAcceleration, Vector3D fromSun) {
        Vector3D carried = motion.error.applyTo(referenceRate);
        Vector3D carriedChange =
                motion.error.applyTo(referenceAcceleration).subtract(motion.relativeRate.crossProduct(carried));
        Vector3D rate = motion.relativeRate.add(carried);
        Vector3D holding = holding(rate, motion.wheelMomentum, motion.error.applyTo(fromSun));

        Vector3D wanted = holding.subtract(law.ka(), s(motion.error));
        wanted = law.feedForward()
                ? wanted.subtract(law.kw(), motion.relativeRate).add(body.momentum(carriedChange))
                : wanted.subtract(law.kw(), rate);
        Vector3D torque = body.deliver(wanted, motion.wheelMomentum, fastTime());

        Vector3D acceleration = body.acceleration(torque.subtract(holding));
        return new Response(rate, acceleration, acceleration.subtract(carriedChange), torque);
    }

    /** The motors' torque that keeps the rate as it is, against the gyroscopic torque and the light's. In body axes. */
    Vector3D holding(Vector3D rate, Vector3D wheelMomentum, Vector3D fromSun) {
        return rate.crossProduct(body.momentum(rate).add(wheelMomentum)).subtract(body.lightTorque(fromSun));
    }

    /** (A₂₃ − A₃₂, A₃₁ − A₁₃, A₁₂ − A₂₁), from A's quaternion. */
    private static Vector3D s(Rotation error) {
        double q0 = Math.copySign(Math.max(Math.abs(error.getQ0()), HALF_TURN_MARGIN / 2), error.getQ0());
        return vectorPart(error).scalarMultiply(4 * q0);
    }

    /** Integrates over a time short enough for the reference's acceleration to stay as it is. */
    LoopState integrate(LoopState start, AngularCoordinates reference, Vector3D position, double duration) {
        if (duration < 1e-9 * fastTime()) {
            return start;
        }
        Vector3D fromSun = reference.getRotation().applyTo(position);
        OrdinaryDifferentialEquation equations = new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return 10;
            }

            @Override
            public double[] computeDerivatives(double t, double[] y) {
                LoopState motion = LoopState.of(y);
                Vector3D acceleration = reference.getRotationAcceleration();
                Response response =
                        respond(motion, reference.getRotationRate().add(t, acceleration), acceleration, fromSun);
                Vector3D q = new Vector3D(y[1], y[2], y[3]);
                Vector3D w = motion.relativeRate;
                return pack(
                        -q.dotProduct(w) / 2,
                        new Vector3D(y[0] / 2, w, 0.5, q.crossProduct(w)),
                        response.relativeAcceleration,
                        response.torque.negate());
            }
        };
        double angle = SETTLED / 10;
        double rate = angle / fastTime();
        double momentum = rate * body.leastMoment();
        double[] tolerance = {angle, angle, angle, angle, rate, rate, rate, momentum, momentum, momentum};
        var integrator = new DormandPrince853Integrator(0, duration, tolerance, new double[10]);
        integrator.setInitialStepSize(Math.min(duration, fastTime()));
        return LoopState.of(integrator
                .integrate(equations, new ODEState(0, start.toArray()), duration)
                .getPrimaryState());
    }

    /**
     * The motion once every transient has died. With feed-forward it is the reference's own. Without, it is the forced
     * response of J·θ″ + kw·θ′ + 2·ka·θ = −kw·ω₀ − J·ω₀′, to second order in the loop's time constant. The total
     * momentum is that of body and wheels, in inertial axes.
     */
    LoopState steady(AngularCoordinates reference, Vector3D totalMomentum) {
        Rotation error = Rotation.IDENTITY;
        Vector3D relativeRate = Vector3D.ZERO;
        if (!law.feedForward()) {
            double delay = law.kw() / (2 * law.ka());
            Vector3D acceleration = reference.getRotationAcceleration();
            relativeRate = acceleration.scalarMultiply(-delay);
            Vector3D lag = new Vector3D(-delay, reference.getRotationRate().add(relativeRate))
                    .subtract(1 / (2 * law.ka()), body.momentum(acceleration));
            if (lag.getNorm() > 0) {
                error = new Rotation(lag, lag.getNorm(), RotationConvention.FRAME_TRANSFORM);
            }
        }
        Vector3D rate = relativeRate.add(error.applyTo(reference.getRotationRate()));
        Vector3D total = error.applyTo(reference.getRotation().applyTo(totalMomentum));
        return new LoopState(error, relativeRate, total.subtract(body.momentum(rate)));
    }

    /** The attitude and the rate of {@link #steady}. */
    AngularCoordinates steadyAttitude(AngularCoordinates reference) {
        LoopState steady = steady(reference, Vector3D.ZERO);
        return new AngularCoordinates(steady.error, steady.relativeRate).addOffset(reference);
    }

    /** How far a motion can swing from the steady one, left to the law, in rad. Its energy can only fall. */
    double swing(LoopState motion, AngularCoordinates reference) {
        LoopState steady = steady(reference, Vector3D.ZERO);
        return Rotation.distance(motion.error, steady.error)
                + motion.relativeRate.distance(steady.relativeRate) * Math.sqrt(body.greatestMoment() / (2 * law.ka()));
    }

    /** Whether {@link #steady} describes this motion, and will for as long as the reference changes little. */
    boolean isSettled(LoopState motion, AngularCoordinates reference, Vector3D totalMomentum, Vector3D position) {
        LoopState steady = steady(reference, totalMomentum);
        Vector3D rate = reference.getRotationRate();
        double neglected = law.feedForward() ? 0 : Math.pow(rate.getNorm() * slowTime(), 3);
        double swing = motion.relativeRate.distance(steady.relativeRate) * fastTime();
        if (Rotation.distance(motion.error, steady.error) + swing + neglected > SETTLED) {
            return false;
        }
        // The wheels need room to spare: for twice the torque, and for a little more momentum.
        Vector3D torque = body.momentum(reference.getRotationAcceleration())
                .add(holding(rate, steady.wheelMomentum, reference.getRotation().applyTo(position)))
                .scalarMultiply(2);
        return body.deliver(torque, steady.wheelMomentum.scalarMultiply(1.01), fastTime())
                .equals(torque);
    }

    private static Vector3D vectorPart(Rotation rotation) {
        return new Vector3D(rotation.getQ1(), rotation.getQ2(), rotation.getQ3());
    }

    private static double[] pack(double q0, Vector3D q, Vector3D w, Vector3D h) {
        return new double[] {
            q0, q.getX(), q.getY(), q.getZ(), w.getX(), w.getY(), w.getZ(), h.getX(), h.getY(), h.getZ()
        };
    }
}
