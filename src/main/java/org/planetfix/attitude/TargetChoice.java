package org.planetfix.attitude;

import java.util.EnumSet;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.sky.Body;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/**
 * The rule by which the controller picks the body to look at.
 *
 * <p>The candidates are the eight planets unless {@link #among} names others. So that the camera does not chatter
 * between two near-equal bodies, a rival must be 5% better than the present target, and must clear the Sun exclusion
 * angle by 0.5° and the faintest magnitude by 0.1. Instances are immutable.
 */
public final class TargetChoice {

    private static final double RIVAL_ADVANTAGE = 1.05;
    private static final double RIVAL_SUN_MARGIN = Math.toRadians(0.5);
    private static final double RIVAL_MAGNITUDE_MARGIN = 0.1;

    /** Of a body and the vector to it; never negative, and the greater the better. */
    private final ToDoubleBiFunction<Body, Vector3D> merit;

    private final List<Body> candidates;
    private final double sunExclusion;
    private final double faintest;
    private final double dwell;

    private TargetChoice(
            ToDoubleBiFunction<Body, Vector3D> merit,
            List<Body> candidates,
            double sunExclusion,
            double faintest,
            double dwell) {
        this.merit = merit;
        this.candidates = candidates;
        this.sunExclusion = sunExclusion;
        this.faintest = faintest;
        this.dwell = dwell;
    }

    private static TargetChoice by(ToDoubleBiFunction<Body, Vector3D> merit) {
        return new TargetChoice(merit, List.of(), 0, Double.POSITIVE_INFINITY, 0);
    }

    /** {@return the choice of the nearest body} */
    public static TargetChoice nearest() {
        return by((body, toBody) -> 1 / toBody.getNorm());
    }

    /** {@return the choice of the body with the largest apparent diameter} */
    public static TargetChoice largest() {
        return by((body, toBody) -> body.shape().apparentDiameter(toBody.getNorm()));
    }

    /**
     * {@return the choice of one body, whenever it is usable}
     *
     * @param body a planet from {@link SolarSystem#body}, or any other
     */
    public static TargetChoice only(Body body) {
        return nearest().among(List.of(body));
    }

    /**
     * {@return the choice of the body whose sighting shrinks the trace of the position covariance most} Make a new one
     * after each filter update. Looking at a body uses up its advantage, so give this choice a {@link #withDwell
     * dwell}, and the standard deviations of all the sightings of one dwell taken together.
     *
     * @param covariance in ICRF axes, with the position in its first three rows and columns, in m²
     * @param sigmaDirection of a direction on the sky, in rad
     * @param sigmaDiameter of an apparent diameter, in rad; infinite if none is measured
     */
    public static TargetChoice informative(RealMatrix covariance, double sigmaDirection, double sigmaDiameter) {
        if (!(sigmaDirection > 0 && sigmaDiameter > 0)) {
            throw new IllegalArgumentException("the standard deviations must be positive");
        }
        RealMatrix before = covariance.getSubMatrix(0, 2, 0, 2);
        return by((body, toBody) -> {
            double range = toBody.getNorm();
            Vector3D along = toBody.normalize();
            Vector3D across = along.orthogonal();
            RealMatrix after = measured(before, across, sigmaDirection * range);
            after = measured(after, along.crossProduct(across), sigmaDirection * range);
            after = measured(after, along, sigmaDiameter * range / body.shape().apparentDiameter(range));
            return before.getTrace() - after.getTrace();
        });
    }

    /** A position covariance, after the position along one unit vector has been measured. */
    private static RealMatrix measured(RealMatrix covariance, Vector3D unit, double sigma) {
        RealVector h = MatrixUtils.createRealVector(unit.toArray());
        RealVector ph = covariance.operate(h);
        return covariance.subtract(ph.outerProduct(ph.mapDivide(h.dotProduct(ph) + sigma * sigma)));
    }

    /**
     * {@return this choice, made among other bodies}
     *
     * @param bodies at least one
     */
    public TargetChoice among(List<Body> bodies) {
        if (bodies.isEmpty()) {
            throw new IllegalArgumentException("a choice needs at least one body");
        }
        return new TargetChoice(merit, List.copyOf(bodies), sunExclusion, faintest, dwell);
    }

    /**
     * {@return this choice, without the bodies that are too near the Sun in the sky} It governs the target alone: a
     * slew takes the short way, which may cross the Sun.
     *
     * @param angle from the Sun's centre, from 0, the default, to π, in rad
     */
    public TargetChoice withSunExclusion(double angle) {
        if (!(angle >= 0 && angle <= Math.PI)) {
            throw new IllegalArgumentException("a Sun exclusion angle must be from 0 to π");
        }
        return new TargetChoice(merit, candidates, angle, faintest, dwell);
    }

    /**
     * {@return this choice, without the bodies that are too faint} Magnitudes are modelled to about 0.5 up to 120° of
     * phase, and Saturn's without its rings. A body that is no {@link Planet} is taken to have an albedo of 0.1.
     *
     * @param magnitude the faintest usable visual magnitude; by default there is no limit
     */
    public TargetChoice withFaintestMagnitude(double magnitude) {
        if (Double.isNaN(magnitude)) {
            throw new IllegalArgumentException("a magnitude must be a number");
        }
        return new TargetChoice(merit, candidates, sunExclusion, magnitude, dwell);
    }

    /**
     * {@return this choice, keeping each new target for a while as long as it stays usable}
     *
     * @param seconds the least time on a target, its slew included; 0 by default
     */
    public TargetChoice withDwell(double seconds) {
        if (!(seconds >= 0)) {
            throw new IllegalArgumentException("a dwell cannot be negative");
        }
        return new TargetChoice(merit, candidates, sunExclusion, faintest, seconds);
    }

    /** The best usable body, or null if there is none. */
    @Nullable
    Body choose(SolarSystem sky, TimeStampedPVCoordinates spacecraft, Aim present) {
        boolean dwelling = spacecraft.getDate().durationFrom(present.since()) < dwell;
        boolean first = present.target() == null && present.held() == null;
        Body best = null;
        double bestMerit = Double.NEGATIVE_INFINITY;
        for (Body body : candidates.isEmpty() ? planets(sky) : candidates) {
            Vector3D position = body.trajectory().getPosition(spacecraft.getDate(), sky.frame());
            Vector3D toBody = position.subtract(spacecraft.getPosition());
            boolean incumbent = body.equals(present.target());
            if (!usable(body, position, toBody, !incumbent && !first)) {
                continue;
            }
            if (incumbent && dwelling) {
                return body;
            }
            double value = merit.applyAsDouble(body, toBody) * (incumbent ? RIVAL_ADVANTAGE : 1);
            if (value > bestMerit) {
                best = body;
                bestMerit = value;
            }
        }
        return best;
    }

    private static List<Body> planets(SolarSystem sky) {
        return EnumSet.complementOf(EnumSet.of(Planet.MOON, Planet.PLUTO)).stream()
                .map(sky::body)
                .toList();
    }

    private boolean usable(Body body, Vector3D position, Vector3D toBody, boolean rival) {
        if (toBody.getNorm() <= body.shape().equatorialRadius()) {
            return false;
        }
        if (sunExclusion > 0
                && Vector3D.angle(toBody, toBody.subtract(position)) < sunExclusion + (rival ? RIVAL_SUN_MARGIN : 0)) {
            return false;
        }
        return faintest == Double.POSITIVE_INFINITY
                || Brightness.of(body).magnitude(position, toBody) <= faintest - (rival ? RIVAL_MAGNITUDE_MARGIN : 0);
    }
}
