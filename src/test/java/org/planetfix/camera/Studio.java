package org.planetfix.camera;

import java.util.Random;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.random.Well512a;
import org.planetfix.sky.Spheroid;

/** The ways in which the tests make a picture of a sphere, at a peak signal-to-noise ratio of 50, and measure it. */
enum Studio {
    OWN_RENDERER_SUN_GIVEN,
    OWN_RENDERER_NOTHING_GIVEN,
    OTHER_RENDERER_BLUR_1_SUN_GIVEN,
    OTHER_RENDERER_BLUR_2_NOTHING_GIVEN,
    OTHER_RENDERER_NO_BLUR_BLACK_SKY_NOTHING_GIVEN,
    OTHER_RENDERER_ONE_RAY_A_PIXEL_PHASE_GIVEN;

    static final double PIXEL = 1e-5;
    static final Detector DETECTOR = new Detector(0.7, 2600, 10, 4000, 12, 0);
    static final Spheroid BALL = Spheroid.sphere(1e6);
    static final Target ROUND = Target.UNKNOWN.withShape(BALL);

    /** At a random place within a few pixels of the middle, and lit from a random side. */
    void trial(double diameter, double phaseDegrees, Reflectance law, Random random, Errors errors) {
        int size = (int) (1.05 * diameter + 36);
        Camera camera = Camera.pinhole(size, size, PIXEL);
        Sphere sphere = new Sphere(
                size / 2.0 + 3 * random.nextDouble(),
                size / 2.0 + 3 * random.nextDouble(),
                diameter + random.nextDouble(),
                Math.toRadians(phaseDegrees),
                2 * Math.PI * random.nextDouble(),
                law == Reflectance.LAMBERT ? Sphere.Law.LAMBERT : Sphere.Law.LOMMEL_SEELIGER);
        Picture picture =
                switch (this) {
                    case OWN_RENDERER_SUN_GIVEN, OWN_RENDERER_NOTHING_GIVEN ->
                        new Renderer(camera, DETECTOR)
                                .render(globe(camera, sphere, law), new Well512a(random.nextLong()));
                    case OTHER_RENDERER_BLUR_1_SUN_GIVEN -> Sphere.expose(sphere.draw(size, 5, 1), 20, random);
                    case OTHER_RENDERER_BLUR_2_NOTHING_GIVEN -> Sphere.expose(sphere.draw(size, 5, 2), 20, random);
                    case OTHER_RENDERER_NO_BLUR_BLACK_SKY_NOTHING_GIVEN ->
                        Sphere.expose(sphere.draw(size, 5, 0), 0, random);
                    case OTHER_RENDERER_ONE_RAY_A_PIXEL_PHASE_GIVEN ->
                        Sphere.expose(sphere.draw(size, 1, 0), 20, random);
                };
        Target target =
                switch (this) {
                    case OWN_RENDERER_SUN_GIVEN, OTHER_RENDERER_BLUR_1_SUN_GIVEN -> ROUND.withSun(sphere.toSun());
                    case OTHER_RENDERER_ONE_RAY_A_PIXEL_PHASE_GIVEN -> ROUND.withPhase(sphere.phase());
                    default -> ROUND;
                };
        errors.add(camera, new DiscFinder(camera).measure(picture, target), sphere);
    }

    /** The same sphere for our own renderer. */
    static Globe globe(Camera camera, Sphere sphere, Reflectance law) {
        Vector3D position = camera.lineOfSight(sphere.x(), sphere.y())
                .scalarMultiply(BALL.range(sphere.diameter() / camera.focalLength()));
        return new Globe(BALL, position, Vector3D.PLUS_J, sphere.toSun(), law);
    }
}
