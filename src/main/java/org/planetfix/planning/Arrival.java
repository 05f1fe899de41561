package org.planetfix.planning;

import static java.util.Objects.requireNonNull;
import static org.orekit.utils.Constants.IAU_2012_ASTRONOMICAL_UNIT;

import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.orekit.errors.OrekitException;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.estimation.Dynamics;
import org.planetfix.estimation.ErrorBound;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Navigation;
import org.planetfix.estimation.filter.BodyOffset;
import org.planetfix.estimation.filter.Knowledge;
import org.planetfix.estimation.filter.Prediction;
import org.planetfix.estimation.motion.Cartesian;
import org.planetfix.sky.Body;
import org.planetfix.sky.Centre;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/**
 * An estimate, flown on to its encounter with a body.
 *
 * <pre>{@code
 * BPlane plane = Arrival.of(navigation, verdict.estimate(), sky.body(Planet.MARS), pole).plane();
 * }</pre>
 *
 * <p>The flight has n-body dynamics, whichever the filter had, with the navigation's burns and process noise, and any
 * force that the filter found. It ends at the closest approach or ten radii from the body (two from the Moon), where
 * the hyperbola is taken. All is {@linkplain Estimate#about relative to the body}, where the filter has found it to be.
 * A body that is no {@link Planet} has no mass.
 */
public final class Arrival {

    /** A pass is an encounter within three radii of the sphere of influence, and always within this, in m. */
    private static final double ALWAYS_NEAR = 0.01 * IAU_2012_ASTRONOMICAL_UNIT;

    /** Nearer than so many radii the Sun no longer bends the hyperbola, and the body's bulge begins to. */
    private static final double FINAL_RADII = 10;

    /** The Earth bends a hyperbola about the Moon by tens of km at ten radii, and more than its bulge down to two. */
    private static final double FINAL_RADII_OF_THE_MOON = 2;

    /** The search goes on for two revolutions about the Sun, but no longer than this, in s. */
    private static final double LONGEST_SEARCH = 15 * Constants.JULIAN_YEAR;

    private static final double LONGEST_STEP = 30 * Constants.JULIAN_DAY;

    private final SolarSystem sky;
    private final Navigation navigation;
    private final Body body;
    private final Centre centre;
    private final Vector3D pole;
    private final Estimate start;
    private final AbsoluteDate end;

    private final Prediction way;
    private final Estimate there;
    private final BPlane plane;

    private Arrival(Navigation navigation, Estimate estimate, Body body, Vector3D pole) {
        this.sky = navigation.sky();
        this.navigation = navigation.withDynamics(Dynamics.N_BODY);
        this.body = body;
        this.centre = sky.centre(body);
        this.pole = pole;
        this.start = at(estimate, estimate.getDate());
        this.end = encounter();
        Knowledge known = (Knowledge) requireNonNull(start.origin());
        this.way = known.model().prediction(known.state(), end);
        this.there = new Knowledge(known.model(), way.state()).estimate().about(centre);
        this.plane = plane(there.covariance());
    }

    /**
     * {@return the next encounter with a body, or the present one if the spacecraft is already near it}
     *
     * @param navigation gives the forces, the burns and the process noise of the way
     * @param estimate in any inertial frame; its covariance may be zero
     * @param pole the B-plane's reference pole, in ICRF axes
     * @throws NoEncounterException if the orbit is bound to the body, or does not come within 0.01 au or three radii of
     *     its sphere of influence: in two revolutions about the Sun, in 15 years, or before the ephemeris ends
     */
    public static Arrival of(Navigation navigation, Estimate estimate, Body body, Vector3D pole) {
        return new Arrival(navigation, estimate, body, pole);
    }

    /** {@return the aim point and its covariance} */
    public BPlane plane() {
        return plane;
    }

    /**
     * {@return the same arrival, as well as it would be known had the sightings ended sooner}
     *
     * @param earlier an estimate of this flight in the solar system's frame; its orbit plays no part
     */
    public BPlane knownAt(Estimate earlier) {
        return plane(alongThisPath(earlier).covariance());
    }

    /**
     * {@return the bound on the distance from the aim point to the true one in the B-plane, in m} Each alternative is
     * carried along this arrival's own path, with the forces that it allows for.
     *
     * @param bound of the verdict whose estimate this arrival is from
     */
    public double bound(ErrorBound bound) {
        return bound(bound, UnaryOperator.identity());
    }

