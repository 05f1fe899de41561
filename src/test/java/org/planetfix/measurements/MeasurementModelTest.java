package org.planetfix.measurements;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.planetfix.Fixtures.ARCSEC;
import static org.planetfix.Fixtures.SKY;
import static org.planetfix.estimation.Flight.APPROACH;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.orekit.attitudes.Attitude;
import org.orekit.estimation.measurements.EstimatedMeasurement;
import org.orekit.estimation.measurements.ObservableSatellite;
import org.orekit.estimation.measurements.ObservedMeasurement;
import org.orekit.frames.Frame;
import org.orekit.frames.Frames;
import org.orekit.frames.Transform;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.SpacecraftState;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.AbsolutePVCoordinates;
import org.orekit.utils.PVCoordinates;
import org.planetfix.estimation.Flight;
import org.planetfix.measurements.Sighting.Diameter;
import org.planetfix.measurements.Sighting.Direction;
import org.planetfix.sky.Body;
import org.planetfix.sky.LightModel;
import org.planetfix.sky.LineOfSight;
import org.planetfix.sky.Planet;
import org.planetfix.sky.Spheroid;

class MeasurementModelTest {

    private static final ObservableSatellite CRAFT = new ObservableSatellite(0);
    private static final AbsoluteDate DATE = APPROACH.getDate();
    private static final Frames FRAMES = SKY.context().getFrames();
    private static final Frame ECLIPTIC = new Frame(
            SKY.frame(),
            new Transform(DATE, new Rotation(Vector3D.PLUS_I, 84381.448 * ARCSEC, RotationConvention.FRAME_TRANSFORM)),
            "ecliptic",
            true);

    /** A body of the user's own, at rest at (3, 4, 12) million km from the observer. */
    @Test
    void theGeometricModelIsPlainTrigonometry() {
        Vector3D place = APPROACH.getPosition().add(new Vector3D(3e9, 4e9, 12e9));
        Body rock = new Body(
                "Rock", new AbsolutePVCoordinates(SKY.frame(), DATE, new PVCoordinates(place)), Spheroid.sphere(6.5e9));
        double[] values = values(new LineOfSight(SKY, rock, LightModel.GEOMETRIC), new SpacecraftState(APPROACH));
        assertThat(values)
                .containsExactly(new double[] {Math.atan(4 / 3.0), Math.asin(12 / 13.0), Math.PI / 3}, within(1e-13));
    }

    @ParameterizedTest
    @EnumSource(LightModel.class)
    void theStatesFrameMakesNoDifference(LightModel light) {
        double[] heliocentric = values(mars(light), new SpacecraftState(APPROACH));
        for (Frame frame : List.of(FRAMES.getICRF(), FRAMES.getGCRF(), FRAMES.getEME2000(), ECLIPTIC)) {
            SpacecraftState state =
                    new SpacecraftState(new AbsolutePVCoordinates(frame, APPROACH.getPVCoordinates(frame)));
            assertThat(values(mars(light), state)).containsExactly(heliocentric, within(1e-12));
        }
    }

    @Test
    void anglesCanBeInAnotherFrame() {
        Vector3D toMars =
                SKY.body(Planet.MARS).trajectory().getPosition(DATE, ECLIPTIC).subtract(APPROACH.getPosition(ECLIPTIC));
        PlanetAzEl measurement =
                new PlanetAzEl(DATE, new Direction(0, 0, 1), ECLIPTIC, mars(LightModel.GEOMETRIC), CRAFT);
        assertThat(value(measurement, new SpacecraftState(APPROACH)))
                .containsExactly(new double[] {toMars.getAlpha(), toMars.getDelta()}, within(1e-12));
    }

    @Property(seed = "1", tries = 150)
    void derivativesMatchFiniteDifferences(
            @ForAll LightModel light,
            @ForAll Planet planet,
            @ForAll @DoubleRange(min = -3.14, max = 3.14) double azimuth,
            @ForAll @DoubleRange(min = -1.56, max = 1.56) double elevation,
            @ForAll @DoubleRange(min = 8.5, max = 11.5) double decades,
            @ForAll boolean inEcliptic) {
        double range = Math.pow(10, decades);
        Orbit orbit = Flight.near(
                planet, DATE, new Vector3D(-range, new Vector3D(azimuth, elevation)), new Vector3D(3e3, -9e3, 5e3));
        Frame frame = inEcliptic ? ECLIPTIC : SKY.frame();
        LineOfSight line = new LineOfSight(SKY, SKY.body(planet), light);
        PlanetAzEl angles = new PlanetAzEl(DATE, new Direction(azimuth, elevation, 1), line, CRAFT);
        angles.addModifier(new DirectionBias(1e-4, -2e-4));
        ApparentDiameter diameter = new ApparentDiameter(DATE, new Diameter(0, 1), line, CRAFT);
        diameter.addModifier(new DiameterScale(0.02));
        assertDerivatives(angles, orbit.getPVCoordinates(frame), frame, range);
        assertDerivatives(diameter, orbit.getPVCoordinates(frame), frame, range);
    }

