package org.planetfix.stars.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.planetfix.camera.Camera;
import org.planetfix.camera.CameraAttitude;
import org.planetfix.camera.Distortion;

class PlateModelTest {

    private final PlateModel plate = new PlateModel(
            new Camera(480, 512, 500, 510, 245, 257, new Distortion(-0.38, 0.18, 0.002, -0.001, -0.04)),
            CameraAttitude.ofBoresight(3, -0.1, 0.4));

    @ParameterizedTest
    @EnumSource
    void itsDerivativesAreThoseOfFiniteDifferences(Distortion.Model model) {
        double[] coefficients = {-0.1, 0.08, 0.002, -0.001, -0.04, 0.2, 0.03, 0.01};
        PlateModel plate = new PlateModel(
                this.plate
                        .camera()
                        .with(Distortion.of(
                                model, Arrays.copyOf(coefficients, model.terms().size()))),
                this.plate.attitude());
        Vector3D direction = plate.direction(50, 430);
        PlateModel.Projection projection = plate.project(direction);
        for (int i = 0; i < plate.size(); i++) {
            double[] step = new double[plate.size()];
            step[i] = 1e-6;
            Vector2D after = plate.moved(step).pixel(direction);
            step[i] = -1e-6;
            Vector2D slope = after.subtract(plate.moved(step).pixel(direction)).scalarMultiply(0.5e6);
            assertThat(projection.dx()[i]).as("parameter " + i).isCloseTo(slope.getX(), within(1e-5));
            assertThat(projection.dy()[i]).as("parameter " + i).isCloseTo(slope.getY(), within(1e-5));
        }
    }

    @Test
    void aRayThatThePolynomialFoldsBackIntoTheFrameIsNotReached() {
        Vector3D folded = plate.attitude().toInertial(new Vector3D(1.85, 0, 1));

        assertThat(plate.pixel(folded).getX()).isCloseTo(240, within(240.0));
        assertThat(Double.isNaN(plate.project(folded).x())).isTrue();
    }
}
