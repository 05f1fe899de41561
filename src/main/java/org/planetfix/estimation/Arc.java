package org.planetfix.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.Entry.Gate;
import org.planetfix.estimation.Entry.Part;

/** The filter's run over the latest sightings. It grows at one end, settles at the other, and can be run again. */
final class Arc {

    private final Motion motion;
    private final List<Step> steps = new ArrayList<>();
    private State start;
    private boolean startDoubted;
    private @Nullable Filter running;
    private @Nullable Hindsight hindsight;

    Arc(Motion motion, State start) {
        this.motion = motion;
        this.start = start;
    }

    List<Step> steps() {
        return steps;
    }

    State start() {
        return start;
    }

    boolean startDoubted() {
        return startDoubted;
    }

    State end() {
        return steps.isEmpty() ? start : last().state();
    }

    Step last() {
        return steps.get(steps.size() - 1);
    }

    /** From the first guess to the last step, in s. */
    double flightTime() {
        return Math.max(
                end().date().durationFrom(motion.disturbance().start()),
                end().date().durationFrom(start.date()));
    }

    Plan plan() {
        return new Plan(start, startDoubted, steps.stream().map(Step::entry).toList());
    }

    /** −2·ln of the probability of this account of the sightings, but for a constant. */
    double cost() {
        return plan().cost() + steps.stream().mapToDouble(Step::cost).sum() - Streaks.sharedCauses(steps);
    }

    /** The farthest that a step was linearised from the smoothed trajectory, as a share of its range. */
    double strain() {
        return IntStream.range(0, steps.size())
                .filter(k -> steps.get(k).isUsed())
                .mapToDouble(k -> hindsight().offset(k) / steps.get(k).range())
                .max()
                .orElse(0);
    }

    Hindsight hindsight() {
        if (hindsight == null) {
            hindsight = new Hindsight(start, steps);
        }
        return hindsight;
    }

    void add(Entry entry) {
        AbsoluteDate date = entry.sighting().date();
        Step step = Divergence.check(date, motion.sky(), Step::state, () -> {
            boolean blind = !steps.isEmpty() && motion.isBlindTo(entry.sighting(), last());
            return blind ? stepTo(entry.with(Part.DIRECTION, Gate.SHUT)).asBlindTo(entry) : stepTo(entry);
        });
        steps.add(step);
        hindsight = null;
    }

    private Step stepTo(Entry entry) {
        Entry.Reference reference = entry.reference();
        if (reference != null) {
            running = null;
            return Filter.stepAbout(reference, motion, end(), entry);
        }
        if (running == null) {
            running = new Filter(motion, end());
        }
        return running.step(entry);
    }

    /** The index of the first step that another plan would change. */
    int firstChangeIn(Plan plan) {
        int same = 0;
        while (plan.start().equals(start)
                && same < steps.size()
                && steps.get(same).entry().equals(plan.entries().get(same))) {
            same++;
        }
        return same;
    }

    /** The same sightings under another plan. */
    Arc rerun(Plan plan) {
        Arc other = new Arc(motion, plan.start());
        other.startDoubted = plan.startDoubted();
        int same = firstChangeIn(plan);
        other.steps.addAll(steps.subList(0, same));
        plan.entries().subList(same, steps.size()).forEach(other::add);
        return other;
    }

    /** Removes and returns the oldest steps, which are then final. */
    List<Step> settle(int count) {
        List<Step> settled = List.copyOf(steps.subList(0, count));
        steps.subList(0, count).clear();
        start = settled.get(count - 1).state();
        startDoubted = false;
        hindsight = null;
        return settled;
    }
}
