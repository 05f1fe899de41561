package org.planetfix.estimation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.measurements.Sighting;

/**
 * A sighting, and what hindsight has decided about it.
 *
 * @param reference where to linearise, or null for the filter's own estimate
 * @param kicks the unannounced burns that may lie between the sighting before and this one
 */
record Entry(
        Sighting sighting,
        Gate direction,
        Gate diameter,
        @Nullable Reference reference,
        List<Kick> kicks) {

    /** The two measurements in a sighting. */
    enum Part {
        DIRECTION,
        DIAMETER
    }

    /** How a measurement gets into the filter. */
    enum Gate {
        TESTED,
        OPEN,
        SHUT
    }

    /** The best known trajectory, at the sighting before and at this one. */
    record Reference(TimeStampedPVCoordinates previous, TimeStampedPVCoordinates current) {}

    static Entry of(Sighting sighting) {
        return new Entry(sighting, Gate.TESTED, Gate.TESTED, null, List.of());
    }

    Entry with(Part part, Gate gate) {
        return part == Part.DIRECTION
                ? new Entry(sighting, gate, diameter, reference, kicks)
                : new Entry(sighting, direction, gate, reference, kicks);
    }

    Entry withGatesTested() {
        return new Entry(sighting, Gate.TESTED, Gate.TESTED, reference, kicks);
    }

    Entry withReference(@Nullable Reference about) {
        return new Entry(sighting, direction, diameter, about, kicks);
    }

    Entry withKicks(List<Kick> burns) {
        return new Entry(sighting, direction, diameter, reference, burns);
    }

    double addedDensity() {
        double sum = 0;
        for (Kick kick : kicks) {
            sum += kick.density();
        }
        return sum;
    }
}
