package org.planetfix.estimation.motion;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.orekit.attitudes.AttitudeProvider;
import org.orekit.frames.Frame;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.AbstractMatricesHarvester;
import org.orekit.propagation.AdditionalDataProvider;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.analytical.KeplerianPropagator;
import org.orekit.propagation.conversion.KeplerianPropagatorBuilder;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.DoubleArrayDictionary;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.ParameterDriver;
import org.orekit.utils.TimeSpanMap;
import org.planetfix.estimation.Burn;
import org.planetfix.sky.SolarSystem;

/**
 * Orekit's Keplerian propagator with a closed-form transition matrix in place of automatic differentiation. The matrix
 * carries across impulses whose date and inertial Δv do not depend on the state. The builder's own burns are part of
 * the path and no events, so that no order of dates can fly one twice.
 */
final class ClosedFormPropagator extends KeplerianPropagator {

    private static final RealMatrix IDENTITY = PackedMatrix.identity(6);

    private final Frame icrf;
    private final BurnSchedule impulses;
    private TimeSpanMap<Conic> conics;

    ClosedFormPropagator(Orbit orbit, AttitudeProvider attitude, double mass, Frame icrf, BurnSchedule impulses) {
        super(orbit, attitude, orbit.getMu(), mass);
        this.icrf = icrf;
        this.impulses = impulses;
        conics = new TimeSpanMap<>(new Conic(getInitialState().getOrbit(), null));
    }

    @Override
    public void resetInitialState(SpacecraftState state) {
        super.resetInitialState(state);
        conics = new TimeSpanMap<>(new Conic(getInitialState().getOrbit(), null));
    }

    @Override
    protected void resetIntermediateState(SpacecraftState state, boolean forward) {
        AbsoluteDate date = state.getDate();
        Conic next = new Conic(state.getOrbit(), conicAt(date).transitionTo(date));
        if (forward) {
            conics.addValidAfter(next, date, false);
        } else {
            conics.addValidBefore(next, date, false);
        }
        super.resetIntermediateState(state, forward);
    }

    @Override
    public Orbit propagateOrbit(AbsoluteDate date) {
        return conicAt(date).orbitAt(date);
    }

    private Conic conicAt(AbsoluteDate date) {
        Conic conic = conics.get(date);
        double sign = date.isAfter(conic.start) ? 1 : -1;
        for (BurnSchedule.Edge edge : impulses.edges(conic.start.getDate(), date)) {
            Burn burn = requireNonNull(edge.impulse());
            Orbit before = conic.orbitAt(burn.date());
            Vector3D deltaV = icrf.getStaticTransformTo(getFrame(), burn.date()).transformVector(burn.deltaV());
            var after =
                    new PVCoordinates(before.getPosition(), before.getVelocity().add(sign, deltaV));
            conic = new Conic(
                    new PlainOrbit(after, getFrame(), burn.date(), before.getMu()), conic.transitionTo(burn.date()));
        }
        return conic;
    }

    @Override
    protected AbstractMatricesHarvester createHarvester(
            String name, @Nullable RealMatrix initial, @Nullable DoubleArrayDictionary initialColumns) {
        Harvester harvester = new Harvester(name, initial, initialColumns);
        addAdditionalDataProvider(harvester);
        return harvester;
    }

    /** The motion between two impulses. Orekit asks for each date several times, so the last answer is kept. */
    private static final class Conic {
        private final Orbit start;
        private final @Nullable RealMatrix transitionToStart;
        private Orbit last;
        private @Nullable KeplerArc toLast;

        Conic(Orbit start, @Nullable RealMatrix transitionToStart) {
            this.start = start;
            this.transitionToStart = transitionToStart;
            this.last = start;
        }

        Orbit orbitAt(AbsoluteDate date) {
            if (!date.equals(last.getDate())) {
                toLast = arcTo(date);
                last = new PlainOrbit(toLast.end(), start.getFrame(), date, start.getMu());
            }
            return last;
        }

        RealMatrix transitionTo(AbsoluteDate date) {
            RealMatrix own = date.equals(start.getDate())
                    ? IDENTITY
                    : (toLast != null && date.equals(last.getDate()) ? toLast : arcTo(date)).transition();
            return transitionToStart == null ? own : own.multiply(transitionToStart);
        }

