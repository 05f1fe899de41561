package org.planetfix.attitude;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.hipparchus.geometry.euclidean.threed.RotationConvention.FRAME_TRANSFORM;
import static org.planetfix.Fixtures.SKY;
import static org.planetfix.attitude.Geometry.CRUISE;
import static org.planetfix.attitude.Geometry.START;
import static org.planetfix.attitude.Geometry.passing;

import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.attitudes.Attitude;
import org.orekit.utils.AngularCoordinates;
import org.orekit.utils.PVCoordinatesProvider;
import org.planetfix.sky.Body;
import org.planetfix.sky.LightModel;
import org.planetfix.sky.Spheroid;

class ControlLawTest {

    private static final RigidBody LOPSIDED =
            RigidBody.of(MatrixUtils.createRealMatrix(new double[][] {{4, 0.3, -0.2}, {0.3, 5, 0.4}, {-0.2, 0.4, 7}}));
    private static final NearestPlanetPointing POINTING = new NearestPlanetPointing(SKY, CRUISE);

    /** Starts turned away from the target, at a spin relative to it. */
    private static NearestPlanetPointing offTarget(
            NearestPlanetPointing pointing, Vector3D axis, double angle, Vector3D spin) {
        AngularCoordinates offset = new AngularCoordinates(new Rotation(axis, angle, FRAME_TRANSFORM), spin);
        AngularCoordinates onTarget = pointing.stateAt(START).reference().getOrientation();
        return pointing.startingFrom(new Attitude(START, SKY.frame(), offset.addOffset(onTarget)));
    }

    private static AngularCoordinates error(PointingState state) {
        return state.attitude()
                .getOrientation()
                .subtractOffset(state.reference().getOrientation());
    }

    private static NearestPlanetPointing flyby(double speed) {
        Vector3D sideways = CRUISE.getPosition().orthogonal();
        Vector3D across = sideways.crossProduct(CRUISE.getPosition()).normalize();
        return POINTING.withLight(LightModel.GEOMETRIC)
                .withTarget(
                        TargetChoice.only(passing("Rock", sideways.scalarMultiply(1e7), across.scalarMultiply(speed))));
    }

    @Test
    void aSmallErrorIsADampedOscillator() {
        double inertia = 5;
        double ka = 0.7;
        double kw = 1.3;
        double first = 1e-3;
        NearestPlanetPointing pointing = offTarget(
                POINTING.withBody(RigidBody.of(4, inertia, 7)).withLaw(new PdLaw(ka, kw, true)),
                Vector3D.PLUS_J,
                first,
                Vector3D.ZERO);
        double decay = kw / (2 * inertia);
        double frequency = Math.sqrt(2 * ka / inertia - decay * decay);
        for (double t = 0; t < 200; t += 0.7) {
            double expected = first
                    * Math.exp(-decay * t)
                    * (Math.cos(frequency * t) + decay / frequency * Math.sin(frequency * t));
            assertThat(pointing.stateAt(START.shiftedBy(t)).pointingError())
                    .isCloseTo(Math.abs(expected), within(2e-9));
        }
    }

    @Test
    void theLyapunovFunctionNeverGrowsEvenOnAFastTarget() {
        NearestPlanetPointing pointing =
                offTarget(flyby(2e4).withBody(LOPSIDED), new Vector3D(1, -2, 3), 2.8, new Vector3D(0.3, -0.2, 0.4));
        double before = Double.POSITIVE_INFINITY;
        for (double t = 0; t < 200; t += 0.25) {
            AngularCoordinates error = error(pointing.stateAt(START.shiftedBy(t)));
            Vector3D rate = error.getRotationRate();
            double trace = MatrixUtils.createRealMatrix(error.getRotation().getMatrix())
                    .getTrace();
            double value = rate.dotProduct(LOPSIDED.momentum(rate)) / 2 + (3 - trace);
            assertThat(value).isLessThan(before + 1e-14);
            before = value;
        }
        assertThat(before).isLessThan(1e-10);
    }

