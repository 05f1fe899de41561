package org.planetfix.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalLong;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.Estimate;
import org.planetfix.simulation.sensor.Look;
import org.planetfix.simulation.sensor.PictureStatus;

class PilotTest {

    /** How far the camera's aim moves over some pictures that cannot be measured, in rad. */
    private static double moved(int pictures, String... changes) {
        Scenario scenario = Sortie.scenario("mars-approach", changes);
        Estimate guess = Flight.nominal(scenario).firstGuess();
        Pilot pilot = new Pilot(scenario, guess, OptionalLong.empty());
        AbsoluteDate later = guess.getDate().shiftedBy(300);
        Vector3D before = pilot.controller().stateAt(later).boresight();
        for (int i = 0; i < pictures; i++) {
            pilot.learn(new Look(PictureStatus.UNMEASURED, null, null), guess, guess);
        }
        return Vector3D.angle(before, pilot.controller().stateAt(later).boresight());
    }

    @Test
    void aSmallDiscThatKeepsFailingIsLookedForInTheNextField() {
        assertThat(moved(2)).isLessThan(1e-9);
        assertThat(moved(3)).isBetween(0.014, 0.016);
    }

    @Test
    void aDiscThatOverfillsTheFrameIsNot() {
        assertThat(moved(3, "camera.focal_length=3 m")).isLessThan(1e-9);
    }
}
