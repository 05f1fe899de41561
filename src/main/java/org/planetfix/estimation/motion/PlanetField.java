package org.planetfix.estimation.motion;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.sky.GravityField;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/** The pull of a planet and its moons beyond that of one point, and the noise for what is not known of it. */
final class PlanetField {

    /** In m/s². A degree whose pull is smaller moves a spacecraft by less than a metre in a day. */
    private static final double NEGLIGIBLE = 1e-10;

    /** The gradient is for the transition matrix, which needs no finer terms than these. */
    private static final int GRADIENT_DEGREE = 4;

    /** A step crosses at most this phase of the field's shortest wave, in rad. */
    private static final double LONGEST_PHASE = 5;

    /** The sum of Kaula's rule stops here, where it has nearly all of its value even at the surface. */
    private static final int LAST_DEGREE = 200;

    /** A moon whose place is not known, with its GM in m³/s² and the radius of its orbit in m. */
    private record Moon(double gm, double orbit) {

        /** It goes smoothly from 1 well inside the moon's orbit to 0 well outside. */
        double inside(double distance) {
            double ratio = distance * distance / (orbit * orbit);
            return 1 / (1 + ratio * ratio);
        }
    }

    private final Planet planet;
    private final GravityField field;
    private final double gm;
    private final double radius;
    private final List<Moon> moons;

    PlanetField(SolarSystem sky, Planet planet) {
        this.planet = planet;
        this.field = sky.gravity(planet);
        this.gm = sky.gm(planet);
        this.radius = field.harmonics().getAe();
        this.moons = moonsOf(planet);
    }

    /** The large ones from the inside out, in rounded figures. The ephemeris counts their masses with the planet's. */
    private static List<Moon> moonsOf(Planet planet) {
        return switch (planet) {
            case JUPITER ->
                List.of(
                        new Moon(5.96e12, 4.22e8),
                        new Moon(3.20e12, 6.71e8),
                        new Moon(9.89e12, 1.070e9),
                        new Moon(7.18e12, 1.883e9));
            case SATURN -> List.of(new Moon(1.1e11, 3.4e8), new Moon(1.5e11, 5.27e8), new Moon(8.98e12, 1.222e9));
            case URANUS -> List.of(new Moon(1.7e11, 2.3e8), new Moon(4.3e11, 5.1e8));
            case NEPTUNE -> List.of(new Moon(1.43e12, 3.55e8));
            case PLUTO -> List.of(new Moon(1.06e11, 1.96e7));
            case MERCURY, VENUS, EARTH, MOON, MARS -> List.of();
        };
    }

    /** In m: beyond this a spacecraft no longer follows the planet's wobble. It is infinite if there is none. */
    static double reachOfTheMoons(Planet planet) {
        List<Moon> moons = moonsOf(planet);
        return moons.isEmpty() ? Double.POSITIVE_INFINITY : moons.get(moons.size() - 1).orbit;
    }

    Planet planet() {
        return planet;
    }

