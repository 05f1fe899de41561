package org.planetfix.files.sightings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.planetfix.files.InputException;
import org.planetfix.files.text.Keyword;
import org.planetfix.files.text.RepeatedWarning;
import org.planetfix.files.text.Times;
import org.planetfix.measurements.Provenance;
import org.planetfix.measurements.Sighting;
import org.planetfix.measurements.Sighting.Diameter;
import org.planetfix.measurements.Sighting.Direction;

/** Puts the sightings of all files in order, and takes those that come twice once. */
final class Copies {

    /** In σ. Two measurements of their own come this close about once in 1,600 times; a rounded copy does. */
    private static final double COPY_SIGMAS = 0.05;

    /** Of two copies the first one's shared errors are kept, so the larger come first. */
    private static final Comparator<Provenance> WIDEST_FIRST = Comparator.comparingDouble(Provenance::alignmentSigma)
            .thenComparingDouble(Provenance::sessionSigma)
            .thenComparingDouble(Provenance::scaleSigma)
            .reversed()
            .thenComparing(known -> String.valueOf(known.lighting()));

    /** The order is total, so that the order of rows and files cannot change a result. */
    private static final Comparator<Sighting> ORDER = Comparator.comparing(Sighting::date)
            .thenComparing(sighting -> sighting.body().name())
            .thenComparing(
                    Sighting::direction,
                    Comparator.comparingDouble(Direction::azimuth)
                            .thenComparingDouble(Direction::elevation)
                            .thenComparingDouble(Direction::sigma))
            .thenComparing(
                    Sighting::diameter,
                    Comparator.nullsFirst(
                            Comparator.comparingDouble(Diameter::angle).thenComparingDouble(Diameter::sigma)))
            .thenComparing(Sighting::light, Comparator.nullsFirst(Comparator.naturalOrder()))
            .thenComparing(Sighting::roll, Comparator.nullsFirst(Comparator.naturalOrder()))
            .thenComparing(Sighting::provenance, WIDEST_FIRST);

    private Copies() {}

    /** Sorts the given list too. */
    static List<Sighting> countedOnce(List<Sighting> all, Times times, Consumer<String> warn) {
        all.sort(ORDER);
        List<Sighting> kept = new ArrayList<>(all.size());
        RepeatedWarning duplicates = new RepeatedWarning();
        RepeatedWarning copies = new RepeatedWarning();
        RepeatedWarning rivals = new RepeatedWarning();
        for (Sighting next : all) {
            Sighting last = kept.isEmpty() ? null : kept.get(kept.size() - 1);
            if (last == null || !last.date().equals(next.date()) || !last.body().equals(next.body())) {
                kept.add(next);
                continue;
            }
            Supplier<String> which = () -> next.body() + " at " + times.format(next.date());
            if (isCopy(last, next)) {
                if (last.light() != null && next.light() != null && last.light() != next.light()) {
                    throw new InputException("the sighting of " + which.get() + " comes twice, in "
                            + Keyword.of(last.light()) + " and in " + Keyword.of(next.light()) + " light; keep one");
                }
                (ORDER.compare(last, next) == 0 ? duplicates : copies).add(which);
                kept.set(kept.size() - 1, merged(last, next));
            } else {
                rivals.add(which);
                kept.add(next);
            }
        }
        duplicates.report(warn, "exact duplicate sightings are counted once");
        copies.report(warn, "sightings that repeat another but for rounding, σ or a missing diameter are counted once");
        rivals.report(warn, "sightings that differ from another of the same body and time are all used");
        return Collections.unmodifiableList(kept);
    }

    /** Whether one picture's values have come twice, as from a CSV and its TDM. Using both would shrink σ. */
    private static boolean isCopy(Sighting one, Sighting other) {
        Direction here = one.direction();
        Direction there = other.direction();
        Diameter first = one.diameter();
        Diameter second = other.diameter();
        return isSlight(Vector3D.angle(here.unitVector(), there.unitVector()), here.sigma(), there.sigma())
                && (first == null
                        || second == null
                        || isSlight(first.angle() - second.angle(), first.sigma(), second.sigma()));
    }

    private static boolean isSlight(double difference, double sigma, double otherSigma) {
        return Math.abs(difference) <= COPY_SIGMAS * Math.min(sigma, otherSigma);
    }

    /** All that two copies of one sighting say. */
    private static Sighting merged(Sighting one, Sighting other) {
        Sighting fuller = one.diameter() == null && other.diameter() != null ? other : one;
        return new Sighting(
                fuller.date(),
                fuller.body(),
                fuller.direction(),
                fuller.diameter(),
                one.light() == null ? other.light() : one.light(),
                one.roll() == null ? other.roll() : one.roll(),
                one.provenance().isEmpty() ? other.provenance() : one.provenance());
    }
}
