package org.planetfix.estimation.diagnosis;

import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.orekit.utils.Constants;
import org.planetfix.estimation.filter.Step;
import org.planetfix.estimation.motion.Encounter;
import org.planetfix.sky.Planet;

/** Watches a flight for passes through a planet's sphere of influence, between sightings too, and for drag. */
public final class ClosePasses {

    /** In s. Drag is weighed against the process noise over this time, which is about an orbiter's memory. */
    private static final double MEMORY = Constants.JULIAN_DAY;

    private final Map<Planet, Encounter> lowest = new EnumMap<>(Planet.class);
    private @Nullable Encounter tooLow;

    /** The drag and the noise's variance so far, each fading with the memory. */
    private double drag;

    private double variance;

    public void add(Step step) {
        double sigma = step.prediction().from().positionSigma();
        double kept = Math.exp(-step.duration() / MEMORY);
        drag *= kept;
        variance *= kept;
        for (Encounter pass : step.prediction().leg().passes()) {
            // An estimate that is vaguer than the distance says nothing of a pass, and likewise of the altitude.
            if (sigma < pass.distance()) {
                lowest.merge(pass.planet(), pass, Encounter::orLower);
            }
            variance += pass.variance();
            if (sigma < Math.abs(pass.altitude()) / 3) {
                drag += pass.drag();
                if (pass.altitude() < 0 || (pass.drag() > 0 && Encounter.misleads(drag, variance))) {
                    tooLow = tooLow == null ? pass : tooLow.orLower(pass);
                }
            }
        }
    }

    /** The lowest pass of each planet. */
    public Collection<Encounter> passes() {
        return lowest.values();
    }

    /** The lowest pass that went below the surface, or on which the drag outgrew the process noise. */
    public Optional<Encounter> tooLow() {
        return Optional.ofNullable(tooLow);
    }
}
