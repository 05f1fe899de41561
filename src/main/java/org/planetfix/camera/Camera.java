package org.planetfix.camera;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;

/**
 * A pinhole camera with lens distortion, in OpenCV's convention: {@code x = fx·X/Z + cx} and {@code y = fy·Y/Z + cy},
 * with the centre of the first stored pixel at (0, 0). All lengths are in px: x and the width along a row, and y and
 * the height from row to row.
 */
public record Camera(int width, int height, double fx, double fy, double cx, double cy, Distortion distortion) {

    public Camera {
        if (!(width > 0 && height > 0 && fx > 0 && fy > 0 && Double.isFinite(fx + fy + cx + cy))) {
            throw new IllegalArgumentException("a camera needs a positive size and finite, positive focal lengths");
        }
    }

    /** {@return a centred camera with square pixels and no distortion} A pixel's angle, in rad, is its pitch over f. */
    public static Camera pinhole(int width, int height, double pixelAngle) {
        double f = 1 / pixelAngle;
        return new Camera(width, height, f, f, (width - 1) / 2.0, (height - 1) / 2.0, Distortion.NONE);
    }

    /** {@return this camera with its focal lengths multiplied by factors} */
    public Camera zoomed(double alongX, double alongY) {
        return new Camera(width, height, fx * alongX, fy * alongY, cx, cy, distortion);
    }

    /** {@return this camera with another distortion} */
    public Camera with(Distortion other) {
        return new Camera(width, height, fx, fy, cx, cy, other);
    }

    /**
     * {@return the camera of a picture that is cut from this one's, and perhaps reduced or enlarged}
     *
     * @param first the centre of its first pixel, in this camera's px
     * @param pitch the side of its pixels, in this camera's px
     */
    public Camera resampled(Vector2D first, double pitch, int columns, int rows) {
        return new Camera(
                columns,
                rows,
                fx / pitch,
                fy / pitch,
                (cx - first.getX()) / pitch,
                (cy - first.getY()) / pitch,
                distortion);
    }

    /** {@return the angle between the left and right edges of the frame, through its middle, in rad} */
    public double field() {
        double y = (height - 1) / 2.0;
        return Vector3D.angle(lineOfSight(-0.5, y), lineOfSight(width - 0.5, y));
    }

    /** {@return the focal length in pixels: the geometric mean of the two} */
    public double focalLength() {
        return Math.sqrt(fx * fy);
    }

    /**
     * {@return where a direction of any length, in the camera's axes, falls in the picture, in px} That may be outside
     * the frame, and is NaN unless the direction is in front of the camera.
     */
    public Vector2D project(Vector3D direction) {
        if (!(direction.getZ() > 0)) {
            return Vector2D.NaN;
        }
        Vector2D seen = distortion.apply(direction.getX() / direction.getZ(), direction.getY() / direction.getZ());
        return new Vector2D(fx * seen.getX() + cx, fy * seen.getY() + cy);
    }

    /** {@return the unit vector, in the camera's axes, along which a point of the picture, in px, looks} */
    public Vector3D lineOfSight(double x, double y) {
        Vector2D ray = distortion.remove((x - cx) / fx, (y - cy) / fy);
        double z = 1 / Math.sqrt(ray.getNormSq() + 1);
        return new Vector3D(ray.getX() * z, ray.getY() * z, z);
    }

    /** {@return the same for a point that is given as a vector} */
    public Vector3D lineOfSight(Vector2D point) {
        return lineOfSight(point.getX(), point.getY());
    }

    /** {@return the width in px of a disc of so many rad at the boresight} Off the axis it covers more pixels. */
    public double pixelsAcross(double apparentDiameter) {
        return 2 * focalLength() * Math.tan(apparentDiameter / 2);
    }

    /**
     * {@return whether a direction of any length, in the camera's axes, falls inside the frame} That ends half a pixel
     * beyond its outer pixels' centres.
     */
    public boolean sees(Vector3D direction) {
        Vector2D pixel = project(direction);
        return Math.abs(pixel.getX() - (width - 1) / 2.0) <= width / 2.0
                && Math.abs(pixel.getY() - (height - 1) / 2.0) <= height / 2.0
                // Far outside the field, the distortion's polynomial can fold a ray back into the frame.
                && lineOfSight(pixel).distance(direction.normalize()) < 1 / focalLength();
    }
}
