package org.planetfix.stars.fit;

import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.util.MathArrays;
import org.planetfix.camera.Camera;
import org.planetfix.camera.CameraAttitude;
import org.planetfix.camera.Distortion;
import org.planetfix.camera.Distortion.Jacobian;

/**
 * A camera and its attitude: all that maps the sky onto an upright picture. Its parameters are small turns about the
 * camera's three axes, and then the lens's: the logarithms of the focal length and of the pixels' aspect, the
 * principal point, and the distortion's coefficients.
 */
public record PlateModel(Camera camera, CameraAttitude attitude) {

    static final int TURNS = 3;

    /** The index of the distortion's first coefficient. */
    private static final int DISTORTION = TURNS + 4;

    /** Where a plate puts a direction, in px, with its slopes by the plate's parameters. Beyond the lens, x is NaN. */
    @SuppressWarnings("ArrayRecordComponent") // It is made and dropped in the innermost loops.
    record Projection(double x, double y, double[] dx, double[] dy) {}

    /** The lens's parameters. */
    static double[] parameters(Camera lens) {
        double aspect = Math.log(lens.fx() / lens.fy()) / 2;
        return MathArrays.concatenate(
                new double[] {Math.log(lens.focalLength()), aspect, lens.cx(), lens.cy()},
                lens.distortion().coefficients());
    }

    /** The number of its parameters. */
    int size() {
        return DISTORTION + camera.distortion().model().terms().size();
    }

    /** The unit vector, in inertial axes, along which a place in the picture looks. */
    public Vector3D direction(double x, double y) {
        return attitude.toInertial(camera.lineOfSight(x, y));
    }

    /** The direction of the picture's middle. */
    public Vector3D middle() {
        return direction((camera.width() - 1) / 2.0, (camera.height() - 1) / 2.0);
    }

    /** Where a direction falls. */
    public Vector2D pixel(Vector3D direction) {
        return camera.project(attitude.toCamera(direction));
    }

    /** The plate after a step in each of its parameters. */
    PlateModel moved(double[] step) {
        double[] coefficients = camera.distortion().coefficients();
        Arrays.setAll(coefficients, i -> coefficients[i] + step[DISTORTION + i]);
        Camera lens = new Camera(
                camera.width(),
                camera.height(),
                camera.fx() * Math.exp(step[3] + step[4]),
                camera.fy() * Math.exp(step[3] - step[4]),
                camera.cx() + step[5],
                camera.cy() + step[6],
                Distortion.of(camera.distortion().model(), coefficients));
        Rotation turn = new Rotation(1, -step[0] / 2, -step[1] / 2, -step[2] / 2, true);
        return new PlateModel(lens, new CameraAttitude(turn.applyTo(attitude.rotation())));
    }

    Projection project(Vector3D direction) {
        Vector3D ray = attitude.toCamera(direction);
        Vector2D pixel = camera.project(ray);
        double x = ray.getX() / ray.getZ();
        double y = ray.getY() / ray.getZ();
        Jacobian j = camera.distortion().jacobian(x, y);
        double fx = camera.fx();
        double fy = camera.fy();
        double u = pixel.getX() - camera.cx();
        double v = pixel.getY() - camera.cy();
        double[] dx = byTurns(fx, j.xx(), j.xy(), x, y);
        double[] dy = byTurns(fy, j.xy(), j.yy(), x, y);
        System.arraycopy(new double[] {u, u, 1, 0}, 0, dx, TURNS, DISTORTION - TURNS);
        System.arraycopy(new double[] {v, -v, 0, 1}, 0, dy, TURNS, DISTORTION - TURNS);
        Vector2D[] byTerms = camera.distortion().byCoefficients(x, y);
        for (int i = 0; i < byTerms.length; i++) {
            dx[DISTORTION + i] = fx * byTerms[i].getX();
            dy[DISTORTION + i] = fy * byTerms[i].getY();
        }
        return new Projection(j.isFolded() ? Double.NaN : pixel.getX(), pixel.getY(), dx, dy);
    }

    /** How a pixel's coordinate moves with the turns, if it moves by f·byX and f·byY with the ray (x, y, 1). */
    private double[] byTurns(double f, double byX, double byY, double x, double y) {
        double[] slopes = new double[size()];
        slopes[0] = -f * (byX * x * y + byY * (1 + y * y));
        slopes[1] = f * (byX * (1 + x * x) + byY * x * y);
        slopes[2] = f * (byY * x - byX * y);
        return slopes;
    }
}
