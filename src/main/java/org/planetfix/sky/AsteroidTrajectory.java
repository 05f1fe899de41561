package org.planetfix.sky;

import static java.util.Objects.requireNonNull;
import static org.orekit.utils.Constants.JULIAN_DAY;
import static org.orekit.utils.Constants.JULIAN_YEAR;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.orekit.frames.Frame;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.PVCoordinatesProvider;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * The path that follows from osculating elements, and its error. It is integrated outward from their epoch in fixed
 * legs, each when first needed, so an answer depends on the date alone and an unused asteroid costs nothing.
 */
final class AsteroidTrajectory implements PVCoordinatesProvider, EphemerisError {

    /** In m on each axis, near the epoch. The pull of other asteroids, which is left out, is most of it. */
    private static final double SIGMA = 100e3;

    /** In s. By then the error that grows with the square of time is as large again. */
    private static final double DRIFT_TIME = 5 * JULIAN_YEAR;

    private static final double FAR_FROM_EPOCH = 2 * DRIFT_TIME;

    /** In s. It is also the longest step: over a longer one, the control misses how Mercury shakes the Sun. */
    private static final double LEG = 16 * JULIAN_DAY;

    private static final double[] TOLERANCES = {1, 1, 1, 1e-6, 1e-6, 1e-6};

    private final String name;
    private final Orbit conic;
    private final SolarGravity gravity;
    private final Consumer<String> warn;
    private final AtomicBoolean warned = new AtomicBoolean();

    /** The integrator's steps, which are immutable. Leg 1 follows the epoch, and leg -1 comes before it. */
    private final Map<Integer, List<ODEStateInterpolator>> legs = new ConcurrentHashMap<>();

    /** The last answer, since a date is often asked for several times. It is immutable, so threads need no lock. */
    private @Nullable TimeStampedPVCoordinates latest;

    AsteroidTrajectory(String name, Orbit osculating, SolarGravity gravity, Consumer<String> warn) {
        PVCoordinates state = osculating.getPVCoordinates(gravity.frame());
        this.name = name;
        this.conic = new CartesianOrbit(
                new PVCoordinates(state.getPosition(), state.getVelocity()),
                gravity.frame(),
                osculating.getDate(),
                gravity.sunGm());
        this.gravity = gravity;
        this.warn = warn;
    }

    Orbit conic() {
        return conic;
    }

    @Override
    public double sigma(AbsoluteDate date) {
        return SIGMA * Math.hypot(1, Math.pow(date.durationFrom(conic) / DRIFT_TIME, 2));
    }

    @Override
    public TimeStampedPVCoordinates getPVCoordinates(AbsoluteDate date, Frame frame) {
        TimeStampedPVCoordinates state = latest;
        if (state == null || !state.getDate().equals(date)) {
            state = heliocentric(date);
            latest = state;
        }
        return frame == gravity.frame()
                ? state
                : gravity.frame().getTransformTo(frame, date).transformPVCoordinates(state);
    }

    private TimeStampedPVCoordinates heliocentric(AbsoluteDate date) {
        double time = date.durationFrom(conic);
        ODEStateAndDerivative y = stepAt(time).getInterpolatedState(time);
        if (Math.abs(time) > FAR_FROM_EPOCH && !warned.getAndSet(true)) {
            warn.accept(String.format(
                    Locale.ROOT,
                    "%s is used %.0f years from the epoch of its elements, where its σ is %,.0f km on each axis",
                    name,
                    Math.abs(time) / JULIAN_YEAR,
                    sigma(date) / 1e3));
        }
        double[] values = y.getPrimaryState();
        return new TimeStampedPVCoordinates(
                date, vector(values, 0), vector(values, 3), vector(y.getPrimaryDerivative(), 3));
    }

    private ODEStateInterpolator stepAt(double time) {
        int number = (int) Math.copySign(Math.max(1, Math.ceil(Math.abs(time) / LEG)), time);
        List<ODEStateInterpolator> steps = legs.get(number);
        if (steps == null) {
            steps = integrateTo(number);
        }
        int i = 0;
        while (i < steps.size() - 1 && Math.abs(steps.get(i).getCurrentState().getTime()) < Math.abs(time)) {
            i++;
        }
        return steps.get(i);
    }

    private synchronized List<ODEStateInterpolator> integrateTo(int last) {
        int sense = Integer.signum(last);
        ODEState state = new ODEState(0, values(conic.getPosition(), conic.getVelocity()));
        for (int number = sense; number != last + sense; number += sense) {
            List<ODEStateInterpolator> steps = legs.get(number);
            if (steps == null) {
                steps = integrate(state, number * LEG);
                legs.put(number, steps);
            }
            state = steps.get(steps.size() - 1).getCurrentState();
        }
        return requireNonNull(legs.get(last));
    }

    private List<ODEStateInterpolator> integrate(ODEState from, double to) {
        List<ODEStateInterpolator> steps = new ArrayList<>();
        var integrator = new DormandPrince853Integrator(1, LEG, TOLERANCES, new double[6]);
        integrator.setInitialStepSize(LEG);
        integrator.addStepHandler(steps::add);
        try {
            integrator.integrate(new Equations(), from, to);
        } catch (MathRuntimeException stepTooShort) {
            throw new OrekitException(
                    stepTooShort,
                    LocalizedCoreFormats.SIMPLE_MESSAGE,
                    "the orbit of " + name + " runs into the Sun or a planet; check its elements");
        }
        return List.copyOf(steps);
    }

    private static Vector3D vector(double[] values, int from) {
        return new Vector3D(values[from], values[from + 1], values[from + 2]);
    }

    private static double[] values(Vector3D first, Vector3D second) {
        return new double[] {first.getX(), first.getY(), first.getZ(), second.getX(), second.getY(), second.getZ()};
    }

    private final class Equations implements OrdinaryDifferentialEquation {
        @Override
        public int getDimension() {
            return 6;
        }

        @Override
        public double[] computeDerivatives(double time, double[] y) {
            Vector3D velocity = vector(y, 3);
            return values(velocity, gravity.acceleration(conic.getDate().shiftedBy(time), vector(y, 0), velocity));
        }
    }
}
