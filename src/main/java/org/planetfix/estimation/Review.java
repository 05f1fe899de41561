package org.planetfix.estimation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hipparchus.exception.MathRuntimeException;
import org.orekit.errors.OrekitException;
import org.planetfix.estimation.Entry.Gate;
import org.planetfix.estimation.Entry.Part;
import org.planetfix.measurements.Sighting;

/**
 * Second thoughts about the latest sightings. A filter decides at once, and can be wrong in four ways that show only
 * later: it linearised far from the truth, it took in an outlier, the orbit changed, or its start was wrong. Hindsight
 * proposes other accounts, Orekit's filter is run again under each, and the likeliest is kept. Every run takes each
 * sighting once.
 */
final class Review {

    /**
     * A run whose linearisation has not settled to this share of the range fits the tangents, and not the sightings.
     */
    static final double MAX_STRAIN = 0.05;

    private static final int MAX_ROUNDS = 12;
    private static final int MAX_LINEARISATIONS = 10;
    private static final int MAX_OUTLIERS_AT_ONCE = 4;
    private static final int MAX_BURNS_UNDONE = 3;

    /**
     * Sightings that nothing explains must not hold the filter up, so trials get only so many Keplerian steps' worth of
     * work.
     */
    private static final long FREE_STEPS = 60_000;

    private static final long STEPS_PER_SIGHTING = 5;

    private static final long STEPS_PER_FAILURE = 5000;

    private final Motion motion;
    private long stepsRun;
    private int sizeAtLastFix;

    Review(Motion motion) {
        this.motion = motion;
    }

    /** The likeliest account of an arc's sightings, which are the last of {@code flown} in all. */
    Arc of(Arc arc, long flown) {
        Arc best = attempt(() -> relinearised(arc)).orElse(arc);
        for (int round = 0; round < MAX_ROUNDS && mayGoOn(flown); round++) {
            Arc current = best;
            Optional<Arc> better = proposals(current, flown == arc.steps().size()).stream()
                    .flatMap(plan ->
                            mayGoOn(flown) ? attempt(() -> relinearised(run(current, plan))).stream() : Stream.empty())
                    .filter(trial -> trial.strain() < MAX_STRAIN && burnsArePlausible(trial))
                    .min(Comparator.comparingDouble(Arc::cost))
                    .filter(trial -> trial.cost() < current.cost() - 1);
            if (better.isEmpty()) {
                break;
            }
            best = better.get();
            Log.debug(() -> describe(current, better.get()));
        }
        return best;
    }

    private boolean mayGoOn(long flown) {
        return stepsRun < FREE_STEPS + STEPS_PER_SIGHTING * flown * motion.effort(0);
    }

    /** A burn far beyond its own allowance is the filter tearing itself apart to fit nonsense. */
    private static boolean burnsArePlausible(Arc arc) {
        return arc.plan().kicks().stream()
                .allMatch(
                        kick -> arc.hindsight().deltaV(kick, arc.steps().size()).getNorm() < 6 * kick.sigma());
    }

    private String describe(Arc old, Arc better) {
        return String.format(
                Locale.ROOT,
                "At %s, another account of the last %d sightings cuts -2 ln likelihood by %.1f: %d directions rejected,"
                        + " %d burns, the start %s",
                Dates.utc(better.end().date(), motion.sky()),
                better.steps().size(),
                old.cost() - better.cost(),
                better.steps().stream().filter(step -> !step.direction().used()).count(),
                better.plan().kicks().size(),
                better.startDoubted() ? "widened" : "kept");
    }

    private List<Plan> proposals(Arc arc, boolean fromFirstGuess) {
        Plan plan = arc.plan();
        List<Plan> plans = new ArrayList<>(jumps(arc, plan));
        arc.hindsight().worstOutlier().ifPresent(place -> plans.add(plan.with(List.of(place), Gate.SHUT)));
        List<List<Place>> suspects = Streaks.suspects(arc.steps());
        for (List<Place> streak : suspects) {
            attempt(() -> ifRight(arc, streak)).ifPresent(plans::addAll);
        }
        List<Kick> open = plan.kicks().stream()
                .filter(kick -> !kick.after().isBefore(arc.start().date()))
                .toList();
        if (!open.isEmpty()) {
            attempt(() -> inPlaceOf(open.get(open.size() - 1), arc, suspects)).ifPresent(plans::addAll);
        }
        // A run of bad sightings can pass for a few burns: out to them, and back.
        Plan fewer = plan;
        for (int i = open.size() - 1; i >= Math.max(0, open.size() - MAX_BURNS_UNDONE); i--) {
            fewer = fewer.without(open.get(i));
            plans.add(fewer);
            plans.add(fewer.with(Streaks.slotFrom(open.get(i).before(), arc.steps()), Gate.SHUT));
        }
        int size = arc.steps().size();
        long used = arc.steps().stream().filter(step -> step.direction().used()).count();
        if (fromFirstGuess && !suspects.isEmpty() && 2 * used < size && size >= 2 * sizeAtLastFix) {
            sizeAtLastFix = size;
            attempt(() -> afresh(arc)).ifPresent(plans::add);
        }
        return plans.stream().distinct().toList();
    }

