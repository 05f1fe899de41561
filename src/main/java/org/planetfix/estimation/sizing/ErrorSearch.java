package org.planetfix.estimation.sizing;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.errors.ErrorFamilies;
import org.planetfix.estimation.errors.ErrorFamily;
import org.planetfix.estimation.errors.ErrorFamily.Scope;
import org.planetfix.estimation.errors.ErrorFamily.Sizes;
import org.planetfix.estimation.errors.ErrorModel;
import org.planetfix.estimation.errors.ErrorSource;
import org.planetfix.estimation.errors.FlightScale;
import org.planetfix.estimation.filter.AugmentedState;
import org.planetfix.estimation.filter.Priors;

/**
 * Looks for the likeliest model of a flight's errors. One family at a time is put in, resized or taken out, for as long
 * as that gains more than the family's prior costs. No error is ever made smaller than it was stated.
 */
public final class ErrorSearch {

    /** What the date of a step costs in −2·ln probability: it is one of some twenty that can be told apart. */
    private static final double COST_OF_A_DATE = 6;

    /** Where two families fit alike, the one that is defined first wins by this much for each place. */
    private static final double TIE_BREAK = 0.1;

    private static final double WORTH_A_CHANGE = 0.5;

    /** New sizes are noticed if σ changes by this share, the position by four times that, or each stretch's cost. */
    private static final double NOTICEABLE = 0.05;

    private static final int MAX_SWEEPS = 5;

    /** The ratio of two sizes on the coarse ladder, and then the factors by which a size and a time are refined. */
    private static final double RUNG = 4;

    private static final double[] SIZE_FACTORS = {2, 1.3};
    private static final double TIME_FACTOR = 2.5;

    /** One replay tests for a step at so many dates. */
    private static final int DATES_AT_ONCE = 64;

    private final CondensedFlight flight;
    private final ErrorModel stated;
    private final FlightScale scale;
    private final Map<ErrorModel, Fit> fits = new HashMap<>();

    private record Fit(double cost, boolean hasFarPoints) {}

    public ErrorSearch(CondensedFlight flight, ErrorModel stated) {
        this.flight = flight;
        this.stated = stated;
        this.scale = flight.scale();
    }

    /** −2·ln of the probability of a model and the measurements, but for a constant. */
    public double cost(ErrorModel errors) {
        return fit(errors).cost + priorCost(errors);
    }

    /** −2·ln of the odds of a model, against the stated one. */
    private double priorCost(ErrorModel errors) {
        double cost = 0;
        for (ErrorSource found : errors.beyond(stated)) {
            cost += (cost == 0 ? Priors.ERROR_FAMILY : Priors.FURTHER_ERROR_FAMILY)
                    + (found.family().equals(ErrorFamilies.ACCELERATION) ? Priors.UNKNOWN_THRUST : 0)
                    + TIE_BREAK * found.family().rank()
                    + COST_OF_A_DATE * found.steps().size();
        }
        return cost;
    }

    /**
     * What to allow for, given the likeliest model. Once a spacecraft has shown an error that nobody stated, it may
     * well have the other usual ones, hidden by the first and yet large enough to move the orbit by several σ.
     */
    public SizedErrors allowingFor(ErrorModel found) {
        boolean suspect = found.beyond(stated).stream()
                .map(ErrorSource::family)
                .anyMatch(family ->
                        family.isOfTheSpacecraft() && stated.source(family).sigma() == 0);
        ErrorModel allowed = found;
        for (ErrorFamily family : suspect ? ErrorFamilies.OFTEN_HIDDEN : List.<ErrorFamily>of()) {
            ErrorSource usual = family.usual(scale, stated);
            allowed = usual.sigma() > found.source(family).sigma() ? allowed.with(usual) : allowed;
        }
        return new SizedErrors(found, allowed, cost(found) - fit(allowed).cost);
    }

