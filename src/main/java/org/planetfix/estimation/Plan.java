package org.planetfix.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.Entry.Gate;

/**
 * One account of a stretch of flight: where the filter starts, and what it is told about each sighting.
 *
 * @param startDoubted whether the start has been widened or replaced, because the sightings contradict it
 */
record Plan(State start, boolean startDoubted, List<Entry> entries) {

    /** What a burn must gain in −2·ln likelihood to be worth assuming. A wrong start wins where the two fit alike. */
    private static final double COST_OF_A_BURN = 4;

    /** A second burn must gain more, or any stretch of bad sightings could be flown to and back from. */
    private static final double COST_OF_ANOTHER = 20;

    double cost() {
        int burns = kicks().size();
        return burns == 0 ? 0 : COST_OF_A_BURN + COST_OF_ANOTHER * (burns - 1);
    }

    List<Kick> kicks() {
        return entries.stream()
                .flatMap(entry -> entry.kicks().stream())
                .distinct()
                .toList();
    }

    /** With each entry, given with its index, replaced. */
    Plan map(BiFunction<Integer, Entry, Entry> change) {
        List<Entry> changed = new ArrayList<>(entries.size());
        for (Entry entry : entries) {
            changed.add(change.apply(changed.size(), entry));
        }
        return new Plan(start, startDoubted, changed);
    }

    Plan with(List<Place> places, Gate gate) {
        List<Entry> changed = new ArrayList<>(entries);
        places.forEach(
                place -> changed.set(place.index(), changed.get(place.index()).with(place.part(), gate)));
        return new Plan(start, startDoubted, changed);
    }

    /** With a burn allowed for. Sightings that were shut out from then on get another chance. */
    Plan with(Kick kick) {
        return map((index, entry) -> {
            AbsoluteDate date = entry.sighting().date();
            if (!date.isAfter(kick.after())) {
                return entry;
            }
            return date.isAfter(kick.before())
                    ? entry.withGatesTested()
                    : entry.withGatesTested()
                            .withKicks(Stream.concat(entry.kicks().stream(), Stream.of(kick))
                                    .toList());
        });
    }

    Plan without(Kick kick) {
        return map((index, entry) -> entry.withKicks(
                entry.kicks().stream().filter(other -> !other.equals(kick)).toList()));
    }

    /** From another start, with every sighting given another chance. */
    Plan from(State otherStart) {
        return new Plan(
                otherStart, true, entries.stream().map(Entry::withGatesTested).toList());
    }
}
