package org.planetfix.estimation;

import java.util.List;

/** How a flight ended: the last estimate, and whether to trust it. It rests on the sightings alone. */
public final class Verdict {

    private final Estimate estimate;
    private final Calibration calibration;
    private final Count directions;
    private final Count diameters;
    private final List<OrbitChange> orbitChanges;
    private final List<Finding> findings;

    Verdict(
            Estimate estimate,
            Calibration calibration,
            Count directions,
            Count diameters,
            List<OrbitChange> orbitChanges,
            List<Finding> findings) {
        this.estimate = estimate;
        this.calibration = calibration;
        this.directions = directions;
        this.diameters = diameters;
        this.orbitChanges = List.copyOf(orbitChanges);
        this.findings = List.copyOf(findings);
    }

    /** {@return whether the estimate and its covariance can be relied on: no finding is grave} */
    public boolean trusted() {
        return findings.stream().noneMatch(finding -> finding.kind().isGrave());
    }

    /** {@return the estimate at the last sighting} */
    public Estimate estimate() {
        return estimate;
    }

    /** {@return the camera's errors as estimated at the last sighting} */
    public Calibration calibration() {
        return calibration;
    }

    /** {@return what became of the directions; every sighting has one} */
    public Count directions() {
        return directions;
    }

    /** {@return what became of the diameters} */
    public Count diameters() {
        return diameters;
    }

    /** {@return the unannounced changes of orbit, in order of time} */
    public List<OrbitChange> orbitChanges() {
        return orbitChanges;
    }

    /** {@return what a navigator should know, the grave findings first} */
    public List<Finding> findings() {
        return findings;
    }

    /**
     * What became of one kind of measurement.
     *
     * @param used how many went into the estimate
     * @param rejected how many did not: outliers, and directions left out while the range was lost
     * @param residualRatio the RMS normalised innovation of those used: about 1 if the stated noise is true, and 0
     *     if none was used
     */
    public record Count(int used, int rejected, double residualRatio) {}
}
