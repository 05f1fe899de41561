package org.planetfix.stars;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.linear.RealMatrix;
import org.planetfix.camera.Camera;
import org.planetfix.camera.CameraAttitude;
import org.planetfix.camera.model.ErrorEllipse;
import org.planetfix.stars.fit.Correspondence;
import org.planetfix.stars.fit.PlateModel;

/**
 * How a picture lies on the sky. Pixels are those of the picture as it is stored. Directions are astrometric, in the
 * ICRF: they compare with a catalogue's, and need no correction for aberration. It is immutable.
 */
public final class PlateSolution implements Identification {

    private final MatchedField matched;
    private final PlateModel plate;
    private final List<StarMatch> matches;

    PlateSolution(MatchedField matched) {
        this.matched = matched;
        this.plate = matched.estimate().plate();
        this.matches = matched.matches().stream()
                .map(match -> new StarMatch(match.star(), match.point(), miss(match.pair())))
                .toList();
    }

    private Vector2D miss(Correspondence pair) {
        Vector2D fitted = plate.pixel(pair.direction());
        return new Vector2D(pair.x() - fitted.getX(), (pair.y() - fitted.getY()) * (mirrored() ? -1 : 1));
    }

    MatchedField matched() {
        return matched;
    }

    /** {@return whether the picture is a mirror image of the sky, as FITS pictures mostly are} */
    public boolean mirrored() {
        return matched.field().mirrored();
    }

    /**
     * {@return the lens, for the picture with its rows reversed if it is mirrored} It is the one in the hints, or else
     * fitted: a term that the stars leave open stays near a pinhole's, and shows in the covariance.
     */
    public Camera camera() {
        return plate.camera();
    }

    /**
     * {@return the attitude that goes with {@link #camera}} If the hints had no velocity, it has taken up the
     * aberration. A fitted principal point trades against it, so compare pictures by {@link #middle}.
     */
    public CameraAttitude attitude() {
        return plate.attitude();
    }

    /**
     * {@return the covariance of the attitude and the lens} Its rows are turns about the camera's X, Y and Z, in
     * rad; ln √(fx·fy) and ln √(fx/fy); cx and cy, in px; and the distortion's coefficients. A given lens has zeros.
     */
    public RealMatrix covariance() {
        return matched.estimate().covariance();
    }

    /** {@return the attitude of a pinhole that looks along the upright picture's middle, whatever the real lens} */
    public CameraAttitude middle() {
        double x = (camera().width() - 1) / 2.0;
        double y = (camera().height() - 1) / 2.0;
        Vector3D up = directionAt(x, y + (mirrored() ? 1 : -1)).subtract(directionAt(x, y + (mirrored() ? -1 : 1)));
        return new CameraAttitude(new Rotation(directionAt(x, y), up, Vector3D.PLUS_K, Vector3D.MINUS_J));
    }

    /** {@return the angle between the left and right edges of the picture, through its middle, in rad} */
    public double field() {
        double y = (camera().height() - 1) / 2.0;
        return Vector3D.angle(directionAt(-0.5, y), directionAt(camera().width() - 0.5, y));
    }

    /** {@return the unit vector along which a place in the picture, in px, looks} */
    public Vector3D directionAt(double x, double y) {
        return matched.sky()
                .aberration()
                .astrometric(plate.direction(x, matched.field().upright(y)));
    }

    /** {@return where a direction of any length falls in the picture, in px; NaN if that is outside the frame} */
    public Vector2D pixelOf(Vector3D direction) {
        Vector3D ray = attitude().toCamera(matched.sky().aberration().apparent(direction));
        Vector2D pixel = camera().project(ray);
        return camera().sees(ray) ? new Vector2D(pixel.getX(), matched.field().upright(pixel.getY())) : Vector2D.NaN;
    }

    /**
     * {@return the σ of {@link #directionAt} on each axis, in rad, from the errors of the attitude and the lens} It is
     * infinite where the lens's polynomial has folded back, as it may in a corner with no stars.
     */
    public double sigmaAt(double x, double y) {
        ErrorEllipse forecast =
                matched.estimate().forecast(plate.direction(x, matched.field().upright(y)));
        if (!(Math.hypot(forecast.x() - x, forecast.y() - matched.field().upright(y)) < 0.01)) {
            return Double.POSITIVE_INFINITY;
        }
        Vector3D here = directionAt(x, y);
        Vector3D alongX = directionAt(x + 1, y).subtract(here);
        Vector3D alongY = directionAt(x, y + (mirrored() ? -1 : 1)).subtract(here);
        return Math.sqrt((forecast.xx() * alongX.getNormSq()
                        + 2 * forecast.xy() * alongX.dotProduct(alongY)
                        + forecast.yy() * alongY.getNormSq())
                / 2);
    }

    /**
     * {@return the σ that the fit's errors give to a smooth function of a {@link #camera} and its {@link #attitude}}
     */
    public double sigmaOf(ToDoubleBiFunction<Camera, CameraAttitude> quantity) {
        return matched.estimate().sigmaOf(other -> quantity.applyAsDouble(other.camera(), other.attitude()));
    }

    /** {@return the stars that were fitted, brightest first} A faint star, or one whose point is in doubt, is not. */
    public List<StarMatch> matches() {
        return matches;
    }

    /** {@return the root mean square of the lengths of the matches' residuals, in px} */
    public double residual() {
        return residual(matches.stream());
    }

    static double residual(Stream<StarMatch> matches) {
        return Math.sqrt(matches.mapToDouble(match -> match.residual().getNormSq())
                .average()
                .orElse(Double.NaN));
    }

    /**
     * {@return the σ of each coordinate of a centroid, in px, that the stars show beyond {@link PointOfLight#sigma}} It
     * comes from undersampling, the star's own noise, and what the lens model misses.
     */
    public double scatter() {
        return matched.estimate().scatter();
    }
}
