package org.planetfix.estimation.motion;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.estimation.Dynamics;
import org.planetfix.estimation.motion.BurnSchedule.Thrust;
import org.planetfix.sky.Centre;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/**
 * All that acts on the spacecraft about one centre, besides the centre's pull as a point and the user's forces. These
 * are the forces of {@link Forces#about}, with their gradient in closed form, since automatic differentiation would
 * take most of a filter's time. Keplerian motion leaves the gravity among them to the process noise.
 */
final class Perturbations {

    /** In s. Mercury's pull on the Sun, and the Moon's on the Earth, turn by less than a radian in this time. */
    static final double LONGEST_STEP = 4 * Constants.JULIAN_DAY;

    /** A step covers at most this share of the distance to any body, so that no flyby is stepped over. */
    private static final double SHARE_OF_A_PASS = 0.35;

    /**
     * The share of a field's noise that acts along the velocity. A field gives back the energy that it takes, but for
     * what the planet's turning carries off, and white noise would not.
     */
    private static final double WORKING_SHARE = 0.1;

    /**
     * The forces at one place.
     *
     * @param acceleration in m/s²
     * @param gradient its derivative with respect to the position, 3 × 3
     * @param density of the white noise that stands for what is left out, in m²/s³
     * @param alongTrack the same along the velocity, where it is smaller
     */
    record Sample(Vector3D acceleration, PackedMatrix gradient, double density, double alongTrack) {}

    /** A third body, relative to the centre. One that does not pull the spacecraft still accelerates the centre. */
    private record Mass(PVCoordinates state, double gm, double radius, boolean pulls) {}

    private final Motion motion;
    private final Centre centre;
    private final ForceErrors errors;
    private final AbsoluteDate start;
    private final Thrust thrust;
    private final boolean hasGravity;
    private final @Nullable PlanetField field;
    private @Nullable Function<TimeStampedPVCoordinates, Vector3D> sunlight;

    /** The third bodies at the last date that was asked for. */
    private List<Mass> bodies = List.of();

    private AbsoluteDate bodiesDate = AbsoluteDate.PAST_INFINITY;

    /** With the errors as they are at the start of a leg. */
    Perturbations(Motion motion, Centre centre, ForceErrors errors, AbsoluteDate start, Thrust thrust) {
        this.motion = motion;
        this.centre = centre;
        this.errors = errors;
        this.start = start;
        this.thrust = thrust;
        this.hasGravity = motion.dynamics() == Dynamics.N_BODY;
        this.field = centre.planet()
                .map(planet -> new PlanetField(motion.sky(), planet))
                .orElse(null);
    }

    Centre centre() {
        return centre;
    }

    /** At a state about the centre. */
    Sample at(TimeStampedPVCoordinates state) {
        ProcessNoiseModel noise = motion.noise();
        double elapsed = Math.abs(state.getDate().durationFrom(noise.start()));
        Vector3D position = state.getPosition();
        PackedMatrix gradient = new PackedMatrix(3, 3);
        Vector3D gravity = Vector3D.ZERO;
        double leftOut = 0;
        for (Mass body : thirdBodies(state.getDate())) {
            Vector3D fromCentre = body.state.getPosition();
            Vector3D toBody = fromCentre.subtract(position);
            double distance = Math.max(body.radius, toBody.getNorm());
            double tide = body.pulls ? body.gm / (distance * distance * distance) : 0;
            Vector3D pull = new Vector3D(tide, toBody, -body.gm / cube(fromCentre), fromCentre);
            if (hasGravity) {
                gravity = gravity.add(pull);
                addTide(gradient, tide, toBody);
            } else if (body.pulls) {
                double speed = body.state.getVelocity().distance(state.getVelocity());
                leftOut += 2 * pull.getNormSq() * Math.min(distance / speed, elapsed);
            }
        }
        double harmonics = field == null ? 0 : field.densityOfHarmonics(state);
        if (field != null) {
            Vector3D pull = field.pull(state.getDate(), position, hasGravity ? gradient : null);
            gravity = hasGravity ? gravity.add(pull) : gravity;
            leftOut += harmonics
                    + field.densityOfMoons(position.getNorm())
                    + (hasGravity ? 0 : 2 * pull.getNormSq() * Math.min(passTime(state, centre.gm(), 0), elapsed));
        }
        double density =
                thrust.density() + noise.sizing().density() + (noise.sizing().selfSized() ? leftOut : 0);
        double spared = noise.sizing().selfSized() ? (1 - WORKING_SHARE) * harmonics : 0;
        return new Sample(gravity.add(push(state)), gradient, density, density - spared);
    }

