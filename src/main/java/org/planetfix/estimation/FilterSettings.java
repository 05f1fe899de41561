package org.planetfix.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.orekit.forces.ForceModel;
import org.orekit.propagation.Propagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.ParameterDriver;
import org.planetfix.estimation.errors.ErrorModel;
import org.planetfix.estimation.filter.AugmentedState;
import org.planetfix.estimation.filter.Divergence;
import org.planetfix.estimation.filter.FilterModel;
import org.planetfix.estimation.filter.Knowledge;
import org.planetfix.estimation.filter.Prediction;
import org.planetfix.estimation.motion.BurnSchedule;
import org.planetfix.estimation.motion.Encounter;
import org.planetfix.estimation.motion.Motion;
import org.planetfix.estimation.motion.ProcessNoiseModel;
import org.planetfix.estimation.motion.ProcessNoiseModel.Sizing;
import org.planetfix.estimation.motion.UserForces;
import org.planetfix.sky.LightModel;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/** The values behind a {@link Navigation}. They are changed only while they are a fresh copy. */
final class FilterSettings implements Cloneable {

    final SolarSystem sky;
    Dynamics dynamics = Dynamics.AUTO;
    LightModel light = LightModel.ASTROMETRIC;
    boolean usesDiameter = true;
    Sizing noise = Sizing.SELF_SIZED;
    List<Burn> burns = List.of();
    /** Those among the burns that were announced once the flight had begun. */
    List<Burn> lateBurns = List.of();

    List<ForceModel> forces = List.of();
    double mass = Propagator.DEFAULT_MASS;
    List<Planet> pulling = List.of(Planet.values());
    double areaToMass;
    boolean centreOfLight;
    ErrorModel errors = ErrorModel.USUAL;
    Map<String, Double> parameters = Map.of();
    boolean sizesErrors = true;
    boolean smooths;

    /** It is made from the burns when it is first needed. It is immutable, so threads may race to make it. */
    private transient @Nullable BurnSchedule schedule;

    FilterSettings(SolarSystem sky) {
        this.sky = sky;
    }

    FilterSettings changed(Consumer<FilterSettings> change) {
        try {
            FilterSettings copy = (FilterSettings) clone();
            copy.schedule = null;
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    /** All that the filter assumes of the flight that has this first guess. */
    FilterModel model(AugmentedState start) {
        Motion motion = motion(start.date());
        Planet host = pulling.stream()
                .filter(planet -> start.rides(planet, sky))
                .findFirst()
                .orElse(null);
        return new FilterModel(
                host == null ? motion : motion.without(host),
                light,
                usesDiameter,
                centreOfLight,
                errors.withThrustOf(motion),
                host);
    }

    private Motion motion(AbsoluteDate start) {
        List<String> estimated = new ArrayList<>();
        for (ForceModel force : forces) {
            for (ParameterDriver driver : force.getParametersDrivers()) {
                if (parameters.containsKey(driver.getName()) && !estimated.contains(driver.getName())) {
                    estimated.add(driver.getName());
                }
            }
        }
        if (schedule == null) {
            schedule = new BurnSchedule(burns, lateBurns);
        }
        return new Motion(
                sky,
                dynamics,
                pulling,
                schedule,
                areaToMass,
                new UserForces(forces, mass, estimated),
                new ProcessNoiseModel(start, noise),
                null);
    }

    /** An estimate that a filter made keeps that filter's errors. Any other gets those that are stated here. */
    Propagation propagate(Estimate estimate, AbsoluteDate date) {
        AugmentedState given = AugmentedState.of(estimate, sky);
        FilterModel model = estimate.origin() instanceof Knowledge known
                ? known.model().with(motion(given.date()).after(known.model().motion()))
                : model(given);
        AugmentedState start = estimate.origin() instanceof Knowledge ? given : given.withPriors(model.errors());
        Prediction way = Divergence.check(date, sky, Prediction::state, () -> model.prediction(start, date));
        Propagation.Impact impact = way.leg().passes().stream()
                .filter(pass -> pass.altitude() < 0)
                .map(pass -> new Propagation.Impact(pass.planet(), pass.date()))
                .findFirst()
                .orElse(null);
        Planet braking = way.leg().passes().stream()
                .filter(pass -> Encounter.misleads(pass.drag(), pass.variance())
                        && !model.motion().forces().hasDrag())
                .map(Encounter::planet)
                .findFirst()
                .orElse(null);
        return new Propagation(
                new Knowledge(model, way.state(), Knowledge.measuredUntil(estimate)).estimate(),
                way.leg().transition(),
                way.leg().noise(),
                impact,
                braking);
    }
}
