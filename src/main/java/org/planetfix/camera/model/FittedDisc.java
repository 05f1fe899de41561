package org.planetfix.camera.model;

import java.util.List;
import org.hipparchus.geometry.euclidean.twod.Vector2D;

/**
 * What either fit makes of a body. The standard deviations are in pixels at the boresight.
 *
 * @param sigmaCentre along the worse axis
 * @param sigmaRadius NaN if the outline's size is no measurement
 * @param limb the places that the fit used, in px; none for a disc that was fitted whole
 */
public record FittedDisc(Outline outline, double sigmaCentre, double sigmaRadius, List<Vector2D> limb) {

    public boolean isResolved() {
        return !Double.isNaN(sigmaRadius);
    }
}
