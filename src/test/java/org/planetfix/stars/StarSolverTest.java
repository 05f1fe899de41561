package org.planetfix.stars;

import static java.lang.Math.toRadians;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.orekit.utils.Constants.SPEED_OF_LIGHT;
import static org.planetfix.Fixtures.ARCSEC;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planetfix.Fixtures;
import org.planetfix.camera.Camera;
import org.planetfix.camera.CameraAttitude;
import org.planetfix.files.stars.StarFile;

class StarSolverTest {

    private static final StarSolver SOLVER = new StarSolver(StarFile.bundled());
    private static final CameraAttitude ORION = CameraAttitude.ofBoresight(toRadians(84), toRadians(-1), 1);

    private final Random random = new Random(1);

    private static PlateSolution solved(StarField field, StarHints hints) {
        Identification found = SOLVER.solve(field, hints);
        assertThat(found).isInstanceOf(PlateSolution.class);
        return (PlateSolution) found;
    }

    private StarField seen(Camera camera, Function<Star, Vector3D> direction, int stars) {
        return MadeUpField.field(camera, MadeUpField.points(camera, ORION, direction, stars, random));
    }

    @ParameterizedTest
    @CsvSource({"3.5, 0, false", "8, 0.5, true", "20, -0.1, false", "40, 0.2, true", "55, -0.38, true"})
    void solvesAnyFieldWithNoHintAmongAsManySpecksAsStars(double degrees, double k1, boolean mirrored) {
        MadeUpField truth =
                MadeUpField.of(MadeUpField.camera(degrees, k1), mirrored, 80, degrees < 5 ? 15 : 64, random);

        PlateSolution solution = solved(truth.field(), StarHints.NONE);

        assertThat(solution.mirrored()).isEqualTo(mirrored);
        assertThat(truth.error(solution, 511.5, 383.5) * truth.camera().fx()).isCloseTo(0, within(0.3));

        assertThat(solution.pixelOf(solution.directionAt(100, 700)).distance(new Vector2D(100, 700)))
                .isCloseTo(0, within(1e-6));
        assertThat(solution.pixelOf(solution.directionAt(100, 700).negate()).isNaN())
                .isTrue();
    }

    /** The mean square of an error over its σ is 1; over 60 frames and two axes it has a σ of 0.13. */
    @ParameterizedTest
    @CsvSource({"false, 511, 383", "false, 60, 60", "true, 900, 100"})
    void itsSigmaIsTheSizeOfItsErrors(boolean lensIsKnown, double x, double y) {
        Camera camera = MadeUpField.camera(15, -0.15);
        double sum = 0;
        for (int i = 0; i < 60; i++) {
            MadeUpField truth = MadeUpField.of(camera, i % 2 == 0, 50, 20, random);
            StarHints hints = StarHints.NONE.withField(toRadians(15));
            PlateSolution solution = solved(truth.field(), lensIsKnown ? hints.withLens(camera) : hints);
            sum += Math.pow(truth.error(solution, x, y) / solution.sigmaAt(x, y), 2) / 2;
        }
        assertThat(sum / 60).isCloseTo(1, within(0.4));
    }

    @Test
    void findsTheScatterThatThePointsDoNotAdmitTo() {
        PlateSolution solution =
                solved(seen(MadeUpField.camera(20, 0), Star::direction, 600), StarHints.NONE.withField(toRadians(20)));

        assertThat(solution.scatter()).isCloseTo(Math.sqrt(0.15 * 0.15 - 0.05 * 0.05), within(0.012));
        assertThat(solution.residual()).isCloseTo(0.15 * Math.sqrt(2), within(0.015));
    }