    /** The same for an earlier verdict, with what carries its alternatives to this arrival's start. */
    double bound(ErrorBound bound, UnaryOperator<Estimate> carried) {
        RealMatrix byOrbit = jacobian().getSubMatrix(0, 1, 0, 5);
        RealVector own = Cartesian.vector(start.orbit().getPVCoordinates());
        return bound.over(earlier -> {
            Estimate alternative = carried.apply(earlier);
            Estimate flown = alongThisPath(alternative);
            RealVector separation =
                    Cartesian.vector(alternative.orbit().getPVCoordinates()).subtract(own);
            Vector2D point = BPlane.of(flown.orbit().getPVCoordinates(), flown.covariance(), centre.gm(), pole)
                    .point();
            return new ErrorBound.Projection(
                    byOrbit.operate(separation).add(new ArrayRealVector(point.toArray())),
                    plane(flown.covariance()).covariance().getSubMatrix(0, 1, 0, 1));
        });
    }

    /** All that another estimate knows but its orbit, at the end of the flight and relative to the body. */
    private Estimate alongThisPath(Estimate other) {
        Estimate onThisPath = new Estimate(at(start, other.getDate()).orbit(), other.covariance(), other.origin());
        return at(onThisPath, end).about(centre);
    }

    /** The derivatives of B·T, B·R and the time of closest approach by the estimate's orbit, then by its parameters. */
    RealMatrix jacobian() {
        RealMatrix whole = way.transition().matrix();
        RealMatrix relative = whole.getSubMatrix(0, 5, 0, whole.getColumnDimension() - 1);
        int offset = BodyOffset.indexIn(way.transition().layout(), body);
        for (int axis = 0; axis < 3 && offset >= 0; axis++) {
            relative.setRowVector(axis, whole.getRowVector(axis).subtract(whole.getRowVector(offset + axis)));
        }
        return BPlane.jacobian(there.orbit().getPVCoordinates(), centre.gm(), pole)
                .multiply(relative);
    }

    private BPlane plane(RealMatrix covariance) {
        return BPlane.of(there.orbit().getPVCoordinates(), covariance, centre.gm(), pole);
    }

    private Estimate at(Estimate estimate, AbsoluteDate date) {
        return navigation.propagate(estimate, date).end();
    }

    private TimeStampedPVCoordinates relative(Estimate estimate) {
        return estimate.about(centre).orbit().getPVCoordinates();
    }

    /**
     * Each step covers at most half of the distance to the body, so that none passes through it. The end must follow
     * the start smoothly, for Newton's method to find a correction.
     */
    private AbsoluteDate encounter() {
        boolean isMoon = Planet.named(body.name()).equals(Optional.of(Planet.MOON));
        double last =
                (isMoon ? FINAL_RADII_OF_THE_MOON : FINAL_RADII) * body.shape().equatorialRadius();
        Orbit orbit = start.orbit();
        double span = Math.min(LONGEST_SEARCH, 2 * orbit.getKeplerianPeriod());
        TimeStampedPVCoordinates pass = relative(start);
        double sense = isNear(pass) && rangeRate(pass) > 0 ? -1 : 1;
        double least = pass.getPosition().getNorm();
        Estimate flown = start;
        while (Math.abs(flown.durationFrom(start)) < span) {
            double range = pass.getPosition().getNorm();
            least = Math.min(least, range);
            if (range < last) {
                return pass.getDate();
            }

            double stride = Math.min(range / 2, range - 0.99 * last);
            double step =
                    sense * Math.min(LONGEST_STEP, stride / pass.getVelocity().getNorm());
            TimeStampedPVCoordinates before = pass;
            try {
                flown = at(flown, pass.getDate().shiftedBy(step));
                pass = relative(flown);
            } catch (OrekitException endOfEphemeris) {
                break;
            }
            if (sense * rangeRate(before) <= 0 && sense * rangeRate(pass) > 0 && isNear(pass)) {
                double slope = (rangeRate(pass) - rangeRate(before)) / step;
                TimeStampedPVCoordinates nearer =
                        relative(at(flown, pass.getDate().shiftedBy(-rangeRate(pass) / slope)));
                return nearer.getDate().shiftedBy(-rangeRate(nearer) / slope);
            }
        }
        throw new NoEncounterException(String.format(
                Locale.ROOT,
                "the orbit does not come near %s: up to %.10s it stays about %.3g million km away or more",
                body.name(),
                pass.getDate().toString(sky.context().getTimeScales().getUTC()),
                least / 1e9));
    }

    private boolean isNear(TimeStampedPVCoordinates pass) {
        double influence = Planet.named(body.name())
                .map(planet -> sky.sphereOfInfluence(planet, pass.getDate()))
                .orElse(0.0);
        return pass.getPosition().getNorm() < Math.max(ALWAYS_NEAR, 3 * influence);
    }

    /** The range rate times the range, which is linear in time along a straight path. */
    private static double rangeRate(PVCoordinates pass) {
        return pass.getPosition().dotProduct(pass.getVelocity());
    }
}