    @Test
    void theCamerasErrorsAreOnTheSkyAndHaveTheirDerivatives() {
        SpacecraftState[] state = {new SpacecraftState(APPROACH)};
        double[] plain = values(mars(LightModel.ASTROMETRIC), state[0]);
        PlanetAzEl angles =
                new PlanetAzEl(DATE, new Direction(plain[0], plain[1], 1), mars(LightModel.ASTROMETRIC), CRAFT);
        DirectionBias bias = new DirectionBias(3 * ARCSEC, 4 * ARCSEC);
        angles.addModifier(bias);
        EstimatedMeasurement<PlanetAzEl> biased = angles.estimate(0, 0, state);
        double[] moved = biased.getEstimatedValue();
        assertThat(Vector3D.angle(new Vector3D(plain[0], plain[1]), new Vector3D(moved[0], moved[1])))
                .isCloseTo(5 * ARCSEC, withinPercentage(0.01));
        assertThat(biased.getParameterDerivatives(bias.getParametersDrivers().get(0))[0])
                .isCloseTo((moved[0] - plain[0]) / (3 * ARCSEC), withinPercentage(1e-6));

        ApparentDiameter diameter = new ApparentDiameter(DATE, new Diameter(0, 1), mars(LightModel.ASTROMETRIC), CRAFT);
        DiameterScale scale = new DiameterScale(0.005);
        diameter.addModifier(scale);
        EstimatedMeasurement<ApparentDiameter> scaled = diameter.estimate(0, 0, state);
        assertThat(scaled.getEstimatedValue()[0]).isCloseTo(1.005 * plain[2], withinPercentage(1e-10));
        assertThat(scaled.getParameterDerivatives(scale.getParametersDrivers().get(0)))
                .containsExactly(plain[2]);
    }

    @Test
    void theAzimuthsSigmaGrowsTowardThePole() {
        PlanetAzEl measurement =
                new PlanetAzEl(DATE, new Direction(0, Math.PI / 3, 1e-5), mars(LightModel.GEOMETRIC), CRAFT);
        assertThat(measurement.getTheoreticalStandardDeviation())
                .containsExactly(new double[] {2e-5, 1e-5}, within(1e-18));
    }

    @Test
    void fromInsideTheBodyEverythingIsFinite() {
        Orbit inside = Flight.near(Planet.MARS, DATE, new Vector3D(1e6, 0, 0), Vector3D.ZERO);
        EstimatedMeasurement<ApparentDiameter> estimated = new ApparentDiameter(
                        DATE, new Diameter(1, 1), mars(LightModel.GEOMETRIC), CRAFT)
                .estimate(0, 0, new SpacecraftState[] {new SpacecraftState(inside)});
        assertThat(estimated.getEstimatedValue()).containsExactly(Math.PI);
        assertThat(estimated.getStateDerivatives(0)[0]).containsExactly(new double[6], within(0.0));
    }

    @Test
    void impossibleSightingsAreRefused() {
        assertThatThrownBy(() -> new Diameter(488.5, 0.5)).hasMessageContaining("at most π rad");
        assertThatThrownBy(() -> Direction.of(Vector3D.ZERO, ARCSEC)).hasMessageContaining("no direction");
        assertThatThrownBy(() -> new Direction(0, 2, 1e-5)).hasMessageContaining("elevation");
        assertThatThrownBy(() -> new Direction(0, 0, 0)).hasMessageContaining("must be positive");
        assertThatThrownBy(() -> new Diameter(Double.NaN, 1)).hasMessageContaining("finite");
    }

    private static void assertDerivatives(
            ObservedMeasurement<?> measurement, PVCoordinates at, Frame frame, double range) {
        double[][] analytic = measurement
                .estimate(0, 0, new SpacecraftState[] {state(at, frame)})
                .getStateDerivatives(0);
        Vector3D[] axes = {Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K};
        double[] steps = {1e-5 * range, 1000};
        for (int j = 0; j < 6; j++) {
            Vector3D step = axes[j % 3].scalarMultiply(steps[j / 3]);
            PVCoordinates change =
                    j < 3 ? new PVCoordinates(step, Vector3D.ZERO) : new PVCoordinates(Vector3D.ZERO, step);
            double[] above = value(measurement, state(new PVCoordinates(1, at, 1, change), frame));
            double[] below = value(measurement, state(new PVCoordinates(1, at, -1, change), frame));
            for (int i = 0; i < above.length; i++) {
                // The v/c terms are 1e-4 of the whole, so this tolerance does see them.
                double size = new Vector3D(Arrays.copyOf(analytic[i], 3)).getNorm() * steps[0];
                assertThat(analytic[i][j] * steps[j / 3]).isCloseTo((above[i] - below[i]) / 2, within(2e-6 * size));
            }
        }
    }

    private static SpacecraftState state(PVCoordinates coordinates, Frame frame) {
        Attitude tumbling =
                new Attitude(DATE, frame, new Rotation(0.1, -0.7, 0.5, 0.5, true), Vector3D.PLUS_J, Vector3D.ZERO);
        return new SpacecraftState(new AbsolutePVCoordinates(frame, DATE, coordinates), tumbling);
    }

    private static LineOfSight mars(LightModel light) {
        return new LineOfSight(SKY, SKY.body(Planet.MARS), light);
    }

    private static double[] values(LineOfSight line, SpacecraftState state) {
        double[] angles = value(new PlanetAzEl(DATE, new Direction(0, 0, 1), line, CRAFT), state);
        return new double[] {
            angles[0], angles[1], value(new ApparentDiameter(DATE, new Diameter(0, 1), line, CRAFT), state)[0]
        };
    }

    private static double[] value(ObservedMeasurement<?> measurement, SpacecraftState state) {
        return measurement
                .estimateWithoutDerivatives(new SpacecraftState[] {state})
                .getEstimatedValue();
    }
}