    /** The unstated sources of a model that would each have been worth a first error's cost, or else the strongest. */
    public List<ErrorSource> evidentIn(ErrorModel found) {
        ToDoubleFunction<ErrorSource> gain =
                source -> fit(found.with(stated.source(source.family()))).cost - fit(found).cost;
        double enough = Math.min(
                Priors.ERROR_FAMILY,
                found.beyond(stated).stream().mapToDouble(gain).max().orElse(0));
        return found.beyond(stated).stream()
                .filter(source -> gain.applyAsDouble(source) >= enough)
                .toList();
    }

    /** Whether a better model says anything new: it has other families or steps, or it moves the result or its σ. */
    public boolean matters(ErrorModel old, ErrorModel better) {
        if (!kinds(old).equals(kinds(better)) || fit(old).hasFarPoints != fit(better).hasFarPoints) {
            return true;
        }
        AugmentedState before = flight.replay(old).end();
        AugmentedState after = flight.replay(better).end();
        double move =
                before.coordinates().getPosition().distance(after.coordinates().getPosition());
        double growth = Math.abs(after.positionSigma() - before.positionSigma());
        double gain = cost(old) - cost(better);
        return Math.max(move / 4, growth) > NOTICEABLE * before.positionSigma()
                || gain > NOTICEABLE * flight.size() + Priors.OUTLIER;
    }

    /** A model but for its sizes and times. */
    private static List<ErrorSource> kinds(ErrorModel errors) {
        return errors.sources().stream()
                .map(source -> source.withSigma(1).withTime(1))
                .toList();
    }

