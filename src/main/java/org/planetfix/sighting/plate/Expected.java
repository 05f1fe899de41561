package org.planetfix.sighting.plate;

import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.camera.Camera;
import org.planetfix.camera.Target;
import org.planetfix.camera.model.ErrorEllipse;
import org.planetfix.camera.model.Scattering;
import org.planetfix.sky.Body;
import org.planetfix.sky.Figure;
import org.planetfix.sky.LineOfSight;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/** Where and how a body should appear on a plate, if the camera is where it is believed to be. */
public final class Expected {

    /** In px on each axis: what a prediction may miss by, besides the errors of the orbit and the attitude. */
    private static final double SLACK = 0.7;

    /** In rad: the step of the slope by the camera's position. */
    private static final double STEP = 1e-5;

    /** No pinhole sees so far aside that the angle from the boresight has this cosine. */
    private static final double NARROWEST_COSINE = 0.1;

    private static final double LEAST_CHANCE = 1e-3;

    /** A first guess may put a body so many times too far away, whatever its σ says. */
    private static final double WORST_RANGE_FACTOR = 20;

    private final SolarSystem sky;
    private final Body body;
    private final AbsoluteDate date;
    private final Plate plate;
    private final Vector3D toBody;
    private final Vector3D toSun;

    private final @Nullable Rotation axes;

    /** The camera's state is heliocentric. The axes of the body's shape are null unless the picture states them. */
    public Expected(SolarSystem sky, Body body, @Nullable Rotation axes, TimeStampedPVCoordinates camera, Plate plate) {
        this.axes = axes;
        this.sky = sky;
        this.body = body;
        this.plate = plate;
        date = camera.getDate();
        toBody = new LineOfSight(sky, body, plate.light())
                .from(camera, sky.frame())
                .toBody();
        toSun = body.trajectory().getPosition(date, sky.frame()).negate();
    }

    public Body body() {
        return body;
    }

    /** In m. */
    double range() {
        return toBody.getNorm();
    }

    public double magnitude() {
        return body.photometry().magnitude(toSun.negate(), toBody);
    }

    /** In px. */
    public double radius() {
        return plate.camera().pixelsAcross(diameter()) / 2;
    }

    /** Whether it may have so large a radius in px, if the camera is much nearer to it than is believed. */
    public boolean mayBeAsLargeAs(double pixels, RealMatrix position) {
        double nearest =
                Math.min(range() / WORST_RANGE_FACTOR, range() - ErrorEllipse.GATE * Math.sqrt(position.getTrace()));
        return body.shape().equatorialRadius() * plate.camera().focalLength() > pixels * nearest;
    }

    private double diameter() {
        return body.shape()
                .apparentDiameter(Math.max(range(), 1.01 * body.shape().equatorialRadius()));
    }

    /** What a disc finder may take as known of the body. */
    public Target target() {
        Optional<Planet> planet = Planet.named(body.name());
        Target target = planet.map(Target::of)
                .orElse(Target.UNKNOWN)
                .withShape(body.shape())
                .withRelief(body.sizeError().changing())
                .withSun(plate.attitude().toCamera(toSun))
                .withExpectedDiameter(diameter());
        Figure figure = body.figure();
        if (figure != null) {
            return target.withMesh(
                    figure.mesh(),
                    axes != null ? axes : figure.axes(plate.attitude().rotation(), date, range()));
        }
        return planet.map(known -> target.withPole(plate.attitude().toCamera(sky.pole(known, date))))
                .orElse(target);
    }

    /** The place of its centre, in px. */
    public Vector2D pixel() {
        return plate.pixelOf(toBody);
    }

    /** From its centre to its centre of light, in px. */
    public Vector2D lightShift() {
        Vector3D sunward = toBody.crossProduct(toSun).crossProduct(toBody);
        double shift = Scattering.LIGHT_SHIFT
                * Vector3D.angle(toSun, toBody.negate())
                * body.shape().equatorialRadius();
        return sunward.getNorm() == 0
                ? Vector2D.ZERO
                : plate.pixelOf(toBody.add(shift, sunward.normalize())).subtract(pixel());
    }

    /** The 2 × 3 derivatives of its pixel by the camera's position, in px/m. */
    RealMatrix slope() {
        RealMatrix slope = MatrixUtils.createRealMatrix(2, 3);
        Vector3D[] axes = {Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K};
        double step = STEP * range();
        for (int i = 0; i < axes.length; i++) {
            Vector2D moved = plate.pixelOf(toBody.subtract(step, axes[i])).subtract(pixel());
            slope.setColumn(i, moved.scalarMultiply(1 / step).toArray());
        }
        return slope;
    }

    /** The covariance of its pixel, in px², given the covariance of the camera's position. */
    public RealMatrix covariance(RealMatrix position) {
        double angle = Math.hypot(
                plate.sigma().applyAsDouble(plate.lineOfSight(toBody)),
                body.ephemerisError().sigma(date) / range());
        double own = Math.hypot(
                Math.hypot(SLACK, radius() / 4), angle * plate.camera().focalLength());
        RealMatrix slope = slope();
        return slope.multiply(position)
                .multiplyTransposed(slope)
                .add(MatrixUtils.createRealIdentityMatrix(2).scalarMultiply(own * own));
    }

    /** Whether the lens can be trusted where the body is: beyond the corners its polynomial folds back. */
    public boolean isBeforeTheLens() {
        Camera camera = plate.camera();
        Vector3D sight = plate.lineOfSight(toBody);
        Vector2D pixel = pixel();
        return sight.getZ() > NARROWEST_COSINE && camera.lineOfSight(pixel).distance(sight) < 1 / camera.focalLength();
    }

    /** Where its centre may be, given the covariance of the camera's position. */
    public ErrorEllipse gate(RealMatrix position) {
        return ErrorEllipse.of(pixel(), covariance(position).getData(), 0);
    }

    /** Where its centre of light may be, given that covariance. */
    public ErrorEllipse lightGate(RealMatrix position) {
        return gate(position).moved(lightShift());
    }

    /** Whether any of it may show, given that covariance. */
    public boolean mayBeInFrame(RealMatrix position) {
        Camera camera = plate.camera();
        return isBeforeTheLens()
                && gate(position).chanceInFrame(camera.width(), camera.height(), radius()) > LEAST_CHANCE;
    }
}
