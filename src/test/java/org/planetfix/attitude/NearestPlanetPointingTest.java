package org.planetfix.attitude;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.planetfix.Fixtures.DAY;
import static org.planetfix.Fixtures.SKY;
import static org.planetfix.attitude.Geometry.CRUISE;
import static org.planetfix.attitude.Geometry.START;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.UnivariateDerivative1;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.junit.jupiter.api.Test;
import org.orekit.attitudes.Attitude;
import org.orekit.attitudes.CelestialBodyPointed;
import org.orekit.estimation.measurements.ObservableSatellite;
import org.orekit.estimation.measurements.Position;
import org.orekit.estimation.sequential.ConstantProcessNoise;
import org.orekit.estimation.sequential.KalmanEstimator;
import org.orekit.estimation.sequential.KalmanEstimatorBuilder;
import org.orekit.frames.Frame;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.FieldCartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.analytical.FieldKeplerianPropagator;
import org.orekit.propagation.analytical.KeplerianPropagator;
import org.orekit.propagation.conversion.KeplerianPropagatorBuilder;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.FieldAbsoluteDate;
import org.orekit.utils.AngularCoordinates;
import org.orekit.utils.IERSConventions;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.PVCoordinatesProvider;
import org.planetfix.sky.LightModel;

class NearestPlanetPointingTest {

    /** A slew of 90° that takes a few minutes. */
    private static NearestPlanetPointing slew() {
        NearestPlanetPointing pointing = new NearestPlanetPointing(SKY, CRUISE)
                .withBody(RigidBody.of(40, 50, 60).withWheels(0.1, 0.5));
        Rotation away = new Rotation(Vector3D.PLUS_K, Math.PI / 2, RotationConvention.FRAME_TRANSFORM)
                .applyTo(pointing.stateAt(START).reference().getRotation());
        return pointing.startingFrom(new Attitude(START, SKY.frame(), new AngularCoordinates(away)));
    }

    private static double distance(Attitude a, Attitude b) {
        return Rotation.distance(a.getRotation(), b.getRotation()) + a.getSpin().distance(b.getSpin());
    }

    @Test
    void theHistoryDoesNotDependOnTheOrbitsStep() {
        List<List<Attitude>> histories = new ArrayList<>();
        for (double step : new double[] {60, DAY}) {
            var propagator = new NumericalPropagator(new ClassicalRungeKuttaIntegrator(step), slew());
            propagator.setInitialState(new SpacecraftState(CRUISE));
            List<Attitude> history = new ArrayList<>();
            propagator.getMultiplexer().add(120, state -> history.add(state.getAttitude()));
            propagator.propagate(START.shiftedBy(DAY));
            histories.add(history);
        }
        assertThat(distance(histories.get(0).get(1), histories.get(0).get(100)))
                .as("still slewing after two minutes")
                .isBetween(0.1, 1.4);
        assertThat(histories.get(1))
                .zipSatisfy(
                        histories.get(0), (a, b) -> assertThat(distance(a, b)).isLessThan(1e-15));
    }

    @Test
    void theOrderOfCallsMakesNoDifference() {
        List<AbsoluteDate> dates = Stream.iterate(0.3, t -> t < 30 * DAY, t -> t * 1.2)
                .map(t -> START.shiftedBy(t - 5))
                .toList();
        NearestPlanetPointing inOrder = slew();
        dates.forEach(inOrder::stateAt);
        List<AbsoluteDate> shuffled = new ArrayList<>(dates);
        Collections.shuffle(shuffled, new Random(1));
        NearestPlanetPointing outOfOrder = slew();
        shuffled.parallelStream()
                .forEach(date -> assertThat(outOfOrder.stateAt(date).attitude().getOrientation())
                        .usingRecursiveComparison()
                        .isEqualTo(inOrder.stateAt(date).attitude().getOrientation()));
    }

    @Test
    void onceSettledItAgreesWithOrekitsCelestialBodyPointedInAnyFrame() {
        Frame ecliptic = SKY.context().getFrames().getEcliptic(IERSConventions.IERS_2010);
        Orbit geocentric = new CartesianOrbit(CRUISE.getPVCoordinates(ecliptic), ecliptic, SKY.sunGm());
        AbsoluteDate date = START.shiftedBy(3 * DAY);
        Attitude ours = new NearestPlanetPointing(SKY, CRUISE)
                .withLight(LightModel.GEOMETRIC)
                .getAttitude(geocentric, date, ecliptic);
        Attitude orekits = new CelestialBodyPointed(
                        SKY.frame(),
                        SKY.context().getCelestialBodies().getEarth(),
                        CRUISE.getPosition(date, SKY.frame()),
                        Vector3D.PLUS_I,
                        Vector3D.MINUS_K)
                .getAttitude(CRUISE, date, ecliptic);
        assertThat(Rotation.distance(ours.getRotation(), orekits.getRotation())).isLessThan(1e-8);
        // Orekit's roll reference stands still, while ours follows the Sun.
        assertThat(ours.getSpin()
                        .subtract(orekits.getSpin())
                        .crossProduct(Vector3D.PLUS_I)
                        .getNorm())
                .isLessThan(1e-12);
    }