    public ErrorModel bestFrom(ErrorModel start) {
        ErrorModel best = start;
        for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
            ErrorModel before = best;
            Map<ErrorFamily, Double> costs = new TreeMap<>();
            ErrorFamilies.all().forEach(family -> costs.put(family, cost(resized(before, family))));
            // The family that explains most goes first, lest a vaguer one take its place.
            for (ErrorFamily family : costs.keySet().stream()
                    .sorted(Comparator.comparing(costs::get))
                    .toList()) {
                if (requireNonNull(costs.get(family)) < cost(before) - WORTH_A_CHANGE) {
                    best = resized(best, family);
                }
            }
            for (ErrorSource found : best.beyond(stated)) {
                best = resized(best, found.family());
            }
            // A new family can uncover another, but a new size seldom does.
            if (kinds(best).equals(kinds(before)) && cost(best) > cost(before) - Priors.OUTLIER) {
                break;
            }
        }
        return best;
    }

    /** With one family at its best, which may be as it was stated. */
    private ErrorModel resized(ErrorModel errors, ErrorFamily family) {
        ErrorSource floor = stated.source(family);
        ErrorModel without = errors.with(floor);
        Sizes own = family.sizes(scale);
        Sizes sizes = new Sizes(Math.max(own.least(), 1.5 * floor.sigma()), own.most());
        ErrorModel best = own.least() > 0
                ? starts(errors, family, sizes)
                        .min(Comparator.comparingDouble(source -> cost(errors.with(source))))
                        .filter(source -> cost(errors.with(source)) <= cost(errors) + Priors.FURTHER_ERROR_FAMILY)
                        .map(source -> errors.with(refined(errors, source, sizes)))
                        .orElse(errors)
                : errors;
        if (cost(without) <= Math.min(cost(best), cost(errors))) {
            return without;
        }
        return cost(best) < cost(errors) - WORTH_A_CHANGE ? best : errors;
    }

    /** The rough sources of a family that are worth comparing. */
    private Stream<ErrorSource> starts(ErrorModel errors, ErrorFamily family, Sizes sizes) {
        ErrorSource now = errors.source(family);
        Stream<ErrorSource> present = Stream.of(now).filter(source -> !source.equals(stated.source(family)));
        if (family.scope() == Scope.BETWEEN_STEPS) {
            return Stream.of(
                            present,
                            withAnotherStep(errors, now, flight.boundaries())
                                    .filter(source -> source.sigma() <= sizes.most())
                                    .stream(),
                            now.withOneStepFewer())
                    .flatMap(sources -> sources);
        }
        if (!now.equals(stated.source(family))) {
            return present;
        }
        return times(family).stream()
                .flatMap(time -> climbed(errors, new ErrorSource(family, 0, time), sizes).stream());
    }

    /** A stated time stands. */
    private List<Double> times(ErrorFamily family) {
        ErrorSource floor = stated.source(family);
        return floor.sigma() > 0 ? List.of(floor.time()) : family.times(scale);
    }

    /** The best size on a coarse ladder, if any gains. A real error gains from the first rung on, unless it is far. */
    private Optional<ErrorSource> climbed(ErrorModel without, ErrorSource shape, Sizes sizes) {
        Fit none = fit(without);
        double lowest = none.cost;
        Optional<ErrorSource> best = Optional.empty();
        for (double sigma = sizes.least(); sigma <= sizes.most(); sigma *= RUNG) {
            double cost = fit(without.with(shape.withSigma(sigma))).cost;
            if (cost < lowest) {
                lowest = cost;
                best = Optional.of(shape.withSigma(sigma));
            } else if (cost == none.cost || !none.hasFarPoints || cost > lowest + Priors.ERROR_FAMILY) {
                break;
            }
        }
        return best;
    }

    /** A source with a step at the likeliest of some dates, if that could pay for its prior. */
    private Optional<ErrorSource> withAnotherStep(ErrorModel errors, ErrorSource source, List<AbsoluteDate> dates) {
        if (dates.isEmpty()) {
            return Optional.empty();
        }
        int spacing = (dates.size() + DATES_AT_ONCE - 1) / DATES_AT_ONCE;
        List<AbsoluteDate> tested = IntStream.iterate(0, index -> index < dates.size(), index -> index + spacing)
                .mapToObj(dates::get)
                .toList();
        StepScan scan = flight.scan(errors, source.family(), tested);
        int best = scan.best();
        if (!(scan.gain(best) > Priors.FURTHER_ERROR_FAMILY + COST_OF_A_DATE)) {
            return Optional.empty();
        }
        if (spacing > 1) {
            int from = Math.max(0, (best - 1) * spacing);
            return withAnotherStep(errors, source, dates.subList(from, Math.min(dates.size(), (best + 1) * spacing)));
        }
        return Optional.of(
                source.withStep(tested.get(best)).withSigma(Math.max(source.sigma(), Math.abs(scan.size(best)))));
    }

    /** Walks downhill in the size, and in the time where the family has a choice of them. */
    private ErrorSource refined(ErrorModel errors, ErrorSource start, Sizes sizes) {
        List<Double> times = times(start.family());
        double longest = times.get(0);
        double shortest = times.size() > 1 ? times.get(times.size() - 1) / TIME_FACTOR : longest;
        ErrorSource best = start;
        for (double factor : SIZE_FACTORS) {
            for (double[] step :
                    new double[][] {{factor, 1}, {1 / factor, 1}, {1, TIME_FACTOR}, {1, 1 / TIME_FACTOR}}) {
                while (true) {
                    ErrorSource next = best.withSigma(step[0] * best.sigma()).withTime(step[1] * best.time());
                    boolean allowed = step[1] == 1
                            ? next.sigma() >= sizes.least() && next.sigma() <= sizes.most()
                            : shortest < longest && next.time() >= shortest && next.time() <= longest;
                    if (!allowed || cost(errors.with(next)) >= cost(errors.with(best)) - WORTH_A_CHANGE / 10) {
                        break;
                    }
                    best = next;
                }
            }
        }
        return best;
    }

    private Fit fit(ErrorModel errors) {
        return fits.computeIfAbsent(errors, unknown -> {
            Replay replay = flight.replay(errors);
            return new Fit(replay.cost(), replay.hasFarPoints());
        });
    }
}
