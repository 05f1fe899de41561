package org.planetfix.camera.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937a;
import org.hipparchus.random.Well512a;
import org.junit.jupiter.api.Test;
import org.planetfix.Fixtures;
import org.planetfix.camera.Camera;
import org.planetfix.camera.Detection;
import org.planetfix.camera.Detector;
import org.planetfix.camera.Disc;
import org.planetfix.camera.DiscFinder;
import org.planetfix.camera.Distortion;
import org.planetfix.camera.Globe;
import org.planetfix.camera.Picture;
import org.planetfix.camera.Polyhedron;
import org.planetfix.camera.Reflectance;
import org.planetfix.camera.Renderer;
import org.planetfix.camera.Target;
import org.planetfix.files.shapes.ShapeFile;
import org.planetfix.measurements.Sighting;
import org.planetfix.simulation.truth.Hills;
import org.planetfix.sky.Mesh;
import org.planetfix.sky.Spheroid;

class ShapeFitTest {

    private static final Camera CAMERA = Camera.pinhole(256, 256, 1e-4);
    private static final Detector DETECTOR = new Detector(0.7, 2500, 10, 4000, 12, 1e-4);
    private static final Detector CLEAN = new Detector(0.7, 1e9, 0, 1e9, 16, 0);
    private static final Mesh ROCK = Hills.on(
            Mesh.ofSphere(40, unit -> new Vector3D(900 * unit.getX(), 520 * unit.getY(), 440 * unit.getZ())),
            0.1,
            3,
            new Well19937a(3));

    /** At a random orientation and a random side of the Sun, with its mean radius in px. */
    private static Polyhedron posed(
            Mesh mesh, Camera camera, Vector2D pixel, double radius, double phase, RandomGenerator random) {
        Vector3D sight = camera.lineOfSight(pixel.getX(), pixel.getY());
        Vector3D side = new Rotation(sight, 7 * random.nextDouble(), RotationConvention.VECTOR_OPERATOR)
                .applyTo(sight.orthogonal());
        return new Polyhedron(
                mesh,
                sight.scalarMultiply(mesh.meanRadius() * camera.focalLength() / radius),
                new Rotation(
                        random.nextGaussian(),
                        random.nextGaussian(),
                        random.nextGaussian(),
                        random.nextGaussian(),
                        true),
                new Vector3D(-Math.cos(phase), sight, Math.sin(phase), side),
                random.nextBoolean() ? Reflectance.LAMBERT : Reflectance.LOMMEL_SEELIGER);
    }

    private static Polyhedron centred(Mesh mesh, double radius, RandomGenerator random) {
        return posed(
                mesh, CAMERA, new Vector2D(128.3, 126.9), radius, Math.toRadians(100) * random.nextDouble(), random);
    }

    private static Detection measure(Camera camera, Polyhedron drawn, Target target, RandomGenerator random) {
        return new DiscFinder(camera)
                .measure(new Renderer(camera, DETECTOR).render(drawn, random), target.withSun(drawn.toSun()));
    }

    /** In σ. */
    private static double rangeError(Disc disc, Mesh mesh, Polyhedron drawn) {
        Sighting.Diameter diameter = disc.diameter().orElseThrow();
        return (diameter.angle()
                        - 2 * Math.asin(mesh.meanRadius() / drawn.position().getNorm()))
                / diameter.sigma();
    }

    private static double directionError(Disc disc, Polyhedron drawn) {
        return Vector3D.angle(disc.lineOfSight(), drawn.position()) / disc.sigmaDirection();
    }

    /** Run it with {@code -Dframes=201} for the figures of the manual. */
    @Test
    void threeRealShapesAreMeasuredWithCoarserMeshes() {
        int frames = Integer.getInteger("frames", 18);
        RandomGenerator random = new Well19937a(1);
        double squares = 0;
        int covered = 0;
        for (String file : List.of("ryugu_5932.obj", "eros007790.tab", "itokawa_5430.obj")) {
            Mesh fine = ShapeFile.read(Fixtures.shared("irregular/shapes/" + file));
            Mesh coarse = Meshes.clustered(fine, 0.15);
            for (int i = 0; i < frames / 3; i++) {
                Polyhedron drawn = centred(fine, 20 + 38 * random.nextDouble(), random);
                Disc disc = (Disc) measure(CAMERA, drawn, Target.UNKNOWN.withMesh(coarse, drawn.axes()), random);
                squares += Math.pow(
                        disc.position().orElseThrow().vector().getNorm()
                                        / drawn.position().getNorm()
                                - 1,
                        2);
                covered += Math.abs(rangeError(disc, coarse, drawn)) < 3 ? 1 : 0;
            }
        }
        System.out.printf(
                "RMS range error %.2f%%; %d of %d within 3σ%n", 100 * Math.sqrt(squares / frames), covered, frames);
        assertThat(Math.sqrt(squares / frames)).isLessThan(0.01);
        assertThat(covered).isGreaterThanOrEqualTo((int) (0.95 * frames));
    }

