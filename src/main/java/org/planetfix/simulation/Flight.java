package org.planetfix.simulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinatesProvider;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.attitude.PointingState;
import org.planetfix.estimation.Burn;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Navigation;
import org.planetfix.estimation.Navigator;
import org.planetfix.measurements.Sighting;
import org.planetfix.planning.Correction;
import org.planetfix.planning.Guidance;
import org.planetfix.simulation.sensor.DrawnErrors;
import org.planetfix.simulation.sensor.FlownSensor;
import org.planetfix.simulation.sensor.Look;
import org.planetfix.simulation.sensor.PictureStatus;
import org.planetfix.simulation.truth.FlownPath;
import org.planetfix.simulation.truth.Gaussian;
import org.planetfix.sky.Body;
import org.planetfix.sky.LineOfSight;

/**
 * One run of a scenario, with the loop closed: the controller points by the estimate, the sensor sees the truth, and
 * its sightings make the next estimate. It depends on the scenario and the seed alone, and is flown once.
 */
public final class Flight {

    private final Schedule schedule;
    private final Navigation navigation;
    private final PVCoordinatesProvider truth;
    private final Estimate firstGuess;
    private final FlownSensor sensor;
    private final Pilot pilot;
    private final NearMiss nearMiss;
    private final @Nullable Guidance guidance;
    private final @Nullable Engine engine;
    private final double unloadingSigma;
    private final RandomGenerator thrusters;
    private final List<Burn> unloadings = new ArrayList<>();

    /** How far the attitude's history has been flown. */
    private AbsoluteDate now;

    /**
     * Draws the truth and the first guess. They, the sensor and the spacecraft each have random numbers of their own,
     * so that two scenarios that differ in one of them can be compared on the same draws of the others.
     *
     * @throws ImpactException if the truth hits a planet
     */
    public Flight(Scenario scenario, long seed) {
        this(scenario, seed, false);
    }

    /** The flight in which each draw is its mean and nothing is rendered. Errors of a fixed value stay in. */
    public static Flight nominal(Scenario scenario) {
        return new Flight(scenario, 0, true);
    }

    private Flight(Scenario scenario, long seed, boolean nominal) {
        SplittableRandom seeds = new SplittableRandom(seed);
        LongFunction<RandomGenerator> dice = nominal ? unused -> Gaussian.means() : Well19937c::new;
        schedule = scenario.schedule();
        navigation = scenario.navigation();
        now = schedule.start();
        RandomGenerator ofTruth = dice.apply(seeds.nextLong());
        RandomGenerator ofGuess = dice.apply(seeds.nextLong());
        RandomGenerator ofSensor = dice.apply(seeds.nextLong());
        DrawnErrors errors = new DrawnErrors(scenario.sensor().errors(), now, schedule.end(), seeds.nextLong(), dice);
        truth = scenario.truth()
                .fly(now, Engine.endOf(scenario), ofTruth, body -> errors.offset(body, schedule.start()));
        if (scenario.guidance() == null) {
            // An impact is then known at once. A guided flight may still steer clear of it.
            truthAt(schedule.end());
        }
        firstGuess = scenario.firstGuess().draw(truthAt(now), navigation.sky(), ofGuess);
        sensor = new FlownSensor(
                nominal ? scenario.sensor().withoutPictures() : scenario.sensor(),
                navigation,
                this::truthNear,
                ofSensor,
                errors);
        unloadingSigma = scenario.pointing().unloadingSigma();
        thrusters = dice.apply(seeds.nextLong());
        nearMiss = new NearMiss(scenario);
        pilot = new Pilot(scenario, firstGuess, nominal ? OptionalLong.empty() : OptionalLong.of(seeds.nextLong()));
        guidance = scenario.guidance();
        engine = guidance == null
                ? null
                : new Engine(
                        guidance,
                        scenario.world(),
                        (FlownPath) truth,
                        Engine.endOf(scenario),
                        dice.apply(seeds.nextLong()));
    }

    /**
     * The true trajectory, from the start to the last picture. It is for one thread at a time. Each unloading of the
     * wheels changes what lies ahead of it.
     */
    public PVCoordinatesProvider truth() {
        return truth;
    }

    /** A body where it really is at the last picture. Ask only once the flight has been flown. */
    public Body whereabouts(Body body) {
        return sensor.real(body, schedule.end());
    }

    /** What the filter starts from. */
    public Estimate firstGuess() {
        return firstGuess;
    }

