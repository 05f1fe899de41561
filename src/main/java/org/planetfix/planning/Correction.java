package org.planetfix.planning;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.Burn;
import org.planetfix.estimation.Dynamics;
import org.planetfix.estimation.ErrorBound;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Navigation;
import org.planetfix.estimation.NavigationException;

/**
 * The least impulse at a date that takes a spacecraft to an aim point, under the forces of an {@link Arrival}.
 *
 * <pre>{@code
 * AimPoint aim = new AimPoint(sky.body(Planet.MARS), pole, 7_000e3, 0);
 * Burn burn = Correction.toward(aim, navigation, estimate, date, ExecutionErrors.USUAL).burn();
 * }</pre>
 *
 * <p>Newton's method finds it, on the B-plane's derivatives with respect to the Δv. Each step takes the shortest Δv
 * that meets the aim to first order, so the result is the least among those near the uncorrected course, which must
 * itself have an encounter. An instance is for one thread.
 */
public final class Correction {

    /** In m/s. No spacecraft calls more than this a correction. */
    private static final double LARGEST = 5000;

    /** The aim is met when it is missed by less than this, in m. */
    private static final double TOLERANCE = 20;

    /** In m. The integration's own noise may keep a long flight from coming nearer than this. */
    private static final double TOLERANCE_AT_WORST = 500;

    /** The Δv is the least when another step would change it by less than this share. */
    private static final double SETTLED = 0.01;

    private static final int MOST_STEPS = 30;
    private static final int MOST_HALVINGS = 8;

    /** In s. A state at a burn's own date is the one before it, so the corrected course starts this much later. */
    private static final double INSTANT = 1e-6;

    private final AimPoint aim;
    private final Navigation navigation;
    private final Estimate atBurn;
    private final ExecutionErrors errors;
    private final BPlane before;
    private final Course corrected;

    /** A burn, and where it leads. */
    private record Course(Burn burn, Arrival arrival) {}

    private Correction(
            AimPoint aim, Navigation navigation, Estimate estimate, AbsoluteDate date, ExecutionErrors errors) {
        this.aim = aim;
        this.navigation = navigation.withDynamics(Dynamics.N_BODY);
        this.atBurn = this.navigation.propagate(estimate, date).end();
        this.errors = errors;
        Course coast = uncorrected();
        this.before = coast.arrival.plane();
        this.corrected = solve(coast);
    }

    /**
     * {@return the correction that takes an estimate to an aim point}
     *
     * @param navigation gives the forces, the other burns and the process noise of the way
     * @param estimate at any date, in any inertial frame; its covariance may be zero
     * @param errors with which it will be flown
     * @throws UnreachableAimException if the course has no encounter after that date, or no burn of up to 5 km/s is
     *     found that meets the aim
     */
    public static Correction toward(
            AimPoint aim, Navigation navigation, Estimate estimate, AbsoluteDate date, ExecutionErrors errors) {
        return new Correction(aim, navigation, estimate, date, errors);
    }

    /** {@return the impulse, with the σ of its execution} */
    public Burn burn() {
        return corrected.burn;
    }

    /** {@return where the course leads without the burn, and how well that is known} */
    public BPlane before() {
        return before;
    }

    /** {@return where it leads with the burn} Its ellipse is the delivery's, with the execution errors in it. */
    public BPlane after() {
        return corrected.arrival.plane();
    }

    /**
     * {@return the bound on the distance from the aim point to the true arrival in the B-plane, in m} It allows for the
     * burn's execution too.
     *
     * @param bound of the verdict whose estimate this correction is from
     */
    public double bound(ErrorBound bound) {
        Navigation with = navigation.withMoreBurns(List.of(burn()));
        return corrected.arrival.bound(
                bound,
                alternative -> with.propagate(alternative, burn().date().shiftedBy(INSTANT))
                        .end());
    }

    /** The 3 × 3 derivatives of B·T, B·R and the time of arrival with respect to the Δv. */
    RealMatrix sensitivity() {
        return sensitivity(corrected);
    }

    private static RealMatrix sensitivity(Course course) {
        return course.arrival.jacobian().getSubMatrix(0, 2, 3, 5);
    }

    /** The matrix that takes a wanted change of the aim's coordinates to the shortest Δv that makes it. */
    static RealMatrix gain(RealMatrix sensitivity) {
        return new SingularValueDecomposition(sensitivity).getSolver().getInverse();
    }