    /** The forces other than gravity. Their gradients are too small to matter. */
    private Vector3D push(TimeStampedPVCoordinates state) {
        double areaToMass = motion.areaToMass() + errors.areaToMass();
        double faded = Math.exp(-Math.abs(state.getDate().durationFrom(start)) / errors.accelerationTime());
        Vector3D sum = new Vector3D(
                1, thrust.acceleration(), errors.thrustScale(), thrust.scaled(), faded, errors.acceleration());
        return areaToMass == 0 ? sum : sum.add(areaToMass, light(state));
    }

    /** The acceleration by light pressure for 1 m²/kg, in the centre's shadow or out of it. */
    Vector3D light(TimeStampedPVCoordinates state) {
        if (sunlight == null) {
            sunlight = Forces.sunlight(motion.sky(), centre);
        }
        return sunlight.apply(state).scalarMultiply(Motion.REFLECTIVITY);
    }

    /** The time over which the forces are smooth enough for a quadrature of four nodes, in s. */
    double longestStep(TimeStampedPVCoordinates state) {
        double pass = passTime(state, centre.gm(), 0);
        for (Mass body : thirdBodies(state.getDate())) {
            if (body.pulls) {
                pass = Math.min(pass, passTime(new PVCoordinates(body.state, state), body.gm, body.radius));
            }
        }
        double thrustTime =
                Math.sqrt(state.getPosition().getNorm() / thrust.acceleration().getNorm());
        double step = Math.min(LONGEST_STEP, SHARE_OF_A_PASS * Math.min(pass, thrustTime));
        return field == null ? step : field.longestStep(state, step);
    }

    /** The time in which the way to a body changes by its own length, whether by the speed or by a fall. */
    private static double passTime(PVCoordinates relative, double gm, double radius) {
        double distance = Math.max(radius, relative.getPosition().getNorm());
        return distance / Math.sqrt(Math.max(relative.getVelocity().getNormSq(), gm / distance));
    }

    private List<Mass> thirdBodies(AbsoluteDate date) {
        if (date.equals(bodiesDate)) {
            return bodies;
        }
        SolarSystem sky = motion.sky();
        PVCoordinates sun = centre.relative(new TimeStampedPVCoordinates(date, PVCoordinates.ZERO));
        bodies = new ArrayList<>();
        if (field != null) {
            bodies.add(new Mass(sun, sky.sunGm(), Constants.SUN_RADIUS, true));
        }
        for (Planet planet : Planet.values()) {
            if (field == null || planet != field.planet()) {
                PVCoordinates state = sky.body(planet).trajectory().getPVCoordinates(date, sky.frame());
                bodies.add(new Mass(
                        field == null ? state : new PVCoordinates(1, state, 1, sun),
                        sky.gm(planet),
                        planet.shape().equatorialRadius(),
                        motion.planets().contains(planet)));
            }
        }
        bodiesDate = date;
        return bodies;
    }

    private static void addTide(PackedMatrix gradient, double tide, Vector3D toBody) {
        double[] u = toBody.toArray();
        double scale = 3 * tide / toBody.getNormSq();
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                gradient.addToEntry(i, j, scale * u[i] * u[j] - (i == j ? tide : 0));
            }
        }
    }

    private static double cube(Vector3D vector) {
        return vector.getNormSq() * vector.getNorm();
    }
}