    public TimeStampedPVCoordinates truthAt(AbsoluteDate date) {
        return truth.getPVCoordinates(date, navigation.sky().frame());
    }

    /** A wrong clock takes its first or last pictures a little outside the schedule, where there may be no truth. */
    private TimeStampedPVCoordinates truthNear(AbsoluteDate date) {
        AbsoluteDate end = schedule.end();
        AbsoluteDate within = date.isBefore(schedule.start()) ? schedule.start() : date.isAfter(end) ? end : date;
        return truthAt(within).shiftedBy(date.durationFrom(within));
    }

    /** The vector from the true spacecraft to the controller's target, if it has one, in ICRF axes. */
    public Optional<Vector3D> toTarget(PointingState state) {
        return state.target()
                .map(body -> new LineOfSight(navigation.sky(), body, navigation.light())
                        .from(truthAt(state.getDate()), navigation.sky().frame())
                        .toBody());
    }

    /** Flies it from start to end, with a filter that was started from the first guess. */
    public RunResult fly(Navigator navigator, Listener listener) {
        return fly(navigator, listener, correction -> requireNonNull(guidance).command(correction));
    }

    /** The same, with the caller's rule for the burn to fly when a correction has been designed. */
    public RunResult fly(Navigator navigator, Listener listener, Function<Correction, Optional<Burn>> command) {
        Map<PictureStatus, Integer> statuses = new EnumMap<>(PictureStatus.class);
        AbsoluteDate lostSince = null;
        Estimate belief = firstGuess;
        Reckoning reckoning = new Reckoning(navigation, navigator, firstGuess);
        Helm helm = new Helm(guidance, navigation, command, () -> navigator.predict(now), burn -> {
            reckoning.announce(burn);
            requireNonNull(engine).fire(burn);
            listener.commanded(burn);
        });
        int pictures = (int) schedule.size();
        for (int step = 0; step < pictures; step++) {
            AbsoluteDate date = schedule.date(step);
            helm.correctBefore(date);
            Estimate expected = reckoning.at(date);
            if (!turnFor(belief, expected, listener)) {
                statuses.put(PictureStatus.WHEELS_FULL, pictures - step);
                lostSince = now;
                break;
            }

            PointingState pointing = pilot.controller().stateAt(date);
            Look look = sensor.look(pointing, expected);
            listener.looked(pointing, look);
            statuses.merge(look.status(), 1, Integer::sum);
            nearMiss.add(pointing, look.status(), this::truthAt);
            Sighting sighting = look.sighting();
            if (sighting != null) {
                lostSince = null;
            } else if (lostSince == null && look.status() == PictureStatus.MISSED) {
                lostSince = date;
            }

            belief = sighting == null ? expected : reckoning.add(sighting);
            pilot.learn(look, expected, belief);
        }
        helm.correctBefore(AbsoluteDate.FUTURE_INFINITY);
        Steering steering = helm.steering((burn, body) -> requireNonNull(engine).missAfter(burn, whereabouts(body)));
        return new RunResult(
                statuses,
                lostSince,
                statuses.containsKey(PictureStatus.SEEN) ? navigator.finish() : null,
                unloadings,
                nearMiss.shortfall(statuses.containsKey(PictureStatus.SEEN)),
                steering);
    }

    /** Flies the attitude up to the next picture, and tells whether it is still under control. */
    private boolean turnFor(Estimate belief, Estimate expected, Listener listener) {
        double interval = schedule.intervalAt(expected.getDate());
        if (expected.durationFrom(now) > 2 * interval) {
            // Between sessions it rests on its last target, and wakes one interval early to find the next.
            pilot.rest(belief);
            if (!turnUntil(expected.getDate().shiftedBy(-interval), listener)) {
                return false;
            }
        }
        pilot.steer(now, expected);
        return turnUntil(expected.getDate(), listener);
    }

    private boolean turnUntil(AbsoluteDate date, Listener listener) {
        Optional<AbsoluteDate> full = pilot.wheelsFull(now, date);
        AbsoluteDate until = full.orElse(date);
        for (AbsoluteDate unloading : pilot.controller().unloadings(until)) {
            unloadings.add(new Burn(unloading, Vector3D.ZERO, unloadingSigma));
            Vector3D deltaV = Gaussian.vector(unloadingSigma, thrusters);
            if (deltaV.getNorm() > 0 && truth instanceof FlownPath path) {
                path.kick(unloading, deltaV);
            }
        }
        listener.steered(pilot.controller(), now, until);
        now = until;
        return full.isEmpty();
    }
}