    /** Half of the orientations are in the opposite convention, and half are off by 5° to 20°. */
    @Test
    void aWrongOrientationIsRefusedOrCoveredBySigma() {
        RandomGenerator random = new Well19937a(6);
        Mesh boulder = Hills.on(Mesh.ofSphere(24, unit -> unit.scalarMultiply(500)), 0.08, 3, new Well19937a(6));
        int measured = 0;
        for (int i = 0; i < 32; i++) {
            Mesh mesh = i % 4 < 2 ? ROCK : boulder;
            Polyhedron drawn = centred(mesh, 15 + 15 * random.nextDouble(), random);
            Vector3D axis = new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
            Rotation turn = new Rotation(
                    axis, Math.toRadians(5 + 15 * random.nextDouble()), RotationConvention.VECTOR_OPERATOR);
            Rotation wrong = i % 2 == 0 ? drawn.axes().revert() : turn.applyTo(drawn.axes());
            if (measure(CAMERA, drawn, Target.UNKNOWN.withMesh(mesh, wrong), random) instanceof Disc disc) {
                measured++;
                assertThat(rangeError(disc, mesh, drawn)).as("frame " + i).isBetween(-3.0, 3.0);
                assertThat(directionError(disc, drawn)).as("frame " + i).isLessThan(3.5);
                Disc.Position position = disc.position().orElseThrow();
                RealVector error = MatrixUtils.createRealVector(
                        position.vector().subtract(drawn.position()).toArray());
                assertThat(MatrixUtils.inverse(position.covariance())
                                .operate(error)
                                .dotProduct(error))
                        .as("χ² of frame " + i + ", against the 99.9% point for three degrees of freedom")
                        .isLessThan(16.3);
            }
        }
        assertThat(measured).isBetween(1, 31);
    }

    @Test
    void aCutBodyIsMeasuredThroughAWideLensWithOblongPixels() {
        Camera camera = new Camera(256, 200, 400, 260, 120, 105, new Distortion(-0.1, 0.02, 0, 0, 0));
        RandomGenerator random = new Well19937a(2);
        for (int i = 0; i < 4; i++) {
            Polyhedron drawn = posed(ROCK, camera, new Vector2D(215, 60), 60, 0.3, random);
            Disc disc = (Disc) measure(camera, drawn, Target.UNKNOWN.withMesh(ROCK, drawn.axes()), random);
            assertThat(rangeError(disc, ROCK, drawn)).isBetween(-3.0, 3.0);
            assertThat(directionError(disc, drawn)).isLessThan(3.5);
        }
    }

    @Test
    void aBodyTooSmallForALimbGivesTheDirectionToItsOrigin() {
        RandomGenerator random = new Well19937a(3);
        for (int i = 0; i < 6; i++) {
            Polyhedron drawn = centred(ROCK, 2, random);
            Disc disc = (Disc) measure(
                    CAMERA, drawn, Target.UNKNOWN.withMesh(ROCK, drawn.axes()).withExpectedDiameter(4e-4), random);
            assertThat(disc.diameter()).isEmpty();
            assertThat(disc.centre().distance(CAMERA.project(drawn.position()))).isLessThan(0.35);
        }
    }

