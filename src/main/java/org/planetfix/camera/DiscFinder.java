package org.planetfix.camera;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealVector;

/** Finds a body in a picture, and measures its direction and apparent diameter. */
public final class DiscFinder {

    private final Camera camera;

    /**
     * Makes a finder, which threads may share.
     *
     * @param camera that takes the pictures
     */
    public DiscFinder(Camera camera) {
        this.camera = camera;
    }

    /**
     * Measures the most prominent body in a picture.
     *
     * @param picture of the camera's size
     * @param target what is known of the body
     * @return the disc, or why there is none
     */
    public Finding measure(Picture picture, Target target) {
        float peak = 0;
        for (int y = 0; y < picture.height(); y++) {
            for (int x = 0; x < picture.width(); x++) {
                peak = Math.max(peak, least(picture, x, y));
            }
        }
        List<double[]> rays = new ArrayList<>();
        for (int y = 0; y < picture.height(); y++) {
            for (int x = 0; x < picture.width(); x++) {
                if (picture.at(x, y) > peak / 4 && least(picture, x, y) <= peak / 4) {
                    double gx = picture.at(x - 1, y) - picture.at(x + 1, y);
                    double gy = picture.at(x, y - 1) - picture.at(x, y + 1);
                    Vector3D sun = target.toSun;
                    if (Math.hypot(gx, gy) > peak / 8 && (sun == null || gx * sun.getX() + gy * sun.getY() > 0)) {
                        rays.add(camera.lineOfSight(x, y).toArray());
                    }
                }
            }
        }
        if (rays.size() < 8) {
            return Refusal.NO_LIMB;
        }
        RealVector axis = new QRDecomposition(MatrixUtils.createRealMatrix(rays.toArray(double[][]::new)))
                .getSolver()
                .solve(MatrixUtils.createRealVector(rays.size()).mapAdd(1));
        double radius = Math.acos(1 / axis.getNorm());
        double pixel = 1 / camera.focalLength();
        Outline outline = Outline.circle(new Vector3D(axis.toArray()).normalize(), Math.sin(radius));
        return new Disc(camera, outline, pixel, new Disc.Diameter(2 * radius, 2 * pixel), List.of());
    }

    private static float least(Picture picture, int x, int y) {
        float sideways = Math.min(picture.at(x - 1, y), picture.at(x + 1, y));
        float least = Math.min(sideways, Math.min(picture.at(x, y - 1), picture.at(x, y + 1)));
        return Float.isNaN(least) ? 0 : least;
    }
}