    /** A plan with each jump that a run gives evidence for. */
    private static List<Plan> jumps(Arc evidence, Plan plan) {
        List<Plan> plans = new ArrayList<>();
        JumpSearch.burn(evidence).ifPresent(kick -> plans.add(plan.with(kick)));
        JumpSearch.wrongStart(evidence).ifPresent(start -> plans.add(plan.from(start)));
        return plans;
    }

    /** What else must be wrong, if these rejected measurements are right. */
    private List<Plan> ifRight(Arc arc, List<Place> suspects) {
        Plan plan = arc.plan();
        Arc forced = run(arc, plan.with(suspects, Gate.OPEN));
        List<Plan> plans = new ArrayList<>(jumps(forced, plan));

        if (suspects.stream().map(place -> arc.steps().get(place.index())).anyMatch(this::mayBeNonlinear)) {
            forced = relinearised(forced);
        }
        List<Place> outliers = new ArrayList<>();
        while (outliers.size() < MAX_OUTLIERS_AT_ONCE
                && forced.hindsight().worstOutlier().isPresent()) {
            outliers.add(forced.hindsight().worstOutlier().orElseThrow());
            forced = run(forced, forced.plan().with(outliers, Gate.SHUT));
        }
        outliers.removeAll(suspects);
        plans.add(forced.plan().with(suspects, Gate.TESTED).with(outliers, Gate.SHUT));
        return plans;
    }

    private boolean mayBeNonlinear(Step step) {
        return 3 * step.state().positionSigma() > linearReach(step);
    }

    private double linearReach(Step step) {
        return Math.min(step.linearReach(), motion.linearReach(step));
    }

    /** With a burn that was assumed earlier placed and sized anew from the sightings since. */
    private List<Plan> inPlaceOf(Kick kick, Arc arc, List<List<Place>> suspects) {
        Plan without = arc.plan().without(kick);
        Plan forced = without.map((index, entry) -> {
            Step step = arc.steps().get(index);
            if (!step.date().isAfter(kick.after())) {
                return entry;
            }
            Entry asBefore = entry.withReference(arc.hindsight().reference(index));
            for (Part part : Part.values()) {
                Correction correction = step.correction(part);
                asBefore = asBefore.with(part, correction != null && correction.used() ? Gate.OPEN : Gate.SHUT);
            }
            return asBefore;
        });
        List<Place> alsoForced = suspects.stream().flatMap(List::stream).toList();
        return jumps(run(arc, forced.with(alsoForced, Gate.OPEN)), without);
    }

    /** From the sightings alone, for a first guess too far off to be linearised about. */
    private Plan afresh(Arc arc) {
        List<Sighting> sightings = arc.steps().stream().map(Step::sighting).toList();
        Navigation settings = motion.settings();
        State start = State.of(
                settings.firstFix(sightings),
                motion.sky(),
                settings.cameraErrors().sigmas());
        return new Plan(start, true, sightings.stream().map(Entry::of).toList());
    }

    /** Gauss–Newton on the whole arc: runs it about its smoothed trajectory until that stays put. */
    private Arc relinearised(Arc arc) {
        Arc current = arc;
        for (int i = 0; i < MAX_LINEARISATIONS; i++) {
            Arc last = current;
            Plan plan = last.plan()
                    .map((index, entry) -> last.hindsight().offset(index)
                                    > linearReach(last.steps().get(index))
                            ? entry.withReference(last.hindsight().reference(index))
                            : entry);
            if (last.firstChangeIn(plan) == last.steps().size()) {
                break;
            }
            current = run(last, plan);
        }
        return current;
    }

    private Arc run(Arc arc, Plan plan) {
        for (Step step :
                arc.steps().subList(arc.firstChangeIn(plan), arc.steps().size())) {
            stepsRun += motion.effort(step.duration());
        }
        return arc.rerun(plan);
    }

    /** A wrong account can send the filter anywhere, even out of the ephemeris. Then it is simply not the one. */
    private <T> Optional<T> attempt(Supplier<T> trial) {
        try {
            return Optional.of(trial.get());
        } catch (NavigationException | OrekitException | MathRuntimeException e) {
            stepsRun += STEPS_PER_FAILURE;
            return Optional.empty();
        }
    }
}
