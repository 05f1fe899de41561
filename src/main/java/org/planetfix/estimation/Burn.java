package org.planetfix.estimation;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.time.AbsoluteDate;

/**
 * An impulsive manoeuvre that is known beforehand. A state at the burn's own date is the one before it.
 *
 * @param date of the impulse
 * @param deltaV in ICRF axes, in m/s
 * @param sigma the execution error on each axis, in m/s
 */
public record Burn(AbsoluteDate date, Vector3D deltaV, double sigma) {

    /**
     * Checks that the numbers are finite, and the execution error not negative.
     *
     * @param date of the impulse
     * @param deltaV in ICRF axes, in m/s
     * @param sigma the execution error on each axis, in m/s
     */
    public Burn {
        if (!(Double.isFinite(deltaV.getNorm()) && Double.isFinite(sigma) && sigma >= 0)) {
            throw new IllegalArgumentException("a burn needs a finite Δv and an execution error of zero or more");
        }
    }
}