        private KeplerArc arcTo(AbsoluteDate date) {
            return new KeplerArc(start.getPVCoordinates(), start.getMu(), date.durationFrom(start.getDate()));
        }
    }

    /** Orekit finds the Jacobian of a Cartesian orbit, at each filter step, by inverting an identity matrix. */
    private static final class PlainOrbit extends CartesianOrbit {

        PlainOrbit(PVCoordinates coordinates, Frame frame, AbsoluteDate date, double mu) {
            super(coordinates, frame, date, mu);
        }

        @Override
        public void getJacobianWrtParameters(PositionAngleType type, double[][] jacobian) {
            for (int i = 0; i < 6; i++) {
                Arrays.fill(jacobian[i], 0, 6, 0);
                jacobian[i][i] = 1;
            }
        }
    }

    /** As Orekit's do, it leaves the matrix in each state that the propagator makes. */
    private final class Harvester extends AbstractMatricesHarvester implements AdditionalDataProvider<double[]> {

        private final @Nullable RealMatrix initial;
        private @Nullable Orbit lastAsked;
        private double[] lastAnswer = {};

        Harvester(String name, @Nullable RealMatrix initial, @Nullable DoubleArrayDictionary initialColumns) {
            super(name, initial, initialColumns);
            this.initial = initial == null || initial.equals(IDENTITY) ? null : initial;
        }

        @Override
        public String getName() {
            return getStmName();
        }

        @Override
        @SuppressWarnings("ReferenceEquality") // A conic gives the same orbit again for the same date.
        public double[] getAdditionalData(SpacecraftState state) {
            if (state.getOrbit() != lastAsked) {
                RealMatrix transition = conicAt(state.getDate()).transitionTo(state.getDate());
                lastAsked = state.getOrbit();
                lastAnswer = PackedMatrix.of(initial == null ? transition : transition.multiply(initial))
                        .entries();
            }
            return lastAnswer;
        }

        @Override
        public @Nullable RealMatrix getStateTransitionMatrix(SpacecraftState state) {
            return state.hasAdditionalData(getName())
                    ? new PackedMatrix(6, 6, state.getAdditionalState(getName()).clone())
                    : null;
        }

        @Override
        public List<String> getJacobiansColumnsNames() {
            return List.of();
        }

        @Override
        public void freezeColumnsNames() {}

        @Override
        public OrbitType getOrbitType() {
            return OrbitType.CARTESIAN;
        }

        @Override
        public PositionAngleType getPositionAngleType() {
            return PositionAngleType.MEAN;
        }
    }

    /** Orekit's Keplerian builder, giving these propagators. */
    static final class Builder extends KeplerianPropagatorBuilder {

        private final SolarSystem sky;
        private final BurnSchedule impulses;

        Builder(CartesianOrbit orbit, double positionScale, SolarSystem sky, BurnSchedule impulses) {
            super(orbit, PositionAngleType.MEAN, positionScale);
            this.sky = sky;
            this.impulses = impulses;
        }

        @Override
        public KeplerianPropagator buildPropagator(double[] normalizedParameters) {
            setParameters(normalizedParameters);
            return buildPropagator();
        }

        /** Orekit's own version first sets each driver to the value it has, which is a fifth of a filter step. */
        @Override
        public KeplerianPropagator buildPropagator() {
            ParameterDriver mu = getPropagationParametersDrivers().getDrivers().get(0);
            if (mu.isSelected()) {
                // The closed form has no derivative with respect to μ.
                KeplerianPropagator stock = super.buildPropagator(getSelectedNormalizedParameters());
                Propagators.impulses(sky, impulses.all()).forEach(stock::addEventDetector);
                return stock;
            }
            KeplerianPropagator propagator = new ClosedFormPropagator(
                    createInitialOrbit(), getAttitudeProvider(), getMass(), sky.frame(), impulses);
            getImpulseManeuvers().forEach(propagator::addEventDetector);
            return propagator;
        }

        @Override
        public KeplerianPropagatorBuilder clone() {
            Builder copy = new Builder(new CartesianOrbit(createInitialOrbit()), getPositionScale(), sky, impulses);
            copy.setAttitudeProvider(getAttitudeProvider());
            copy.setMass(getMass());
            getImpulseManeuvers().forEach(copy::addImpulseManeuver);
            return copy;
        }
    }
}
