package org.planetfix.estimation.errors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.planetfix.Fixtures.DAY;
import static org.planetfix.Fixtures.SKY;
import static org.planetfix.estimation.Flight.CRUISE;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.Dynamics;
import org.planetfix.estimation.motion.Cartesian;
import org.planetfix.estimation.motion.Motion;
import org.planetfix.estimation.motion.MotionTest;
import org.planetfix.estimation.motion.UserForces;

class ForceResponseTest {

    /** Over two days the Sun bends the response by a part in a thousand, so free motion gives the closed forms. */
    @Test
    void aGaussMarkovAccelerationHasSingersResponse() {
        double tau = DAY / 4;
        double t = 2 * DAY;
        double e = Math.exp(-t / tau);
        ForceResponse response = ForceResponse.along(
                        MotionTest.motion(Dynamics.N_BODY),
                        CRUISE.getPVCoordinates(),
                        CRUISE.getDate().shiftedBy(t))
                .apply(new ErrorSource(ErrorFamilies.ACCELERATION, 1, tau));
        assertThat(response.sensitivity().getEntry(3, 0)).isCloseTo(tau * (1 - e), withinPercentage(2));
        assertThat(response.sensitivity().getEntry(0, 0)).isCloseTo(tau * (t - tau * (1 - e)), withinPercentage(2));
        assertThat(response.noise().getEntry(3, 3))
                .isCloseTo(tau * tau * (2 * t / tau - 3 + 4 * e - e * e), withinPercentage(3));
        assertThat(response.noise().getEntry(3, 6)).isCloseTo(tau * (1 - e) * (1 - e), withinPercentage(3));
    }

    @Test
    void aLegThatIsKeptAnswersAsOneThatIsFlownAnew() {
        Motion motion = MotionTest.motion(Dynamics.N_BODY);
        AbsoluteDate end = CRUISE.getDate().shiftedBy(30 * DAY);
        var source = new ErrorSource(ErrorFamilies.ACCELERATION, 1, DAY);
        var kept = ForceResponse.along(motion, CRUISE.getPVCoordinates(), end);
        kept.apply(ErrorSource.of(ErrorFamilies.LIGHT_PRESSURE, 1));
        assertThat(kept.apply(source))
                .isEqualTo(ForceResponse.along(motion, CRUISE.getPVCoordinates(), end)
                        .apply(source));
    }

    @Test
    void lightPressuresResponseIsWhatOrekitsForceDoes() {
        AbsoluteDate end = CRUISE.getDate().shiftedBy(30 * DAY);
        Motion dark = MotionTest.motion(Dynamics.N_BODY);
        Motion lit = new Motion(
                SKY, Dynamics.N_BODY, dark.planets(), dark.burns(), 0.05, UserForces.NONE, dark.noise(), null);
        Vector3D moved = lit.leg(CRUISE.getPVCoordinates(), end)
                .end()
                .getPosition()
                .subtract(dark.leg(CRUISE.getPVCoordinates(), end).end().getPosition());
        ForceResponse response = ForceResponse.along(dark, CRUISE.getPVCoordinates(), end)
                .apply(ErrorSource.of(ErrorFamilies.LIGHT_PRESSURE, 1));
        Vector3D linear =
                Cartesian.position(response.sensitivity().getColumnVector(0)).scalarMultiply(0.05);
        assertThat(linear.distance(moved)).isLessThan(0.005 * moved.getNorm());
    }
}
