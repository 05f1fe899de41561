package org.planetfix.report.arrival;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.stat.StatUtils;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Navigation;
import org.planetfix.estimation.NavigationException;
import org.planetfix.planning.BPlane;
import org.planetfix.planning.NoEncounterException;
import org.planetfix.report.page.Json;
import org.planetfix.report.page.Remark;
import org.planetfix.report.page.Report;
import org.planetfix.report.page.Words;
import org.planetfix.simulation.Steering;
import org.planetfix.simulation.montecarlo.FinalState;
import org.planetfix.simulation.montecarlo.Trial;
import org.planetfix.sky.Body;
import org.planetfix.sky.EphemerisError;
import org.planetfix.sky.SolarSystem;

/** The arrivals of all the runs of a Monte Carlo: their mean, their spread, and how many each ellipse holds. */
public final class RunArrivals {

    /** In rad. A planet's pole moves by less than this during a flight. */
    private static final double SAME_POLE = 1e-4;

    /**
     * Where one run expects to arrive, and where it does.
     *
     * @param truth B·T and B·R, in m, with the disturbances after the last sighting drawn
     */
    public record Run(BPlane estimated, Vector2D truth) {

        private Vector2D offset() {
            return truth.subtract(estimated.point());
        }

        private double sigmas() {
            return estimated.ellipse().sigmasTo(offset().getX(), offset().getY());
        }
    }

    private final Destination destination;
    private final Map<Long, Run> bySeed = new ConcurrentHashMap<>();
    private final List<Run> runs;
    private final int missing;

    /** Flies each run on to the encounter. The world has the disturbances that the truth meets on the way. */
    public RunArrivals(Destination destination, Navigation navigation, Navigation world, List<Trial> trials) {
        this.destination = destination;

        trials.parallelStream()
                .forEach(trial -> fly(trial, navigation, world).ifPresent(run -> bySeed.put(trial.seed(), run)));
        this.runs = trials.stream().flatMap(trial -> of(trial).stream()).toList();
        this.missing = trials.size() - runs.size();
    }

    /** Empty if the run broke off, or does not come near the body. */
    public Optional<Run> of(Trial trial) {
        return Optional.ofNullable(bySeed.get(trial.seed()));
    }

    private Optional<Run> fly(Trial trial, Navigation navigation, Navigation world) {
        FinalState whole = trial.end();
        if (whole == null) {
            return Optional.empty();
        }
        Body body = destination.body();
        FinalState end = whole.fromBodies().getOrDefault(body.name(), whole);
        Destination goal = whole.fromBodies().containsKey(body.name())
                ? destination.at(body.withEphemerisError(EphemerisError.NONE))
                : destination;
        Steering steering = trial.steering();
        UnaryOperator<Navigation> told = steering == null ? UnaryOperator.identity() : steering::toldTo;
        SolarSystem sky = destination.sky();
        Orbit truth =
                new CartesianOrbit(end.truth(), sky.frame(), end.estimate().getDate(), sky.sunGm());
        try {
            BPlane estimated = goal.from(told.apply(navigation), end.estimate()).plane();
            if (steering != null
                    && steering.body().equals(body.name())
                    && steering.pole().distance(goal.north(truth.getDate())) < SAME_POLE) {
                // A guided run has drawn its true arrival already.
                return Optional.of(new Run(estimated, steering.aim().add(steering.miss())))
                        .filter(run -> !run.truth.isNaN());
            }
            BPlane real = goal.from(told.apply(world), Estimate.of(truth, 0, 0)).plane();
            SplittableRandom random = new SplittableRandom(trial.seed()).split();
            return Optional.of(new Run(
                    estimated, real.point().add(real.ellipse().at(random.nextGaussian(), random.nextGaussian()))));
        } catch (NoEncounterException | NavigationException farOff) {
            return Optional.empty();
        }
    }

    private double spread(ToDoubleFunction<BPlane> figure) {
        return Math.sqrt(StatUtils.variance(
                runs.stream().map(Run::estimated).mapToDouble(figure).toArray()));
    }

    private double rmsError(ToDoubleFunction<Vector2D> axis) {
        return Math.sqrt(
                StatUtils.sumSq(runs.stream().map(Run::offset).mapToDouble(axis).toArray()) / runs.size());
    }

    private long within(double sigmas) {
        return runs.stream().filter(run -> run.sigmas() <= sigmas).count();
    }

    public void addTo(Report report) {
        if (missing > 0) {
            report.add(new Remark(
                    "no-arrival",
                    false,
                    "There is no B-plane at " + destination.body() + " for " + Words.count(missing) + " of "
                            + Words.count(missing + runs.size(), "run")
                            + ", which broke off or do not come near it."));
        }
        if (runs.isEmpty()) {
            return;
        }
        BPlane mean = BPlane.mean(runs.stream().map(Run::estimated).toList());
        report.say("On the mean of " + Words.count(runs.size(), "run") + ": " + destination.inWords(mean)
                + " From run to run, B·T spreads by " + Words.length(spread(BPlane::bDotT)) + " and B·R by "
                + Words.length(spread(BPlane::bDotR))
                + " (1σ). Their own ellipses hold " + Words.count(within(3)) + " of "
                + Words.count(runs.size(), "arrival") + ", where 98.9% are expected.");
        double timeSpread = spread(plane -> plane.closestApproach().durationFrom(mean.closestApproach()));
        Json json = destination
                .json(mean)
                .with("b_dot_t_spread_km", spread(BPlane::bDotT) / 1e3)
                .with("b_dot_r_spread_km", spread(BPlane::bDotR) / 1e3)
                .with("closest_approach_spread_s", timeSpread)
                .with("b_dot_t_error_km", rmsError(Vector2D::getX) / 1e3)
                .with("b_dot_r_error_km", rmsError(Vector2D::getY) / 1e3)
                .with("runs_compared", runs.size());
        for (int sigmas = 1; sigmas <= 3; sigmas++) {
            json.put("fraction_within_" + sigmas + "_sigma", (double) within(sigmas) / runs.size());
        }
        report.put("arrival", json).draw(page -> {
            BPlanePlots plots = new BPlanePlots(destination.body(), mean);
            plots.addRuns(runs.stream().map(Run::truth), runs.stream().map(Run::offset));
            String flown = "The mean of the runs' last estimates and of their covariances, each";
            destination.section(page, flown, mean).plots(plots.all());
        });
    }
}
