package org.planetfix.camera;

import java.util.List;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.linear.RealMatrix;
import org.planetfix.measurements.Sighting.Diameter;

/**
 * A body as measured in one picture. The standard deviations cover the picture's noise and the limb's roughness, but no
 * error in the camera's calibration or attitude.
 *
 * @param centre where the body's centre is in the picture, in px
 * @param lineOfSight the unit vector to that centre, in the camera's axes
 * @param sigmaDirection the standard deviation of the line of sight along its worse axis, in rad
 * @param diameter the long axis of the outline, unless the disc is too small to have a limb; for a shape model, that of
 *     a sphere of the same volume
 * @param limbPoints the places on the limb that the fit used, in px; none for a small disc, which is fitted whole
 * @param outline the fitted one, unlit side included, as the corners of a polygon in px. Any part behind the camera is
 *     left out. With no diameter it only marks the place: its size is no measurement.
 * @param position the body's, if the limb of a {@linkplain Target#withMesh shape model} was fitted
 */
public record Disc(
        Vector2D centre,
        Vector3D lineOfSight,
        double sigmaDirection,
        Optional<Diameter> diameter,
        List<Vector2D> limbPoints,
        List<Vector2D> outline,
        Optional<Position> position)
        implements Detection {

    /**
     * Where a shape model's origin is from the camera, in the camera's axes, in m. Its covariance, in m², is full,
     * since half a limb ties the range to the direction.
     */
    public record Position(Vector3D vector, RealMatrix covariance) {

        /** {@return a copy of the covariance} */
        @Override
        public RealMatrix covariance() {
            return covariance.copy();
        }
    }
}
