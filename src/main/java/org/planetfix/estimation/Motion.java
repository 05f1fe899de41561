package org.planetfix.estimation;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.MatricesHarvester;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.conversion.PropagatorBuilder;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.measurements.Sighting;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/** How one flight moves between sightings: by its dynamics and its burns, and with a {@link Disturbance}. */
final class Motion {

    /** Of the distance to a planet. Its pull is then linear to three parts in a million. */
    private static final double LINEAR_SHARE = 1e-3;

    /**
     * Between two sightings. Years of cruise take fewer; an estimate that has fallen into a planet would take hours.
     */
    private static final int MAX_FORCE_EVALUATIONS = 30_000;

    /** The position's σ over the range, beyond which simulated flybys showed the estimate being drawn in. */
    private static final double BLIND_SHARE = 0.125;

    private final Navigation settings;
    private final SolarSystem sky;
    private final Optional<Planet> host;
    private final Set<Planet> pulling = EnumSet.allOf(Planet.class);
    private final Disturbance disturbance;

    Motion(Navigation settings, State start) {
        this.settings = settings;
        this.sky = settings.sky();
        this.host = pulling.stream().filter(planet -> rides(start, planet)).findFirst();
        host.ifPresent(pulling::remove);
        List<Planet> unmodelled = settings.noise().selfSized() ? List.copyOf(pulling) : List.of();
        this.disturbance =
                new Disturbance(sky, start.date(), settings.noise(), settings.dynamics(), unmodelled, settings.burns());
    }

    /** Nothing in free flight stays this near a planet and this slow: such an observer is the planet itself. */
    boolean rides(State state, Planet planet) {
        PVCoordinates relative = new PVCoordinates(
                state.coordinates(), sky.body(planet).trajectory().getPVCoordinates(state.date(), sky.frame()));
        double radius = planet.shape().equatorialRadius();
        double distance = Math.max(radius, relative.getPosition().getNorm());
        double escapeSpeed = Math.sqrt(2 * sky.gm(planet) / distance);
        return distance <= radius + 3 * state.positionSigma()
                && relative.getVelocity().getNorm() < 0.1 * escapeSpeed;
    }

    Navigation settings() {
        return settings;
    }

    Disturbance disturbance() {
        return disturbance;
    }

    SolarSystem sky() {
        return sky;
    }

    /** The planet that the observer is inside, if any. Its pull is in neither the dynamics nor the noise. */
    Optional<Planet> host() {
        return host;
    }

    /** How far from the truth the dynamics may be linearised over a step, in m. Only a planet's pull sets a limit. */
    double linearReach(Step step) {
        return settings.dynamics() == Dynamics.KEPLERIAN
                ? Double.POSITIVE_INFINITY
                : pulling.stream()
                        .mapToDouble(planet -> LINEAR_SHARE
                                * Encounter.with(planet, sky, step.state(), step.duration())
                                        .distance())
                        .min()
                        .orElseThrow();
    }

    /**
     * Whether a Keplerian filter has lost the range to a planet that it passes. A direction to that planet alone would
     * then draw the estimate in toward it, with a shrinking σ, so the filter does better to coast.
     */
    boolean isBlindTo(Sighting sighting, Step last) {
        boolean hasRange = sighting.diameter() != null && settings.usesDiameter();
        boolean pullIsNoise =
                settings.dynamics() == Dynamics.KEPLERIAN && settings.noise().selfSized();
        if (hasRange || !pullIsNoise || last.state().positionSigma() < BLIND_SHARE * last.range()) {
            return false;
        }
        return sighting.body().equals(last.sighting().body())
                && (last.direction().blind()
                        || pulling.stream()
                                .anyMatch(planet -> sky.body(planet).equals(sighting.body())
                                        && last.range() < Encounter.sphereOfInfluence(planet, sky, last.date())));
    }

    /** Roughly the work of a filter step over a duration, with a Keplerian one as 1. */
    long effort(double duration) {
        double days = duration / Constants.JULIAN_DAY;
        return Math.round(settings.dynamics() == Dynamics.KEPLERIAN ? 1 + days / 5 : 3 + 3 * days);
    }

    PropagatorBuilder builder(Orbit orbit) {
        return settings.dynamics().builder(sky, orbit, settings.burns(), pulling, MAX_FORCE_EVALUATIONS);
    }

    Prediction predict(State state, AbsoluteDate date) {
        return predict(state, date, state.coordinates(), 0);
    }

    /** A state carried to a date, with the dynamics linearised about the trajectory through a point near it. */
    Prediction predict(State state, AbsoluteDate date, TimeStampedPVCoordinates about, double addedDensity) {
        Course course = course(about, date);
        RealVector offset = state.mean().getSubVector(0, 6).subtract(Cartesian.vector(about));
        RealVector mean = state.mean().copy();
        mean.setSubVector(0, Cartesian.vector(course.end).add(course.transition.operate(offset)));
        return new Prediction(
                state,
                date,
                mean,
                Matrices.padded(course.transition, state.size(), 1),
                Matrices.padded(disturbance.covariance(about, date, addedDensity), state.size(), 0));
    }

    private record Course(PVCoordinates end, RealMatrix transition) {}

    private Course course(TimeStampedPVCoordinates from, AbsoluteDate to) {
        if (settings.dynamics() == Dynamics.KEPLERIAN && settings.burns().isEmpty()) {
            // Setting up a propagator would take several times as long as the answer.
            KeplerArc arc = new KeplerArc(from, sky.sunGm(), to.durationFrom(from.getDate()));
            return new Course(arc.end(), arc.transition());
        }
        Propagator propagator =
                builder(new CartesianOrbit(from, sky.frame(), sky.sunGm())).buildPropagator();
        MatricesHarvester harvester = propagator.setupMatricesComputation("transition", null, null);
        SpacecraftState end = propagator.propagate(to);
        return new Course(end.getPVCoordinates(), harvester.getStateTransitionMatrix(end));
    }
}
