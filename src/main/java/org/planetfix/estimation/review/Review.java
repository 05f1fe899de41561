package org.planetfix.estimation.review;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.Burn;
import org.planetfix.estimation.errors.ErrorModel;
import org.planetfix.estimation.filter.Dates;
import org.planetfix.estimation.filter.FilterModel;
import org.planetfix.estimation.filter.Priors;

/**
 * Second thoughts about the latest measurements. A filter decides at once, and can be wrong in five ways that show only
 * later: it linearised far from the truth, it took in an outlier, the orbit changed, its start was wrong, or the
 * sightings have errors that nobody stated. Hindsight makes {@link Proposals}, Orekit's filter is run again under each,
 * and the one that is likeliest by the {@link Priors} is kept. Every run takes each measurement once.
 */
public final class Review {

    /** A run that is linearised farther than this share of the range from its own result fits only the tangents. */
    public static final double MAX_LINEARISATION_ERROR = 0.05;

    /** A hypothesis must gain this much in cost to replace another, so that the search does not wander among equals. */
    private static final double WORTH_A_CHANGE = 1;

    /** Errors are sized again only once the flight has grown by this factor: in trouble, and as a matter of course. */
    private static final double GROWTH_IN_TROUBLE = 1.15;

    private static final double GROWTH = 4;
    private static final int MAX_SIZINGS = 3;

    /** Why the navigator looks back. */
    public enum Occasion {
        UNDER_WAY,
        BEFORE_COMMITTING,
        AT_THE_END
    }

    private final boolean sizesErrors;
    private final ErrorHypotheses errors;
    private final Trials trials = new Trials();
    private long stepCount;
    private long countAtLastFix;
    private long countAtLastSizing;
    private boolean cutShort;

    public Review(ErrorModel stated, boolean sizesErrors) {
        this.sizesErrors = sizesErrors;
        this.errors = new ErrorHypotheses(stated);
    }

    public ErrorHypotheses errors() {
        return errors;
    }

    /** Counts the step that a run has just taken. */
    public void count(FilterRun run) {
        stepCount++;
        trials.earn(run);
    }

    /** The number of steps in the whole flight. */
    public long stepCount() {
        return stepCount;
    }

    /** Whether the budget ran out with hypotheses untried, in a review after which steps were committed. */
    public boolean wasCutShort() {
        return cutShort;
    }

    /** A run taken again under a model that knows of one more burn, or else only of other errors. */
    public FilterRun told(FilterRun run, FilterModel told, @Nullable Burn burn) {
        Hypothesis restated = errors.restated(run, told.errors());
        return burn == null
                ? run.rerun(told, restated, AbsoluteDate.FUTURE_INFINITY)
                : run.rerun(told, restated.knowing(burn), burn.ignition());
    }

    /** The run of the same measurements under the likeliest hypothesis that is found. */
    public FilterRun of(FilterRun run, Occasion occasion) {
        if (occasion == Occasion.AT_THE_END) {
            trials.replenish();
        }
        boolean due = isSizingDue(run, occasion);
        int sizings = sizesErrors && (due || stepCount >= GROWTH_IN_TROUBLE * countAtLastSizing) ? MAX_SIZINGS : 0;
        FilterRun best = trials.attempt(() -> trials.relinearised(run)).orElse(run);
        while (!trials.isSpent()) {
            FilterRun current = best;
            Proposals proposals = proposals(current);
            if (sizings > 0 && (due || !proposals.all().isEmpty())) {
                sizings--;
                countAtLastSizing = stepCount;
                proposals.add("other errors", () -> errors.insteadOf(current));
                proposals.add(
                        "a jump in place of a force",
                        () -> errors.withoutForces(current)
                                .map(without -> proposals.jumpsUnder(without, AbsoluteDate.PAST_INFINITY))
                                .orElse(List.of()));
            }
            best = proposals.all().isEmpty() ? current : likeliest(current, proposals);
            if (best.equals(current) && (proposals.all().isEmpty() || !trials.isSpent())) {
                return best;
            }
        }
        cutShort |= occasion != Occasion.UNDER_WAY
                && !new Proposals(best, trials).all().isEmpty();
        return best;
    }

    /** A jump cannot be undone once it is committed, so the errors that could pass for it are weighed first. */
    private boolean isSizingDue(FilterRun run, Occasion occasion) {
        return switch (occasion) {
            case UNDER_WAY -> false;
            case BEFORE_COMMITTING ->
                stepCount >= GROWTH * countAtLastSizing || run.hypothesis().hasJumps();
            case AT_THE_END -> true;
        };
    }

    private Proposals proposals(FilterRun run) {
        Proposals proposals = new Proposals(run, trials);
        if (!errors.hasPast() && stepCount >= 2 * countAtLastFix && proposals.isLost()) {
            countAtLastFix = stepCount;
            proposals.add("a first fix", proposals::afresh);
        }
        return proposals;
    }

    private FilterRun likeliest(FilterRun current, Proposals proposals) {
        FilterRun best = current;
        String reason = "";
        double toBeat = current.cost() - WORTH_A_CHANGE;
        for (Map.Entry<Hypothesis, String> proposal : proposals.all().entrySet()) {
            FilterRun trial = trials.isSpent()
                    ? current
                    : trials.attempt(() -> trials.relinearised(trials.run(current, proposal.getKey())))
                            .orElse(current);
            if (trial.cost() < toBeat && trial.linearisationError() < MAX_LINEARISATION_ERROR) {
                best = trial;
                reason = proposal.getValue();
                toBeat = trial.cost();
            }
        }
        if (!best.equals(current)) {
            log(reason, current, best);
        }
        return best;
    }

    private static void log(String reason, FilterRun old, FilterRun better) {
        Log.debug(() -> String.format(
                Locale.ROOT,
                "At %s, %s cuts -2 ln probability of the last %d steps by %.1f: %d rejected, %d burns, the start %s,"
                        + " errors: %s",
                Dates.utc(better.end().date(), better.model().sky()),
                reason,
                better.steps().size(),
                old.cost() - better.cost(),
                better.steps().stream().filter(step -> !step.isUsed()).count(),
                better.hypothesis().burns().size(),
                better.startDoubted() ? "widened" : "kept",
                better.errors().found().sources().stream()
                        .map(source -> String.format(Locale.ROOT, "%s %.2g", source.family(), source.sigma()))
                        .toList()));
    }
}
