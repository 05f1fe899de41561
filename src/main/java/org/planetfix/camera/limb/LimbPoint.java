package org.planetfix.camera.limb;

import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.planetfix.camera.model.Appearance;

/**
 * Where the limb crosses one sector.
 *
 * @param sector of the outline from which it was measured
 * @param offset outward from that outline, in px
 * @param variance of the offset from noise alone, in px²
 * @param sensitivity how much too large the offset is for each unit by which an {@link Appearance} parameter is too low
 */
@SuppressWarnings("ArrayRecordComponent") // Points are never compared.
record LimbPoint(Sector sector, double offset, double variance, double[] sensitivity) {

    /** A point found with no model of the limb's appearance. */
    LimbPoint(Sector sector, double offset, double variance) {
        this(sector, offset, variance, new double[Appearance.PARAMETERS]);
    }

    Vector2D place() {
        return sector.at(offset);
    }
}
