package org.planetfix.camera.render;

import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.planetfix.camera.Camera;

/** The light that one body sends to a camera, before any noise. */
public interface Tracer {

    /** Empty if the body is out of view. The blur is in px, and the light in units of no meaning. */
    Patch light(double blur);

    /** Whether the body stands in front of a direction that is in the frame. */
    boolean hides(Vector3D direction);

    /** The greatest angle from the boresight, in rad, of the corners of a frame that is widened by so many px. */
    static double halfField(Camera camera, double margin) {
        return Stream.of(-margin, camera.width() + margin)
                .flatMap(x -> Stream.of(-margin, camera.height() + margin).map(y -> camera.lineOfSight(x, y)))
                .mapToDouble(corner -> Math.acos(corner.getZ()))
                .max()
                .orElseThrow();
    }
}
