package org.planetfix.estimation;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.geometry.euclidean.threed.FieldVector3D;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.orekit.attitudes.FrameAlignedProvider;
import org.orekit.forces.gravity.ThirdBodyAttraction;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.frames.Frame;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.CartesianToleranceProvider;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.ToleranceProvider;
import org.orekit.propagation.conversion.AbstractPropagatorBuilder;
import org.orekit.propagation.conversion.DormandPrince853IntegratorBuilder;
import org.orekit.propagation.conversion.NumericalPropagatorBuilder;
import org.orekit.propagation.events.DateDetector;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.FieldAbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.ExtendedPositionProvider;
import org.orekit.utils.PVCoordinatesProvider;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/** How the spacecraft is taken to move. Both kinds work in Cartesian coordinates, in the heliocentric ICRF frame. */
public enum Dynamics {
    /** The Sun alone: Orekit's {@code KeplerianPropagator}, with a closed-form transition matrix. */
    KEPLERIAN,
    /**
     * The Sun, the planets, the Moon and Pluto as point masses, in Orekit's {@code NumericalPropagator}. It has no
     * light pressure, relativity or oblateness.
     */
    N_BODY;

    private static final double POSITION_SCALE = 1000;

    /** A burn is flown this long after its date, so that a sighting at that date is plainly before it. */
    private static final double BURN_DELAY = 0x1p-13;

    /**
     * {@return a builder for Orekit's estimators}
     *
     * @param sky gives the frame and the masses
     * @param orbit the start, in any inertial frame; its own μ is not used
     * @param burns flown on the way, without their execution errors
     */
    public AbstractPropagatorBuilder<?> builder(SolarSystem sky, Orbit orbit, List<Burn> burns) {
        return builder(sky, orbit, burns, EnumSet.allOf(Planet.class), Integer.MAX_VALUE);
    }

    /**
     * {@return a propagator}
     *
     * @param sky gives the frame and the masses
     * @param orbit the start, in any inertial frame; its own μ is not used
     * @param burns flown on the way, without their execution errors
     */
    public Propagator propagator(SolarSystem sky, Orbit orbit, List<Burn> burns) {
        return builder(sky, orbit, burns).buildPropagator();
    }

    AbstractPropagatorBuilder<?> builder(
            SolarSystem sky, Orbit orbit, List<Burn> burns, Set<Planet> pulling, int maxEvaluations) {
        TimeStampedPVCoordinates state = orbit.getPVCoordinates(sky.frame());
        CartesianOrbit start = new CartesianOrbit(
                new TimeStampedPVCoordinates(state.getDate(), state.getPosition(), state.getVelocity()),
                sky.frame(),
                sky.sunGm());
        List<ImpulseManeuver> impulses =
                burns.stream().map(burn -> impulse(burn, sky.frame())).toList();
        if (this == KEPLERIAN) {
            ClosedFormBuilder builder = new ClosedFormBuilder(start, POSITION_SCALE);
            impulses.forEach(builder::addImpulseManeuver);
            return builder;
        }
        var builder = new NumericalPropagatorBuilder(
                start, new Integrators(maxEvaluations), PositionAngleType.MEAN, POSITION_SCALE);
        for (Planet planet : pulling) {
            var trajectory = new Attractor(sky.body(planet).trajectory());
            builder.addForceModel(new ThirdBodyAttraction(trajectory, planet.toString(), sky.gm(planet)));
        }
        impulses.forEach(builder::addImpulseManeuver);
        return builder;
    }

    private static ImpulseManeuver impulse(Burn burn, Frame frame) {
        return new ImpulseManeuver(
                new DateDetector(burn.date().shiftedBy(BURN_DELAY)).withThreshold(BURN_DELAY / 100),
                new FrameAlignedProvider(frame),
                burn.deltaV(),
                Double.POSITIVE_INFINITY);
    }

    /** The filter starts a new integrator at each sighting, so each tries to get there in one step. */
    private static final class Integrators extends DormandPrince853IntegratorBuilder {

        private final int maxEvaluations;

        Integrators(int maxEvaluations) {
            super(
                    1e-6,
                    4 * Constants.JULIAN_DAY,
                    ToleranceProvider.of(CartesianToleranceProvider.of(1e-3, 1e-8, 1e-6)));
            this.maxEvaluations = maxEvaluations;
        }

        @Override
        protected DormandPrince853Integrator buildIntegrator(double[][] tolerances) {
            DormandPrince853Integrator integrator = super.buildIntegrator(tolerances);
            integrator.setInitialStepSize(Constants.JULIAN_DAY);
            integrator.setMaxEvaluations(maxEvaluations);
            return integrator;
        }
    }

    /** A trajectory as Orekit's force models want it. They differentiate with respect to the state, not the date. */
    private record Attractor(PVCoordinatesProvider trajectory) implements ExtendedPositionProvider {

        @Override
        public Vector3D getPosition(AbsoluteDate date, Frame frame) {
            return trajectory.getPosition(date, frame);
        }

        @Override
        public <T extends CalculusFieldElement<T>> FieldVector3D<T> getPosition(
                FieldAbsoluteDate<T> date, Frame frame) {
            return new FieldVector3D<>(date.getField(), getPosition(date.toAbsoluteDate(), frame));
        }
    }
}