    @Test
    void aPlanetInFrontOfAFaintStarIsNotThatStar() {
        Camera camera = MadeUpField.camera(20, 0);
        StarHints hints = StarHints.NONE.withField(toRadians(20));
        StarField stars = seen(camera, Star::direction, 300);
        PointOfLight faint = solved(stars, hints).matches().get(200).point();
        PointOfLight planet = MadeUpField.point(faint.x(), faint.y(), 100);
        List<PointOfLight> points = new ArrayList<>(stars.points());
        points.set(points.indexOf(faint), planet);

        PlateSolution solution = solved(MadeUpField.field(camera, points), hints);

        assertThat(solution.matches()).noneMatch(match -> match.point().equals(planet));
    }

    @Test
    void aRichFieldIsSolvedWithoutItsFiftyBrightestStars() {
        Camera camera = MadeUpField.camera(40, 0);
        List<PointOfLight> points = MadeUpField.points(camera, ORION, Star::direction, 650, random);

        PlateSolution solution =
                solved(MadeUpField.field(camera, points.subList(50, 650)), StarHints.NONE.withField(toRadians(40)));

        assertThat(Vector3D.angle(ORION.toInertial(Vector3D.PLUS_K), solution.directionAt(520, 370)) * camera.fx())
                .isLessThan(0.1);
    }

    @Test
    void fourStarsAreEnoughWithALensAndARoughAttitude() {
        Camera camera = MadeUpField.camera(1.5, 0);
        Rotation off = new Rotation(Vector3D.PLUS_I, toRadians(0.02), RotationConvention.VECTOR_OPERATOR);
        StarHints hints = StarHints.NONE
                .withLens(camera)
                .withAttitude(new CameraAttitude(off.applyTo(ORION.rotation())), toRadians(0.02));

        PlateSolution solution = solved(seen(camera, Star::direction, 4), hints);

        assertThat(solution.camera()).isEqualTo(camera);
        assertThat(Vector3D.angle(ORION.toInertial(Vector3D.PLUS_K), solution.directionAt(520, 370)))
                .isCloseTo(0, within(2 * ARCSEC));
    }

    @Test
    void aRoughAttitudeThatIsWrongGivesNoAnswer() {
        Camera camera = MadeUpField.camera(8, 0);
        StarHints hints = StarHints.NONE.withLens(camera).withAttitude(CameraAttitude.ofBoresight(4, 0, 0), 0.01);

        assertThat(SOLVER.solve(seen(camera, Star::direction, 40), hints)).isEqualTo(Unsolved.NO_MATCH);
    }

    @Test
    void takesOutAberrationAndGivesTheTrueAttitudeOnlyIfItKnowsTheVelocity() {
        Camera camera = MadeUpField.camera(8, 0);
        Vector3D velocity = ORION.toInertial(new Vector3D(100e3, 0, 0));
        StarField field = seen(camera, star -> star.direction().add(1 / SPEED_OF_LIGHT, velocity), 150);
        StarHints hints = StarHints.NONE.withLens(camera);
        Vector3D boresight = ORION.toInertial(Vector3D.PLUS_K);

        PlateSolution moving = solved(field, hints.withVelocity(velocity));
        PlateSolution still = solved(field, hints);

        assertThat(Vector3D.angle(boresight, moving.attitude().toInertial(Vector3D.PLUS_K)) / ARCSEC)
                .isCloseTo(0, within(1.5));
        assertThat(Vector3D.angle(boresight, still.attitude().toInertial(Vector3D.PLUS_K)) / ARCSEC)
                .isCloseTo(68.8, within(1.5));
        assertThat(Vector3D.angle(moving.directionAt(9, 9), still.directionAt(9, 9)) / ARCSEC)
                .isCloseTo(0, within(0.5));
    }

