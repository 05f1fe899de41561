package org.planetfix.files.frames;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.jspecify.annotations.Nullable;
import org.planetfix.camera.Camera;
import org.planetfix.camera.Disc;
import org.planetfix.camera.Picture;
import org.planetfix.measurements.Provenance;
import org.planetfix.measurements.Sighting;

/** What a frame's attitude and lens add to the errors of a sighting in it. */
public final class FrameErrors {

    /** The disc is sampled on a grid of so many points to a radius. */
    private static final int SAMPLES = 12;

    /** In px. A narrower disc is too coarsely sampled. */
    private static final double NARROWEST = 10;

    private FrameErrors() {}

    /**
     * The errors that the frame shares with others.
     *
     * @param sight the unit vector to the body, in the camera's axes
     * @param sigmaAttitude the user's, for the attitudes that state none
     */
    public static Provenance of(
            ImageFrame frame, Vector3D sight, @Nullable Double sigmaAttitude, Provenance.@Nullable Lighting lighting) {
        ImageFrame.Pointing given = frame.hasAttitude() ? frame.pointing() : null;
        boolean unstated = given != null && given.sigma() == null && sigmaAttitude == null;
        return new Provenance(
                Math.hypot(unstated ? ImageFrame.Pointing.USUAL_SIGMA : 0, lensSigma(frame, sight)),
                given == null || given.rounding() < given.sigmaOr(sigmaAttitude) / 30 ? 0 : given.rounding(),
                scaleSigma(frame),
                given == null ? null : lighting);
    }

    /** A direction with the lens's error in its σ, so that it is true of one picture alone too. */
    public static Sighting.Direction widened(Sighting.Direction direction, ImageFrame frame, Vector3D sight) {
        return new Sighting.Direction(
                direction.azimuth(), direction.elevation(), Math.hypot(direction.sigma(), lensSigma(frame, sight)));
    }

    static double scaleSigma(ImageFrame frame) {
        return frame.optics().lens() instanceof CalibratedLens lens
                ? lens.error().scale()
                : 0;
    }

    private static double lensSigma(ImageFrame frame, Vector3D sight) {
        return frame.optics().lens() instanceof CalibratedLens lens
                ? Math.hypot(lens.error().direction(), lens.error().scale() * Vector3D.angle(sight, Vector3D.PLUS_K))
                : 0;
    }

    /** The lighting of a disc, given the position angle of the picture's up direction; null if it is small or cut. */
    public static Provenance.@Nullable Lighting lighting(Picture picture, Camera camera, Disc disc, double roll) {
        double step = disc.diameter()
                .filter(diameter -> camera.pixelsAcross(diameter.angle()) >= NARROWEST)
                .map(diameter -> Math.tan(diameter.angle() / 2) / SAMPLES)
                .orElse(Double.NaN);
        List<Vector3D> samples = new ArrayList<>();
        for (int i = -SAMPLES; i <= SAMPLES && step > 0; i++) {
            for (int j = -SAMPLES; j <= SAMPLES; j++) {
                if (i * i + j * j <= SAMPLES * SAMPLES) {
                    Vector2D pixel = disc.centre().add(step, new Vector2D(i * camera.fx(), j * camera.fy()));
                    samples.add(new Vector3D(
                            i, j, picture.at((int) Math.round(pixel.getX()), (int) Math.round(pixel.getY()))));
                }
            }
        }
        // A disc that is cut has a NaN among its samples, and so no light.
        double darkest = samples.stream().mapToDouble(Vector3D::getZ).min().orElse(0);
        double light = 0;
        double right = 0;
        double down = 0;
        for (Vector3D sample : samples) {
            light += sample.getZ() - darkest;
            right += sample.getX() * sample.getZ();
            down += sample.getY() * sample.getZ();
        }
        // With north up, east is to the left.
        return light > 0
                ? new Provenance.Lighting(
                        (-right * Math.cos(roll) - down * Math.sin(roll)) / (SAMPLES * light),
                        (right * Math.sin(roll) - down * Math.cos(roll)) / (SAMPLES * light))
                : null;
    }
}