    @Test
    void theFieldFormCarriesTheDerivativeInTime() {
        UnivariateDerivative1 t = new UnivariateDerivative1(100, 1);
        var propagator = new FieldKeplerianPropagator<>(new FieldCartesianOrbit<>(t.getField(), CRUISE), slew());
        AngularCoordinates field = new AngularCoordinates(propagator
                .propagate(new FieldAbsoluteDate<>(t.getField(), START).shiftedBy(t))
                .getAttitude()
                .getRotation());
        Attitude real = slew().stateAt(START.shiftedBy(100)).attitude();
        assertThat(real.getSpin().getNorm()).isGreaterThan(1e-3);
        assertThat(distance(new Attitude(real.getDate(), SKY.frame(), field), real))
                .isLessThan(1e-14);
    }

    @Test
    void itWorksInsideTheKalmanEstimator() {
        KalmanEstimator filter = new KalmanEstimatorBuilder()
                .addPropagationConfiguration(
                        new KeplerianPropagatorBuilder(CRUISE, PositionAngleType.TRUE, 1000, slew()),
                        new ConstantProcessNoise(MatrixUtils.createRealIdentityMatrix(6)))
                .build();
        for (int minute = 1; minute <= 5; minute++) {
            AbsoluteDate date = START.shiftedBy(60.0 * minute);
            Vector3D position = CRUISE.getPosition(date, SKY.frame()).add(Vector3D.PLUS_I);
            Propagator estimate =
                    filter.estimationStep(new Position(date, position, 1, 1, new ObservableSatellite(0)))[0];
            assertThat(distance(
                            estimate.getInitialState().getAttitude(),
                            slew().stateAt(date).attitude()))
                    .isLessThan(1e-15);
        }
    }

    @Test
    void itNeverConsultsThePropagatorThatAsks() {
        PVCoordinatesProvider asking = (date, frame) -> {
            throw new AssertionError("called back");
        };
        assertThat(slew().getAttitude(asking, START.shiftedBy(DAY), SKY.frame()).getDate())
                .isEqualTo(START.shiftedBy(DAY));

        Propagator itself = new KeplerianPropagator(CRUISE);
        itself.setAttitudeProvider(new NearestPlanetPointing(SKY, itself, START));
        assertThatIllegalStateException()
                .isThrownBy(() -> itself.propagate(START.shiftedBy(1)))
                .withMessageContaining("steer by an orbit");
    }

    @Test
    void aNewEstimateIsFollowedWithNoJump() {
        NearestPlanetPointing before = new NearestPlanetPointing(SKY, CRUISE);
        Orbit old = CRUISE.shiftedBy(500);
        Vector3D shift = before.stateAt(old.getDate()).boresight().orthogonal().scalarMultiply(1e8);
        Orbit estimate = new CartesianOrbit(
                new PVCoordinates(old.getPosition().add(shift), old.getVelocity()),
                SKY.frame(),
                old.getDate(),
                SKY.sunGm());
        NearestPlanetPointing after = before.steeredBy(estimate);

        PointingState then = after.stateAt(old.getDate());
        assertThat(distance(then.attitude(), before.stateAt(old.getDate()).attitude()))
                .isLessThan(1e-14);
        assertThat(then.pointingError()).isGreaterThan(0.01);
        AbsoluteDate later = old.getDate().shiftedBy(100);
        assertThat(distance(
                        after.stateAt(later).attitude(),
                        new NearestPlanetPointing(SKY, estimate).stateAt(later).attitude()))
                .isLessThan(1e-9);
    }

    @Test
    void idleDaysAreNotIntegrated() {
        for (boolean feedForward : new boolean[] {true, false}) {
            AtomicInteger lookUps = new AtomicInteger();
            PVCoordinatesProvider counted = (date, frame) -> {
                lookUps.incrementAndGet();
                return CRUISE.getPVCoordinates(date, frame);
            };
            new NearestPlanetPointing(SKY, counted, START)
                    .withLaw(new PdLaw(1, 1, feedForward))
                    .stateAt(START.shiftedBy(10 * DAY));
            assertThat(lookUps.get()).isLessThan(600);
        }
    }
}
