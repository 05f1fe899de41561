package org.planetfix.estimation.filter;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.estimation.errors.Layout;
import org.planetfix.estimation.filter.Observation.Optical;
import org.planetfix.estimation.filter.Observation.Part;
import org.planetfix.estimation.motion.Cartesian;
import org.planetfix.measurements.Sighting;

/**
 * The measurements of one step, and what hindsight has decided about them.
 *
 * @param observations of one date: a sighting's direction and diameter, or one other measurement
 * @param gates one for each of those
 * @param reference where to linearise, or null for the filter's own estimate
 * @param burns the unannounced burns that may lie between the step before and this one
 */
public record Edit(
        List<Observation> observations,
        List<Gate> gates,
        @Nullable Reference reference,
        List<SuspectedBurn> burns) {

    /** How a measurement gets into the filter. */
    public enum Gate {
        TESTED,
        OPEN,
        SHUT;

        /** How many of its standard deviations each component of an innovation may be off. */
        public double limit(int dimension) {
            return switch (this) {
                case TESTED -> Math.sqrt(Priors.outlierCost(dimension));
                case OPEN -> Double.POSITIVE_INFINITY;
                case SHUT -> Double.NEGATIVE_INFINITY;
            };
        }
    }

    /**
     * The best known trajectory.
     *
     * @param previous the orbit at the step before
     * @param mean the orbit and the errors' parameters at this step
     */
    public record Reference(TimeStampedPVCoordinates previous, Layout layout, RealVector mean) {

        /** The mean in another layout. A parameter that this lacks keeps its value in another mean. */
        public RealVector meanIn(Layout other, RealVector otherMean) {
            RealVector mapped = otherMean.copy();
            mapped.setSubVector(0, mean.getSubVector(0, 6));
            for (int b = 0; b < other.blocks().size(); b++) {
                Layout.Block block = other.blocks().get(b);
                int own = layout.find(block.family(), block.body());
                if (own >= 0) {
                    mapped.setSubVector(
                            other.offset(b),
                            mean.getSubVector(layout.offset(own), block.family().size()));
                }
            }
            return mapped;
        }

        /** The first parameter of each block, by name. That is all there is of a user's parameter. */
        public Map<String, Double> parameters() {
            Map<String, Double> values = new HashMap<>();
            for (int b = 0; b < layout.blocks().size(); b++) {
                values.put(layout.blocks().get(b).name(0), mean.getEntry(layout.offset(b)));
            }
            return values;
        }

        public TimeStampedPVCoordinates orbit(AbsoluteDate date) {
            return new TimeStampedPVCoordinates(date, Cartesian.position(mean), Cartesian.velocity(mean));
        }
    }

    public static Edit of(Sighting sighting, boolean usesDiameter) {
        Observation direction = new Optical(sighting, Part.DIRECTION);
        return of(
                usesDiameter && sighting.diameter() != null
                        ? List.of(direction, new Optical(sighting, Part.DIAMETER))
                        : List.of(direction));
    }

    public static Edit of(List<Observation> observations) {
        return new Edit(observations, tested(observations), null, List.of());
    }

    private static List<Gate> tested(List<Observation> observations) {
        return Collections.nCopies(observations.size(), Gate.TESTED);
    }

    public AbsoluteDate date() {
        return observations.get(0).date();
    }

    /** The sighting that the measurements are of, or null if they are tracking. */
    public @Nullable Sighting sighting() {
        return observations.get(0) instanceof Optical optical ? optical.sighting() : null;
    }

    public Edit with(int measurement, Gate gate) {
        List<Gate> changed = new ArrayList<>(gates);
        changed.set(measurement, gate);
        return new Edit(observations, changed, reference, burns);
    }

    public Edit withGatesTested() {
        return new Edit(observations, tested(observations), reference, burns);
    }

    public Edit withReference(@Nullable Reference about) {
        return new Edit(observations, gates, about, burns);
    }

    public Edit withBurns(List<SuspectedBurn> suspected) {
        return new Edit(observations, gates, reference, suspected);
    }

    /** The density of the white acceleration noise that stands for the suspected burns, in m²/s³. */
    public double addedDensity() {
        double sum = 0;
        for (SuspectedBurn burn : burns) {
            sum += burn.density();
        }
        return sum;
    }
}
