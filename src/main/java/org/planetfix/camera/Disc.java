package org.planetfix.camera;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.jspecify.annotations.Nullable;

/**
 * A body as measured in one picture. The standard deviations cover the picture's noise and the limb's roughness, but no
 * error in the camera's calibration or attitude.
 */
public final class Disc implements Detection {

    private static final int OUTLINE_POINTS = 180;

    private final Camera camera;
    private final Outline outline;
    private final double sigmaDirection;
    private final @Nullable Diameter diameter;
    private final List<Vector2D> limbPoints;

    private Disc(
            Camera camera,
            Outline outline,
            double sigmaDirection,
            @Nullable Diameter diameter,
            List<Vector2D> limbPoints) {
        this.camera = camera;
        this.outline = outline;
        this.sigmaDirection = sigmaDirection;
        this.diameter = diameter;
        this.limbPoints = List.copyOf(limbPoints);
    }

    /** The standard deviations are in pixels at the boresight. */
    static Disc resolved(Camera camera, Outline outline, double sigmaCentre, double sigmaRadius, List<Vector2D> limb) {
        double pixel = 1 / camera.focalLength();
        double sigmaAngle = 2 * sigmaRadius * pixel * (1 - outline.size() * outline.size());
        return new Disc(
                camera, outline, sigmaCentre * pixel, new Diameter(2 * Math.asin(outline.size()), sigmaAngle), limb);
    }

    static Disc unresolved(Camera camera, Outline outline, double sigmaCentre) {
        return new Disc(camera, outline, sigmaCentre / camera.focalLength(), null, List.of());
    }

    /** The long semi-axis of a covariance's ellipse. */
    static double worseSigma(double xx, double xy, double yy) {
        return Math.sqrt((xx + yy) / 2 + Math.hypot((xx - yy) / 2, xy));
    }

    /**
     * The long axis of a body's outline.
     *
     * @param angle in rad
     * @param sigma its standard deviation, in rad
     */
    public record Diameter(double angle, double sigma) {}

    /** {@return where the body's centre is in the picture, in px} */
    public Vector2D centre() {
        return camera.project(outline.centre());
    }

    /** {@return the unit vector to the body's centre, in the camera's axes} */
    public Vector3D lineOfSight() {
        return outline.centre();
    }

    /** {@return the standard deviation of the line of sight along its worse axis, in rad} */
    public double sigmaDirection() {
        return sigmaDirection;
    }

    /** {@return the apparent diameter, unless the disc is too small to have a limb} */
    public Optional<Diameter> diameter() {
        return Optional.ofNullable(diameter);
    }

    /** {@return the places on the limb that the fit used, in px; none for a small disc, which is fitted whole} */
    public List<Vector2D> limbPoints() {
        return limbPoints;
    }

    /**
     * {@return the fitted outline, unlit side included, as the corners of a polygon in px} Any part behind the camera
     * is left out. Where {@link #diameter} is empty, the outline only marks the place: its size is no measurement.
     */
    public List<Vector2D> outline() {
        return Stream.of(outline.trace(camera, OUTLINE_POINTS))
                .filter(point -> !point.isNaN())
                .toList();
    }
}
