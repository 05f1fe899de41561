package org.planetfix.estimation.review;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.Residual;
import org.planetfix.estimation.filter.MeasurementUpdate;
import org.planetfix.estimation.filter.Observation.Channel;
import org.planetfix.estimation.filter.Observation.Part;
import org.planetfix.estimation.filter.Priors;
import org.planetfix.estimation.filter.Step;

/** Runs of rejections at the end of a run. Stray outliers seldom make one; a filter gone wrong always does. */
public final class Streaks {

    public static final int SHORTEST = 3;

    /** How many of a streak's latest measurements are put to the test. */
    private static final int SAMPLE = 5;

    /** An interval this many times the one before it ends a slot. */
    private static final double PAUSE = 5;

    private Streaks() {}

    /** Whether the last step has made a streak 3, 6, 12… long. */
    public static boolean justGrew(List<Step> steps) {
        for (MeasurementUpdate last : steps.get(steps.size() - 1).updates()) {
            if (!last.used()) {
                Channel channel = last.observation().channel();
                if (isMilestone(trailing(steps, channel::equals))
                        || isMilestone(trailing(steps, any -> any.part() == channel.part()))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Sets of rejected measurements that may be right after all: each channel's that agree, and the very last ones. */
    static List<List<Place>> suspects(List<Step> steps) {
        Set<Channel> channels = new LinkedHashSet<>();
        for (Step step : steps) {
            for (MeasurementUpdate update : step.updates()) {
                if (!update.used()) {
                    channels.add(update.observation().channel());
                }
            }
        }
        List<List<Place>> sets = new ArrayList<>();
        for (Part part :
                channels.stream().map(Channel::part).distinct().sorted().toList()) {
            for (Channel channel : channels) {
                List<Place> streak = channel.part() == part ? trailing(steps, channel::equals) : List.of();
                if (streak.size() >= SHORTEST) {
                    sets.add(agreeing(steps, streak.subList(0, Math.min(SAMPLE, streak.size()))));
                }
            }
            List<Place> last = trailing(steps, any -> any.part() == part).stream()
                    .limit(SHORTEST)
                    .toList();
            long sources = last.stream()
                    .map(place -> place.in(steps).observation().source())
                    .distinct()
                    .count();
            if (last.size() == SHORTEST && sources > 1) {
                sets.add(last);
            }
        }
        sets.removeIf(set -> set.size() < 2);
        return sets;
    }

    /**
     * How much less than their full cost the rejections deserve. A channel's run of them that has ended likely had one
     * cause, such as a moon taken for the planet. A run that goes on gets no such excuse.
     */
    static double sharedCauses(List<Step> steps) {
        double discount = 0;
        Map<Channel, Integer> runs = new HashMap<>();
        for (Step step : steps) {
            for (MeasurementUpdate update : step.updates()) {
                if (!update.used()) {
                    runs.merge(update.observation().channel(), 1, Integer::sum);
                } else if (!runs.isEmpty()) {
                    int length =
                            requireNonNullElse(runs.remove(update.observation().channel()), 1);
                    discount += (length - 1) * (Priors.OUTLIER - Priors.FURTHER_OUTLIER);
                }
            }
        }
        return discount;
    }

    /** The measurements from a date on, up to a change of source or a pause: those that one fault might spoil. */
    static List<Place> slotFrom(AbsoluteDate date, List<Step> steps) {
        List<Place> slot = new ArrayList<>();
        for (int k = 0; k < steps.size(); k++) {
            Step step = steps.get(k);
            boolean ended = !slot.isEmpty()
                    && (!source(step).equals(source(steps.get(k - 1)))
                            || (slot.size() > 1
                                    && step.duration()
                                            > PAUSE * steps.get(k - 1).duration()));
            if (ended) {
                return slot;
            }
            if (!step.date().isBefore(date)) {
                slot.add(new Place(k, 0));
            }
        }
        return List.of();
    }

    private static String source(Step step) {
        return step.updates().get(0).observation().source();
    }

    /** The rejected measurements of some channels since the last used one, latest first. */
    private static List<Place> trailing(List<Step> steps, Predicate<Channel> channels) {
        List<Place> streak = new ArrayList<>();
        for (int k = steps.size() - 1; k >= 0; k--) {
            List<MeasurementUpdate> updates = steps.get(k).updates();
            for (int m = 0; m < updates.size(); m++) {
                MeasurementUpdate update = updates.get(m);
                if (channels.test(update.observation().channel())) {
                    if (update.used() || update.excluded()) {
                        return streak;
                    }
                    streak.add(new Place(k, m));
                }
            }
        }
        return streak;
    }

    private static boolean isMilestone(List<Place> streak) {
        return streak.size() % SHORTEST == 0 && Integer.bitCount(streak.size() / SHORTEST) == 1;
    }

    /** Those whose residuals are near the most central one's, which leaves out any true outlier among them. */
    private static List<Place> agreeing(List<Step> steps, List<Place> places) {
        List<RealVector> misses =
                places.stream().map(place -> miss(steps, place)).toList();
        RealVector central = misses.stream()
                .min(Comparator.comparingDouble(
                        miss -> misses.stream().mapToDouble(miss::getDistance).sum()))
                .orElseThrow();
        return places.stream()
                .filter(place -> miss(steps, place).getDistance(central) < 0.7 * central.getNorm())
                .toList();
    }

    private static RealVector miss(List<Step> steps, Place place) {
        return new ArrayRealVector(
                place.in(steps).residuals().stream()
                        .mapToDouble(Residual::innovation)
                        .toArray(),
                false);
    }
}
