package org.planetfix.camera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.planetfix.camera.Studio.PIXEL;
import static org.planetfix.camera.Studio.ROUND;

import java.util.Random;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SmallDiscTest {

    private static final int SIZE = 200;
    private static final Camera CAMERA = Camera.pinhole(SIZE, SIZE, PIXEL);

    private final Random random = new Random(1);
    private final Errors errors = new Errors();

    @ParameterizedTest
    @ValueSource(ints = {32, 33})
    void aPointOfLightIsFoundOnItsPixel(int size) {
        float[] pixels = new Sphere(11, 20, 0.5, 0, 0, Sphere.Law.LAMBERT).draw(size, 9, 0.9);
        Disc disc = (Disc) new DiscFinder(Camera.pinhole(size, size, PIXEL))
                .measure(Picture.of(size, size, pixels), ROUND.withPhase(0));
        assertThat(disc.centre().distance(new Vector2D(11, 20))).isLessThan(0.01);
        assertThat(disc.diameter()).isEmpty();
    }

    /** Uncorrected, the centroid of 6 px lies 1.2 px sunward at 60°, and 2.2 px at 120°. */
    @ParameterizedTest
    @CsvSource({"6, 0", "6, 60", "6, 120", "3, 60", "3, 120"})
    void aTinyDiscIsNotBiasedTowardTheSun(double diameter, double phase) {
        Camera camera = Camera.pinhole(32, 32, PIXEL);
        double sunward = 0;
        int diameters = 0;
        int trials = 8;
        for (int i = 0; i < trials; i++) {
            Sphere.Law law = i % 2 == 0 ? Sphere.Law.LAMBERT : Sphere.Law.LOMMEL_SEELIGER;
            Sphere sphere = new Sphere(15 + random.nextDouble(), 16.3, diameter, Math.toRadians(phase), i, law);
            Target target = ROUND.withSun(sphere.toSun()).withExpectedDiameter(1.05 * diameter * PIXEL);
            Disc disc =
                    (Disc) new DiscFinder(camera).measure(Sphere.expose(sphere.draw(32, 9, 0.7), 20, random), target);
            Vector2D error = disc.centre().subtract(sphere.centre());
            assertThat(error.getNorm()).isLessThan(4 * disc.sigmaDirection() / PIXEL);
            if (disc.diameter().isPresent()) {
                errors.add(camera, disc, sphere);
                diameters++;
            }
            sunward += error.dotProduct(new Vector2D(Math.cos(i), Math.sin(i))) / trials;
        }
        assertThat(sunward).isCloseTo(0, within(0.1));
        if (diameter < 5) {
            assertThat(diameters).isZero();
        } else {
            assertThat(diameters).isGreaterThanOrEqualTo(trials / 2);
            errors.assertWithin(0.3, 0.08 * diameter);
        }
    }

    /** Three pixels of a 2 × 2 block are lit by chance in about half of these pictures. */
    @Test
    void aSkyThatFlickersByOneCountHoldsNoBody() {
        for (int trial = 0; trial < 10; trial++) {
            float[] pixels = new float[SIZE * SIZE];
            random.ints(pixels.length / 60, 0, pixels.length).forEach(i -> pixels[i] = 1);
            assertThat(new DiscFinder(CAMERA).measure(Picture.of(SIZE, SIZE, pixels), Target.UNKNOWN))
                    .isEqualTo(Refusal.NO_BODY);
        }
    }

    @Test
    void aSmallDiscDrawnInTwoLevelsIsNoFlicker() {
        Sphere flat = new Sphere(100, 90, 7, 0, 0, (incidence, emission) -> 1);
        Disc disc = (Disc)
                new DiscFinder(CAMERA).measure(Picture.of(SIZE, SIZE, flat.draw(SIZE, 1, 0)), ROUND.withPhase(0));
        assertThat(disc.centre().distance(flat.centre())).isLessThan(0.1);
    }
}
