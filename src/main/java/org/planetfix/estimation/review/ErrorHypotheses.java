package org.planetfix.estimation.review;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.planetfix.estimation.errors.ErrorModel;
import org.planetfix.estimation.errors.ErrorSource;
import org.planetfix.estimation.filter.FilterModel;
import org.planetfix.estimation.sizing.CondensedFlight;
import org.planetfix.estimation.sizing.ErrorSearch;
import org.planetfix.estimation.sizing.Replay;
import org.planetfix.estimation.sizing.SizedErrors;

/** Hypotheses with other errors than a run's. They are weighed on the whole flight, the committed part too. */
public final class ErrorHypotheses {

    /** A past with more stretches than this is folded, so that time and memory stay bounded. */
    private static final int LONGEST_PAST = 4096;

    /** What new sizes of the same errors must gain in −2·ln likelihood to be worth another run of the filter. */
    private static final double WORTH_A_RUN = 2;

    /** How much worse than the present hypothesis one with no burns may look in a replay, and still be tried. */
    private static final double BENEFIT_OF_THE_DOUBT = 10;

    private ErrorModel stated;

    /** A checkpoint holds this as its {@linkplain #past data}. */
    private transient @Nullable CondensedFlight past;

    private transient @Nullable Condensed latest;

    /** The flight up to the end of a run, when that had so many steps. */
    private record Condensed(FilterRun run, int steps, CondensedFlight flight) {}

    ErrorHypotheses(ErrorModel stated) {
        this.stated = stated;
    }

    /**
     * The best errors with a run's jumps, and the best with none: a camera's error can pass for a burn or a wrong
     * start.
     */
    List<Hypothesis> insteadOf(FilterRun run) {
        Hypothesis hypothesis = run.hypothesis();
        ErrorModel errors = run.errors().found();
        List<Hypothesis> hypotheses = new ArrayList<>();
        ErrorSearch search = new ErrorSearch(upTo(run, run.steps().size()), stated);
        ErrorModel best = search.bestFrom(errors);
        if (search.cost(best) < search.cost(errors) - WORTH_A_RUN && search.matters(errors, best)) {
            hypotheses.add(under(search.allowingFor(best), hypothesis, run));
        }
        if (hypothesis.hasJumps()) {
            Hypothesis coasting = hypothesis.withoutJumps();
            ErrorSearch other =
                    new ErrorSearch(condensed(run, coasting, run.steps().size()), stated);
            ErrorModel instead = other.bestFrom(best);
            double saved = hypothesis.costOfBurns() - coasting.costOfBurns();
            // The replay from a doubted start leaves out the past, so its cost cannot be held against the other.
            if (run.startDoubted() || other.cost(instead) - saved < search.cost(best) + BENEFIT_OF_THE_DOUBT) {
                hypotheses.add(under(other.allowingFor(instead), coasting, run));
            }
        }
        // What was shut out as an outlier may have had a shared error.
        return hypotheses.stream().map(Hypothesis::withGatesTested).toList();
    }

    /** A run's hypothesis without the forces that nobody stated, if it has any: a burn can pass for one. */
    Optional<Hypothesis> withoutForces(FilterRun run) {
        ErrorModel errors = run.errors().found();
        for (ErrorSource found : errors.beyond(stated)) {
            errors = found.family().isForce() ? errors.with(stated.source(found.family())) : errors;
        }
        if (errors.equals(run.errors().found())) {
            return Optional.empty();
        }
        ErrorSearch search = new ErrorSearch(upTo(run, run.steps().size()), stated);
        return Optional.of(under(search.allowingFor(errors), run.hypothesis(), run));
    }

    /**
     * A run's hypothesis once the errors are stated otherwise, as the scale of the thrust is with each thrust arc. One
     * that has been sized from the measurements stays as it is, and so does one that hardly changes.
     */
    Hypothesis restated(FilterRun run, ErrorModel now) {
        SizedErrors errors = run.errors();
        for (ErrorSource source : now.beyond(stated)) {
            ErrorSource old = stated.source(source.family());
            boolean changed =
                    Math.abs(source.sigma() - old.sigma()) > 0.01 * old.sigma() || source.time() != old.time();
            ErrorSource found = errors.found().source(source.family());
            if (changed && (found.equals(old) || found.sigma() < source.sigma())) {
                stated = stated.with(source);
                errors = new SizedErrors(
                        errors.found().with(source), errors.allowed().with(source), errors.cost());
            }
        }
        return under(errors, run.hypothesis(), run);
    }

    /** A hypothesis about a run's steps under other errors. Its start comes from replaying the past. */
    private Hypothesis under(SizedErrors errors, Hypothesis hypothesis, FilterRun run) {
        Apriori now = hypothesis.apriori();
        if (errors.found().equals(now.errors().found())) {
            return hypothesis;
        }
        Replay past = before(now, run).replay(errors.allowed());
        double more =
                past.cost() - before(now, run).replay(now.errors().allowed()).cost();
        return new Hypothesis(
                new Apriori(past.end(), errors, now.pastCost() + more, now.undoubted()), hypothesis.edits());
    }

    /** Takes note of a run's oldest steps, just before they are committed. */
    public void commit(FilterRun run, int count) {
        past = upTo(run, count);
        latest = null;
    }

    /** Whether any step has been committed. */
    public boolean hasPast() {
        return past != null;
    }

    /** All that has been committed as plain data, or null if nothing has. */
    public CondensedFlight.@Nullable Data past() {
        return past == null ? null : past.data();
    }

    /** Goes on from a checkpoint's past. */
    public void restore(FilterModel model, CondensedFlight.@Nullable Data stored) {
        past = stored == null ? null : CondensedFlight.of(model, stored);
    }

    /** All that has been committed. */
    public CondensedFlight flight() {
        return requireNonNull(past);
    }

    private CondensedFlight upTo(FilterRun run, int count) {
        if (latest == null || !latest.run.equals(run) || latest.steps != count) {
            latest = new Condensed(run, count, condensed(run, run.hypothesis(), count));
        }
        return latest.flight;
    }

    private CondensedFlight condensed(FilterRun run, Hypothesis hypothesis, int count) {
        return before(hypothesis.apriori(), run)
                .then(run.model(), run.steps().subList(0, count), hypothesis.edits(), run.adjoint()::reference);
    }

    private CondensedFlight before(Apriori apriori, FilterRun run) {
        if (past == null) {
            return new CondensedFlight(run.model(), apriori.start());
        }
        if (apriori.startDoubted()) {
            return new CondensedFlight(run.model(), apriori.start().withPriors(ErrorModel.NONE));
        }
        if (past.size() > LONGEST_PAST) {
            past = past.folded(run.errors().allowed(), stated);
        }
        return past;
    }
}
