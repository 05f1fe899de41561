package org.planetfix.camera.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.planetfix.camera.Camera;
import org.planetfix.camera.Disc;
import org.planetfix.measurements.Sighting.Diameter;

/**
 * The cone of rays that graze a spheroid, in the camera's axes. Places on it are given in the plane that touches the
 * unit sphere at the body's centre, by an angle from {@link #toward toward(0)} and a distance.
 *
 * @param centre the unit vector to the body's centre
 * @param size the equatorial radius over the range
 * @param pole the unit vector along the body's axis
 * @param stretch the equatorial radius over the polar one
 */
public record Outline(Vector3D centre, double size, Vector3D pole, double stretch) {

    private static final int DRAWN_POINTS = 180;

    public static Outline circle(Vector3D centre, double size) {
        return new Outline(centre, size, Vector3D.PLUS_J, 1);
    }

    /** The unit vector across the line of sight, at an angle from the picture's +x toward its +y. */
    public Vector3D toward(double angle) {
        // The axes are Y × centre and centre × that, written out, since every sector of every round needs them.
        double level = Math.sqrt(centre.getX() * centre.getX() + centre.getZ() * centre.getZ());
        double cos = Math.cos(angle) / level;
        double sin = Math.sin(angle) / level;
        return new Vector3D(
                cos * centre.getZ() - sin * centre.getX() * centre.getY(),
                sin * level * level,
                -cos * centre.getX() - sin * centre.getY() * centre.getZ());
    }

    /** The inverse of {@link #toward}, for a vector's part across the line of sight. */
    public double angleOf(Vector3D vector) {
        return Math.atan2(vector.dotProduct(toward(Math.PI / 2)), vector.dotProduct(toward(0)));
    }

    /** The tangent of the angle between the centre and the limb. */
    public double radius(double angle) {
        return radius(toward(angle));
    }

    private double radius(Vector3D across) {
        // The products of the two unit vectors, which are at right angles, once both are stretched.
        double gain = stretch * stretch - 1;
        double centreUp = centre.dotProduct(pole);
        double acrossUp = across.dotProduct(pole);
        double cc = 1 + gain * centreUp * centreUp;
        double ee = 1 + gain * acrossUp * acrossUp;
        double ce = gain * centreUp * acrossUp;
        double s2 = size * size;
        double a = cc * ee - ce * ce - s2 * ee;
        double b = s2 * ce;
        return (b + Math.sqrt(b * b + a * s2 * cc)) / a;
    }

    /** A ray that grazes the body; not a unit vector. */
    public Vector3D limb(double angle) {
        Vector3D across = toward(angle);
        return centre.add(radius(across), across);
    }

    /** The outline in the picture, at even steps of the angle. */
    public Vector2D[] trace(Camera camera, int points) {
        Vector2D[] trace = new Vector2D[points];
        for (int i = 0; i < points; i++) {
            trace[i] = camera.project(limb(2 * Math.PI * i / points));
        }
        return trace;
    }

    /** A vector in the space where the body is a sphere. */
    public Vector3D stretched(Vector3D vector) {
        return vector.add((stretch - 1) * vector.dotProduct(pole), pole);
    }

    /** Half the long axis, in pixels at the boresight. */
    public double pixelRadius(Camera camera) {
        return camera.focalLength() * size / Math.sqrt(1 - size * size);
    }

    /**
     * This outline as a measurement, from some places on its limb. The σ are in pixels at the boresight, and that of
     * the radius is NaN if the size is no measurement.
     */
    public Disc measured(Camera camera, double sigmaCentre, double sigmaRadius, List<Vector2D> limb) {
        double sigma = 2 * sigmaRadius / camera.focalLength() * (1 - size * size);
        return new Disc(
                camera.project(centre),
                centre,
                sigmaCentre / camera.focalLength(),
                Double.isNaN(sigma) ? Optional.empty() : Optional.of(new Diameter(2 * Math.asin(size), sigma)),
                limb,
                Stream.of(trace(camera, DRAWN_POINTS))
                        .filter(point -> !point.isNaN())
                        .toList(),
                Optional.empty());
    }

    /** The radius of a measured disc, in px. That of one with no diameter is its fitted outline's. */
    public static double pixelRadius(Disc disc, Camera camera) {
        return disc.diameter()
                .map(diameter -> camera.pixelsAcross(diameter.angle()) / 2)
                .orElseGet(() -> disc.centre().distance(disc.outline().get(0)));
    }
}