    private Course uncorrected() {
        Course coast;
        try {
            coast = fly(new Burn(atBurn.getDate(), Vector3D.ZERO, 0));
        } catch (NoEncounterException e) {
            throw new UnreachableAimException("there is no encounter to correct: " + e.getMessage());
        }
        AbsoluteDate closest = coast.arrival.plane().closestApproach();
        for (AbsoluteDate arrival : List.of(closest, requireNonNullElse(aim.closestApproach(), closest))) {
            if (!arrival.isAfter(atBurn)) {
                throw new UnreachableAimException("the closest approach to " + aim.body() + ", at "
                        + arrival.toStringWithoutUtcOffset(
                                navigation.sky().context().getTimeScales().getUTC(), 0)
                        + " UTC, is not after the burn");
            }
        }
        return coast;
    }

    private Course fly(Burn burn) {
        Navigation with = navigation.withMoreBurns(List.of(burn));
        Estimate after = with.propagate(atBurn, burn.date().shiftedBy(INSTANT)).end();
        return new Course(burn, Arrival.of(with, after, aim.body(), aim.pole()));
    }

    /** The corrected course's arrival, from an earlier estimate of it. */
    Arrival from(Estimate earlier) {
        return Arrival.of(navigation.withMoreBurns(List.of(burn())), earlier, aim.body(), aim.pole());
    }

    /** The 6 × 3 derivatives of the orbit at a later date by the Δv. */
    RealMatrix effectAt(AbsoluteDate date) {
        return navigation
                .withMoreBurns(List.of(burn()))
                .propagate(atBurn, date)
                .transition()
                .getSubMatrix(0, 5, 3, 5);
    }

    private Course solve(Course coast) {
        Course course = coast;
        for (int i = 0; i < MOST_STEPS; i++) {
            Vector3D step = newtonStep(course);
            if (miss(course) < TOLERANCE
                    && step.getNorm() <= SETTLED * course.burn.deltaV().getNorm()) {
                break;
            }
            Optional<Course> better = improved(course, step);
            if (better.isEmpty()) {
                break;
            }
            course = better.get();
        }
        if (!(miss(course) < TOLERANCE_AT_WORST)) {
            throw new UnreachableAimException(String.format(
                    Locale.ROOT,
                    "no burn of up to %.0f km/s is found that does so and keeps the encounter; the best, of %,.0f m/s, misses by %,.0f km",
                    LARGEST / 1e3,
                    course.burn.deltaV().getNorm(),
                    miss(course) / 1e3));
        }
        return course;
    }

    private Vector3D newtonStep(Course course) {
        RealMatrix sensitivity = aim.fixedRows(sensitivity(course));
        RealVector deltaV = new ArrayRealVector(course.burn.deltaV().toArray());
        RealVector wanted = sensitivity.operate(deltaV).subtract(aim.missOf(course.arrival.plane()));
        return new Vector3D(gain(sensitivity).operate(wanted).subtract(deltaV).toArray());
    }

    /** A step is halved until it helps. One that shortens the Δv may spoil the aim a little, for the next to mend. */
    private Optional<Course> improved(Course course, Vector3D step) {
        boolean shortens = miss(course) < TOLERANCE_AT_WORST
                && step.getNorm() > SETTLED * course.burn.deltaV().getNorm();
        for (int halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
            Optional<Course> trial = attempt(course.burn.deltaV().add(Math.pow(0.5, halvings), step))
                    .filter(other -> shortens || miss(other) < miss(course));
            if (trial.isPresent()) {
                return trial;
            }
        }
        return Optional.empty();
    }

    private Optional<Course> attempt(Vector3D deltaV) {
        try {
            return Optional.of(deltaV)
                    .filter(size -> size.getNorm() <= LARGEST)
                    .map(command -> fly(new Burn(atBurn.getDate(), command, errors.sigma(command.getNorm()))));
        } catch (NoEncounterException | NavigationException astray) {
            return Optional.empty();
        }
    }

    /** In m, with an error of time counted as the distance flown in it. */
    private double miss(Course course) {
        BPlane plane = course.arrival.plane();
        RealVector miss = aim.missOf(plane);
        return Math.hypot(
                miss.getSubVector(0, 2).getNorm(),
                miss.getDimension() > 2 ? miss.getEntry(2) * plane.excessSpeed() : 0);
    }
}