    @Test
    void movesTheStarsToTheDate() {
        Camera camera = MadeUpField.camera(8, 0);
        Vector3D in20Years = ORION.toInertial(new Vector3D(0, 40 * ARCSEC, 0));
        Vector3D rate = in20Years.scalarMultiply(1 / (7305 * Fixtures.DAY));
        StarCatalogue drifting =
                StarCatalogue.of(StarFile.bundled().within(ORION.toInertial(Vector3D.PLUS_K), 0.2).stream()
                        .map(star -> new Star("", star.direction(), rate, star.magnitude()))
                        .toList());
        StarHints hints = StarHints.NONE.withLens(camera).withAttitude(ORION, 0.01);

        Identification found = new StarSolver(drifting)
                .solve(
                        seen(camera, star -> star.direction().add(in20Years), 150),
                        hints.withDate(Fixtures.utc("2020-01-01T12:00:00")));

        Vector3D middle = ((PlateSolution) found).directionAt(520, 370);
        assertThat(Vector3D.angle(ORION.toInertial(Vector3D.PLUS_K), middle) / ARCSEC)
                .isCloseTo(0, within(1.5));
    }

    @Test
    void pointsAtRandomInClumpsOrOnAGridAreNoSky() {
        List<PointOfLight> clumps = new ArrayList<>();
        List<PointOfLight> grid = new ArrayList<>();
        for (int i = 0; i < 40; i++) {
            double middle = 200 + 300 * (i % 2);
            clumps.add(MadeUpField.point(middle + 15 * random.nextGaussian(), middle + 15 * random.nextGaussian(), 1));
            grid.add(MadeUpField.point(100 + 100 * (i % 8), 100 + 100 * (i >> 3), 1));
        }
        for (List<PointOfLight> points :
                List.of(clumps, grid, MadeUpField.strewn(1024, 768, 40, random).points())) {
            StarHints hints = StarHints.NONE.withField(toRadians(points.equals(grid) ? 12 : 45));
            assertThat(SOLVER.solve(new StarField(1024, 768, points), hints)).isEqualTo(Unsolved.NO_MATCH);
        }
    }

    @Test
    void saysWhyThereIsNoSolution() {
        StarField field = MadeUpField.strewn(500, 500, 30, random);
        StarHints narrow = StarHints.NONE.withField(toRadians(0.3));

        assertThat(SOLVER.solve(MadeUpField.strewn(500, 500, 2, random), StarHints.NONE))
                .isEqualTo(Unsolved.FEW_POINTS);
        assertThat(SOLVER.solve(field, narrow)).isEqualTo(Unsolved.NARROW_FIELD);
        assertThat(SOLVER.solve(field, narrow.near(Vector3D.PLUS_I, 0.02))).isEqualTo(Unsolved.FEW_CATALOGUE_STARS);
        assertThatThrownBy(() -> SOLVER.solve(field, StarHints.NONE.withLens(Camera.pinhole(500, 400, 1e-4))))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void severalPicturesGiveTheirLensWithinItsSigma() {
        Camera camera = MadeUpField.camera(45, -0.2);
        List<PlateSolution> solutions = new ArrayList<>();
        for (int i = 0; i < 6; i++) {
            solutions.add(solved(MadeUpField.of(camera, true, 60, 10, random).field(), StarHints.NONE));
        }

        LensCalibration calibration = LensCalibration.of(solutions);

        double[] errors = {
            calibration.camera().cx() - camera.cx(),
            calibration.camera().cy() - camera.cy(),
            calibration.camera().distortion().k1() - camera.distortion().k1()
        };
        for (int i = 0; i < errors.length; i++) {
            double variance = calibration.solutions().get(0).covariance().getEntry(5 + i, 5 + i);
            assertThat(errors[i]).isCloseTo(0, within(3 * Math.sqrt(variance)));
            assertThat(variance).isLessThan(solutions.get(0).covariance().getEntry(5 + i, 5 + i) / 3);
        }
        assertThat(calibration.camera().fx()).isCloseTo(camera.fx(), within(0.5));
        assertThat(calibration.solutions().get(5).camera()).isEqualTo(calibration.camera());

        solutions.add(solved(MadeUpField.of(camera, false, 60, 10, random).field(), StarHints.NONE));
        assertThatThrownBy(() -> LensCalibration.of(solutions)).isInstanceOf(IllegalArgumentException.class);
    }
}