    /** In m/s², at a position about the planet in ICRF axes. Its gradient is added to a matrix, if one is given. */
    Vector3D pull(AbsoluteDate date, Vector3D position, @Nullable PackedMatrix gradient) {
        // Only a poor estimate gets this deep, and the series has no meaning there.
        if (position.getNorm() < 0.9 * radius) {
            return Vector3D.ZERO;
        }
        Rotation toBody = toBody(date);
        int degree = degreeAt(position.getNorm());
        Vector3D pull = pull(date, toBody, position, degree);
        if (gradient != null) {
            int low = Math.min(degree, GRADIENT_DEGREE);
            Vector3D here = low == degree ? pull : pull(date, toBody, position, low);
            double step = 1e-7 * position.getNorm();
            List<Vector3D> axes = List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K);
            for (int j = 0; j < 3; j++) {
                double[] change = pull(date, toBody, position.add(step, axes.get(j)), low)
                        .subtract(here)
                        .toArray();
                // The gradient of a potential is symmetric, which keeps the transition matrix symplectic.
                for (int i = 0; i < 3; i++) {
                    gradient.addToEntry(i, j, change[i] / step / 2);
                    gradient.addToEntry(j, i, change[i] / step / 2);
                }
            }
        }
        return pull;
    }

    private Vector3D pull(AbsoluteDate date, Rotation toBody, Vector3D position, int degree) {
        double distance = position.getNorm();
        double outside = 0;
        for (Moon moon : moons) {
            outside += moon.gm * moon.inside(distance);
        }
        // A moon does not pull inward, on average, on what is inside its orbit.
        Vector3D sum = position.scalarMultiply(outside / (distance * distance * distance));
        if (degree < 2) {
            return sum;
        }
        double[] own = field.attraction(degree)
                .gradient(date, toBody.applyTo(position), field.harmonics().getMu());
        return sum.add(toBody.applyInverseTo(new Vector3D(own)));
    }

    private Rotation toBody(AbsoluteDate date) {
        return field.bodyFrame().getTransformProvider().getStaticTransform(date).getRotation();
    }

    /** The highest degree that is worth evaluating. The bulge is far above Kaula's rule, so the first always are. */
    private int degreeAt(double distance) {
        int most = field.harmonics().getMaxDegree();
        if (field.harmonics().getMaxOrder() == 0) {
            return most;
        }
        int degree = Math.min(most, GRADIENT_DEGREE);
        double size = field.kaula() * gm / (distance * distance) * Math.pow(radius / distance, degree + 1);
        for (; degree < most && size > NEGLIGIBLE; degree++) {
            size *= radius / distance;
        }
        return degree;
    }

    /**
     * In m²/s³ on each axis. By Kaula's rule, degree n pulls with a mean square of (μ/r²)²·(R/r)²ⁿ·(n + 1)·(2n +
     * 1)²·K²/n⁴, for the time π·r/(n·v) of crossing half a wave.
     */
    double densityOfHarmonics(PVCoordinates state) {
        double distance = Math.max(radius, state.getPosition().getNorm());
        double ratio = radius * radius / (distance * distance);
        int first = Math.max(2, field.harmonics().getMaxOrder() + 1);
        double sum = 0;
        double power = Math.pow(ratio, first);
        for (double n = first; n <= LAST_DEGREE && power > 1e-3 * sum; n++) {
            sum += power * (n + 1) * (2 * n + 1) * (2 * n + 1) / (n * n * n * n * n);
            power *= ratio;
        }
        double pull = field.kaula() * gm / (distance * distance);
        return pull * pull * sum / 3 * Math.PI * distance / speed(state);
    }

    /**
     * A moon pulls about as hard as on the planet, for a radian of its orbit, and from outside only by its tide. But
     * among the moons the motion is about the planet itself, which every one of them shakes.
     */
    double densityOfMoons(double distance) {
        double shaken = !moons.isEmpty() && distance <= moons.get(moons.size() - 1).orbit ? 1 : 0;
        double density = 0;
        for (Moon moon : moons) {
            double own = moon.gm / (moon.orbit * moon.orbit) * Math.max(shaken, 2 * moon.inside(distance));
            density += 2 * own * own / 3 * moon.orbit * Math.sqrt(moon.orbit / gm);
        }
        return density;
    }

    /** A step, in s, shortened to follow the field's waves. Inside the planet there is nothing to follow. */
    double longestStep(TimeStampedPVCoordinates state, double step) {
        double distance = state.getPosition().getNorm();
        if (distance < 0.9 * radius) {
            return Math.max(step, 0.05 * radius * Math.sqrt(radius / gm));
        }
        int degree = Math.max(1, degreeAt(distance));
        double longest = LONGEST_PHASE * distance / (degree * speed(state));
        // The terms that turn with the planet are at least as large as Kaula's rule has those of degree 2.
        if (field.harmonics().getMaxOrder() > 0
                && field.kaula() * gm * radius * radius / Math.pow(distance, 4) > NEGLIGIBLE) {
            double spin = field.bodyFrame()
                    .getTransformProvider()
                    .getTransform(state.getDate())
                    .getRotationRate()
                    .getNorm();
            longest = LONGEST_PHASE / (degree * (spin + speed(state) / distance));
        }
        return Math.min(step, longest);
    }

    /** No less than that of a circular orbit, in m/s. */
    private double speed(PVCoordinates state) {
        return Math.sqrt(Math.max(
                state.getVelocity().getNormSq(), gm / state.getPosition().getNorm()));
    }
}
