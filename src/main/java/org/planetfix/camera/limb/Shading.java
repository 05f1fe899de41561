package org.planetfix.camera.limb;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.planetfix.camera.Camera;
import org.planetfix.camera.model.Appearance;
import org.planetfix.camera.model.Outline;
import org.planetfix.camera.model.Scattering;
import org.planetfix.camera.pixels.Pixels;
import org.planetfix.camera.pixels.Quantiles;

/** The brightness over a whole disc, which tells where the Sun is and which law the surface follows. */
final class Shading {

    private static final int SAMPLES = 400;
    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

    /** The surface's normal in the outline's axes, with z toward the camera, and the brightness above the sky's. */
    private record Sample(double x, double y, double z, double emission, double light) {

        double incidence(Vector3D toSun) {
            return x * toSun.getX() + y * toSun.getY() + z * toSun.getZ();
        }
    }

    private final List<Sample> samples = new ArrayList<>();

    Shading(Pixels picture, Camera camera, Outline outline, double sky) {
        // An even spiral over the hemisphere crowds toward the limb, where a thin crescent or a thin shadow lies.
        double nearestLimb = Math.sqrt(Math.min(0.3, 2 / outline.pixelRadius(camera)));
        Vector3D right = outline.toward(0);
        Vector3D down = outline.toward(Math.PI / 2);
        for (int i = 0; i < SAMPLES; i++) {
            double emission = nearestLimb + (1 - nearestLimb) * (i + 0.5) / SAMPLES;
            double sinEmission = Math.sqrt(1 - emission * emission);
            double angle = i * GOLDEN_ANGLE;
            // The ray to that point is aside of the centre by an angle with this sine and this cosine.
            double limb = outline.radius(angle);
            double sin = sinEmission * limb / Math.sqrt(1 + limb * limb);
            double cos = Math.sqrt(1 - sin * sin);
            double x = Math.cos(angle);
            double y = Math.sin(angle);
            double reach = sin / cos;
            Vector3D ray = new Vector3D(1, outline.centre(), reach * x, right, reach * y, down);
            double light = picture.nearest(camera.project(ray)) - sky;
            if (camera.sees(ray) && !Double.isNaN(light)) {
                double aside = sinEmission * cos - emission * sin;
                samples.add(new Sample(x * aside, y * aside, emission * cos + sinEmission * sin, emission, light));
            }
        }
    }

    /** The best match near a guess, by a pattern search. A parameter whose step is zero stays as it is. */
    Appearance refine(Appearance guess, double phaseStep, double sunAngleStep) {
        Appearance best = guess;
        double bestMatch = match(best);
        double[] sizes = {0, 0.25, phaseStep, sunAngleStep};
        for (double scale = 1; scale > 0.03; ) {
            Appearance before = best;
            for (int k = 0; k < 2 * sizes.length; k++) {
                Appearance trial = best.plus(k / 2, (k % 2 == 0 ? scale : -scale) * sizes[k / 2]);
                boolean allowed = sizes[k / 2] > 0 && trial.lambertShare() >= 0 && trial.lambertShare() <= 1;
                double match = allowed ? match(trial) : 0;
                if (match > bestMatch) {
                    best = trial;
                    bestMatch = match;
                }
            }
            scale /= best.equals(before) ? 2 : 1;
        }
        return best;
    }

    /** The share of the bright samples that are as bright as the brightest: next to none, unless they saturate. */
    double saturatedShare() {
        double top = samples.stream().mapToDouble(Sample::light).max().orElse(0);
        long bright = samples.stream().filter(s -> s.light() > top / 4).count();
        return (samples.stream().filter(s -> s.light() == top).count() - 1.0) / Math.max(1, bright);
    }

    /** The light where the Sun's height above the horizon has a sine between two values. */
    Quantiles light(Appearance appearance, double lowest, double highest) {
        Vector3D toSun = appearance.toSun();
        return new Quantiles(samples.stream()
                .filter(s -> s.incidence(toSun) >= lowest && s.incidence(toSun) <= highest)
                .mapToDouble(Sample::light));
    }

    /** The cosine between the samples and the model, as vectors: 1 for a perfect match at any exposure. */
    double match(Appearance appearance) {
        Vector3D toSun = appearance.toSun();
        double product = 0;
        double modelSquares = Double.MIN_NORMAL;
        double lightSquares = 0;
        for (Sample sample : samples) {
            double incidence = sample.incidence(toSun);
            double model = Scattering.brightness(appearance.lambertShare(), incidence, sample.emission());
            product += model * sample.light();
            modelSquares += model * model;
            lightSquares += sample.light() * sample.light();
        }
        return product > 0 ? product / Math.sqrt(modelSquares * lightSquares) : 0;
    }
}