    @Test
    void wheelsKeepToTheirLimitsAndTheTotalMomentumIsConserved() {
        Vector3D spin = new Vector3D(0.01, -0.02, 0.015);
        NearestPlanetPointing pointing =
                offTarget(POINTING.withBody(LOPSIDED.withWheels(0.05, 0.3)), new Vector3D(1, 2, 3), 2.5, spin);
        Attitude first = pointing.stateAt(START).attitude();
        Vector3D total = first.getRotation().applyInverseTo(LOPSIDED.momentum(first.getSpin()));
        double torque = 0;
        double momentum = 0;
        for (double t = 0; t < 1e6; t = Math.max(t + 0.5, t * 1.02)) {
            PointingState state = pointing.stateAt(START.shiftedBy(t));
            Vector3D inBody = LOPSIDED.momentum(state.attitude().getSpin()).add(state.wheelMomentum());
            assertThat(state.attitude().getRotation().applyInverseTo(inBody).distance(total))
                    .isLessThan(1e-7);
            torque = Math.max(torque, state.torque().getNormInf());
            momentum = Math.max(momentum, state.wheelMomentum().getNormInf());
        }
        assertThat(torque).isEqualTo(0.05);
        assertThat(momentum).isCloseTo(0.3, within(1e-6));
        assertThat(pointing.stateAt(START.shiftedBy(1000)).pointingError()).isLessThan(1e-9);
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, 11, 40})
    void spinAccelerationAndTorqueAreTheDerivativesOfTheMotion(double t) {
        NearestPlanetPointing pointing = offTarget(
                flyby(2e4).withBody(LOPSIDED.withWheels(0.2, 2)), Vector3D.PLUS_K, 1, new Vector3D(0.05, 0, 0));
        double h = 1e-3;
        PointingState before = pointing.stateAt(START.shiftedBy(t - h / 2));
        PointingState now = pointing.stateAt(START.shiftedBy(t));
        PointingState after = pointing.stateAt(START.shiftedBy(t + h / 2));
        Vector3D spin = AngularCoordinates.estimateRate(
                before.attitude().getRotation(), after.attitude().getRotation(), h);
        Vector3D acceleration = new Vector3D(
                1 / h, after.attitude().getSpin().subtract(before.attitude().getSpin()));
        Vector3D torque = new Vector3D(-1 / h, after.wheelMomentum().subtract(before.wheelMomentum()));
        assertThat(now.attitude().getSpin().distance(spin)).isLessThan(1e-5);
        assertThat(now.attitude().getRotationAcceleration().distance(acceleration))
                .isLessThan(1e-5);
        assertThat(now.torque().distance(torque)).isLessThan(1e-5);
    }

    /** The slow target is followed in closed form, and the fast one by the integrator. */
    @ParameterizedTest
    @ValueSource(doubles = {100, 5000})
    void withoutFeedForwardTheCameraLags(double speed) {
        double t = 300;
        double rate = speed * 1e7 / (1e14 + Math.pow(speed * t, 2));
        NearestPlanetPointing pointing = flyby(speed);
        double lag = pointing.withLaw(new PdLaw(2, 3, false))
                .stateAt(START.shiftedBy(t))
                .pointingError();
        assertThat(lag / (3 * rate / (2 * 2))).isCloseTo(1, within(1e-3));
        assertThat(pointing.withLaw(new PdLaw(2, 3, true))
                        .stateAt(START.shiftedBy(t))
                        .pointingError())
                .isLessThan(1e-9);
    }

    @Test
    void wheelsTooWeakForAFlybyFallBehindThoughTheyHadSettled() {
        Vector3D sideways = CRUISE.getPosition().orthogonal();
        Vector3D velocity =
                sideways.crossProduct(CRUISE.getPosition()).normalize().scalarMultiply(1e4);
        NearestPlanetPointing pointing = POINTING.withBody(RigidBody.of(1, 1, 1).withWheels(1, 2e-3))
                .withTarget(TargetChoice.only(passing("Rock", new Vector3D(2e6, sideways, -1e4, velocity), velocity)));
        assertThat(pointing.stateAt(START.shiftedBy(6000)).pointingError()).isLessThan(1e-9);
        PointingState closest = pointing.stateAt(START.shiftedBy(1e4));
        assertThat(closest.pointingError()).isGreaterThan(0.1);
        assertThat(closest.wheelMomentum().getNormInf()).isLessThan(2.0001e-3);
    }

    /** From afar, the line of sight to a near miss hardly turns, and gives no sign of what is coming. */
    @ParameterizedTest
    @CsvSource({"10000", "12000", "14000"})
    void aVeryCloseFlybyIsNotSteppedOver(double time) {
        Vector3D sideways = CRUISE.getPosition().orthogonal();
        Vector3D velocity =
                sideways.crossProduct(CRUISE.getPosition()).normalize().scalarMultiply(1e4);
        PVCoordinatesProvider path = passing("", new Vector3D(2e4, sideways, -time, velocity), velocity)
                .trajectory();
        PointingState closest = POINTING.withBody(RigidBody.of(1, 1, 1).withWheels(1, 2e-3))
                .withTarget(TargetChoice.only(new Body("Rock", path, Spheroid.sphere(1e3))))
                .stateAt(START.shiftedBy(time));
        assertThat(closest.pointingError()).isGreaterThan(0.1);
        assertThat(closest.wheelMomentum().getNormInf()).isLessThan(2.0001e-3);
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 0", "0, 1, 0", "0, 0, 1"})
    void aStartExactlyHalfATurnAwayConverges(double x, double y, double z) {
        NearestPlanetPointing pointing = offTarget(POINTING, new Vector3D(x, y, z), Math.PI, Vector3D.ZERO);
        assertThat(error(pointing.stateAt(START.shiftedBy(12))).getRotation().getAngle())
                .isLessThan(1);
        assertThat(error(pointing.stateAt(START.shiftedBy(90))).getRotation().getAngle())
                .isLessThan(1e-9);
    }

    /** The target starts on the line to the Sun, or crosses it after an hour; behind the Sun or opposite it. */
    @ParameterizedTest
    @CsvSource({"1, 0", "-1, 0", "1, 3600", "-1, 3600"})
    void aTargetInLineWithTheSunCausesNoRollJump(double side, double crossing) {
        Vector3D outward = CRUISE.shiftedBy(crossing).getPosition().normalize();
        Vector3D velocity = outward.orthogonal().scalarMultiply(1e4);
        NearestPlanetPointing pointing = POINTING.withLight(LightModel.GEOMETRIC)
                .withTarget(TargetChoice.only(
                        passing("Rock", new Vector3D(side * 1e9, outward, -crossing, velocity), velocity)));
        for (double t = 100; t < crossing + 3000; t += 10) {
            PointingState state = pointing.stateAt(START.shiftedBy(t));
            assertThat(state.pointingError()).isLessThan(1e-8);
            assertThat(state.attitude().getSpin().getNorm()).isLessThan(1e-4);
        }
        PointingState clear = pointing.stateAt(START.shiftedBy(crossing + 20_000));
        assertThat(clear.attitude().getRotation().applyTo(outward).getZ())
                .as("+Z leans to the Sun again")
                .isLessThan(-0.15);
    }

    @Test
    void impossibleSettingsAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> RigidBody.of(1, 0, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> RigidBody.of(1, Double.NaN, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> LOPSIDED.withWheels(0, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> new PdLaw(1, 0, true));
    }
}