    @Test
    void withNoShapeALumpyBodyGetsAnHonestSigmaOrNothing() {
        RandomGenerator random = new Well19937a(4);
        // Vesta's radii, as NAIF lists them.
        Mesh vesta = Mesh.ellipsoid(289e3, 280e3, 229e3);
        int measured = 0;
        for (int i = 0; i < 16; i++) {
            Mesh mesh = i % 2 == 0 ? vesta : ROCK;
            Polyhedron drawn = centred(mesh, 5 + 3 * i, random);
            Target sphere = Target.UNKNOWN.withShape(Spheroid.sphere(mesh.meanRadius()));
            if (measure(CAMERA, drawn, sphere, random) instanceof Disc disc
                    && disc.diameter().isPresent()) {
                measured++;
                assertThat(rangeError(disc, mesh, drawn)).isBetween(-3.0, 3.0);
                assertThat(directionError(disc, drawn)).isLessThan(3.5);
            }
        }
        assertThat(measured).isPositive();
    }

    @Test
    void neitherNoiseNorTerrainNorABlurredPointGivesARange() {
        RandomGenerator random = new Well19937a(5);
        for (int i = 0; i < 24; i++) {
            int side = 2 + random.nextInt(120);
            double scale = 1.5 + 0.2 * i;
            float[] pixels = new float[side * side];
            for (int k = 0; k < pixels.length; k++) {
                int row = k / side;
                double x = (k % side - side / 2.0) / scale;
                double y = (row - side / 2.0) / scale;
                double light =
                        switch (i % 4) {
                            case 0 -> 0;
                            case 1 -> 200 * Math.sin(x / 3) * Math.cos(y / 5);
                            case 2 -> x > 0 ? 500 : Double.NaN;
                            default -> 2000 * Math.exp(-(x * x + y * y) / 2);
                        };
                pixels[k] = (float) (light + 5 * random.nextGaussian());
            }
            Polyhedron guess = centred(ROCK, 20, random);
            Detection found = new DiscFinder(Camera.pinhole(side, side, 1e-4))
                    .measure(
                            Picture.of(side, side, pixels),
                            Target.UNKNOWN.withMesh(ROCK, guess.axes()).withSun(guess.toSun()));
            assertThat(found instanceof Disc disc && disc.diameter().isPresent())
                    .as("picture " + i)
                    .isFalse();
        }
    }

    @Test
    void aFineSphereIsDrawnAsAGlobeIs() {
        Vector3D position = new Vector3D(20, -30, 3e4);
        Vector3D toSun = new Vector3D(1, 0.3, -0.6);
        Renderer renderer = new Renderer(CAMERA, CLEAN);
        Picture globe = renderer.render(
                new Globe(Spheroid.sphere(100), position, Vector3D.PLUS_J, toSun, Reflectance.LAMBERT),
                new Well512a(1));
        Picture mesh = renderer.render(
                new Polyhedron(Mesh.ellipsoid(100, 100, 100), position, Rotation.IDENTITY, toSun, Reflectance.LAMBERT),
                new Well512a(1));
        assertThat(IntStream.range(0, 256 * 256)
                        .mapToDouble(i -> Math.abs(globe.at(i % 256, i / 256) - mesh.at(i % 256, i / 256)))
                        .max()
                        .orElseThrow())
                .as("a flat facet slopes by up to half a ring from the sphere")
                .isLessThan(Math.PI / 128 * 65535);
    }

    @Test
    void aTowerCastsAShadowOfItsHeightOverTheTangentOfTheSunsElevation() {
        // A flat disc faces the camera, with a tower 30 m high and about 8 m in radius at its middle. A pixel is 1 m.
        Mesh mesh = Mesh.ofSphere(
                120,
                unit -> new Vector3D(
                        100 * unit.getX(),
                        100 * unit.getY(),
                        unit.getZ() > 0 ? 60 * unit.getZ() : unit.getZ() < -Math.cos(0.08) ? -30 : 0));
        Polyhedron lit = new Polyhedron(
                mesh, new Vector3D(0, 0, 1e4), Rotation.IDENTITY, new Vector3D(-2, 0, -1), Reflectance.LAMBERT);
        Picture picture = new Renderer(CAMERA, CLEAN).render(lit, new Well512a(1));
        float plain = picture.at(60, 128);
        assertThat(picture.at(128 + 65, 128)).isLessThan(0.02f * plain);
        assertThat(picture.at(128 + 71, 128)).isCloseTo(plain, withinPercentage(2));
        assertThat(picture.at(128 + 40, 128 + 14)).isCloseTo(plain, withinPercentage(2));
    }
}
