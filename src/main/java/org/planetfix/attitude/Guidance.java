package org.planetfix.attitude;

import static java.util.Objects.requireNonNull;

import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.AngularCoordinates;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.PVCoordinatesProvider;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.sky.Body;
import org.planetfix.sky.LightModel;
import org.planetfix.sky.LineOfSight;
import org.planetfix.sky.SolarSystem;

/** Where the camera should point, from where the spacecraft believes it is. */
record Guidance(SolarSystem sky, PVCoordinatesProvider trajectory, TargetChoice choice, LightModel light) {

    /** This near the line to the Sun, a roll tied to the Sun would whip round. It is let go again at twice this. */
    private static final double IN_LINE_WITH_THE_SUN = Math.toRadians(1);

    TimeStampedPVCoordinates spacecraft(AbsoluteDate date) {
        return trajectory.getPVCoordinates(date, sky.frame());
    }

    /** Decides anew what to steer for. */
    Aim review(Aim before, TimeStampedPVCoordinates spacecraft, Rotation attitude) {
        AbsoluteDate date = spacecraft.getDate();
        Body target = choice.choose(sky, spacecraft, before);
        if (target == null) {
            return before.target() == null && before.held() != null ? before : new Aim(null, date, attitude);
        }
        boolean same = target.equals(before.target());
        Vector3D toTarget = toBody(target, spacecraft).getPosition();
        double offLine = Vector3D.angle(toTarget, spacecraft.getPosition());
        double limit = same && before.held() != null ? 2 * IN_LINE_WITH_THE_SUN : IN_LINE_WITH_THE_SUN;
        Rotation held = Math.min(offLine, Math.PI - offLine) < limit ? shortestTurn(attitude, toTarget) : null;
        return new Aim(target, same ? before.since() : date, held);
    }

    private static Rotation shortestTurn(Rotation attitude, Vector3D toTarget) {
        return new Rotation(attitude.applyTo(toTarget), Vector3D.PLUS_I)
                .compose(attitude, RotationConvention.VECTOR_OPERATOR);
    }

    /** The frame with the axes P, P × r and P × (P × r), with its rate and acceleration. */
    AngularCoordinates reference(Aim aim, TimeStampedPVCoordinates spacecraft) {
        Body target = aim.target();
        Rotation held = aim.held();
        if (target == null) {
            return new AngularCoordinates(requireNonNull(held));
        }
        PVCoordinates outward = held == null ? spacecraft : new PVCoordinates(held.applyInverseTo(Vector3D.MINUS_K));
        PVCoordinates x = toBody(target, spacecraft).normalize();
        PVCoordinates y = PVCoordinates.crossProduct(x, outward).normalize();
        PVCoordinates z = PVCoordinates.crossProduct(x, y);
        return new AngularCoordinates(
                new Rotation(x.getPosition(), y.getPosition(), Vector3D.PLUS_I, Vector3D.PLUS_J),
                new Vector3D(rate(y, z), rate(z, x), rate(x, y)),
                new Vector3D(acceleration(y, z), acceleration(z, x), acceleration(x, y)));
    }

    /** The target's speed over its range, in rad/s. On the way to a near miss, its direction turns far slower. */
    double fastestTurn(Aim aim, TimeStampedPVCoordinates spacecraft) {
        Body target = aim.target();
        if (target == null) {
            return 0;
        }
        PVCoordinates relative = geometric(target, spacecraft);
        return relative.getVelocity().getNorm() / relative.getPosition().getNorm();
    }

    private PVCoordinates geometric(Body body, TimeStampedPVCoordinates spacecraft) {
        return new PVCoordinates(spacecraft, body.trajectory().getPVCoordinates(spacecraft.getDate(), sky.frame()));
    }

    /** The derivatives are the geometric ones, which are right to a part in 10⁴ for the other light models. */
    private PVCoordinates toBody(Body body, TimeStampedPVCoordinates spacecraft) {
        PVCoordinates geometric = geometric(body, spacecraft);
        Vector3D seen =
                new LineOfSight(sky, body, light).from(spacecraft, sky.frame()).toBody();
        return new PVCoordinates(seen, geometric.getVelocity(), geometric.getAcceleration());
    }

    /** How fast one axis turns toward the next. */
    private static double rate(PVCoordinates axis, PVCoordinates next) {
        return axis.getVelocity().dotProduct(next.getPosition());
    }

    private static double acceleration(PVCoordinates axis, PVCoordinates next) {
        return axis.getAcceleration().dotProduct(next.getPosition())
                + axis.getVelocity().dotProduct(next.getVelocity());
    }
}
