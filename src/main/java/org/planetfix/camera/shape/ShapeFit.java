package org.planetfix.camera.shape;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.linear.DiagonalMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.planetfix.camera.Camera;
import org.planetfix.camera.Detection;
import org.planetfix.camera.Disc;
import org.planetfix.camera.Refusal;
import org.planetfix.camera.model.ErrorEllipse;
import org.planetfix.camera.model.Outline;
import org.planetfix.camera.pixels.Pixels;
import org.planetfix.camera.render.MeshTracer;
import org.planetfix.camera.render.SunlitMesh;
import org.planetfix.camera.spot.Spot;
import org.planetfix.measurements.Sighting.Diameter;
import org.planetfix.sky.Mesh;

/**
 * Fits a shape model to a picture. A {@link Template} finds the body to a few percent of its size. Then the shape is
 * rendered there, its lit limb is scanned against the picture's, the pose is corrected, and so on until it rests.
 */
public final class ShapeFit {

    /** In px. A smaller patch of light has too short a limb to fit. */
    private static final double SMALLEST_REACH = 5;

    /** In px. A larger body is fitted in a reduced picture, since no mesh is true to a thousandth of its radius. */
    private static final double LARGEST_RADIUS = 160;

    /** The cells across a rendering, and across its map of shadows. */
    private static final int CELLS = 256;

    private static final int SHADOW_CELLS = 400;

    private static final int MOST_ROUNDS = 10;

    /** In px. */
    private static final double USUAL_BLUR = 0.7;

    private static final double LEAST_BLUR = 0.3;

    /** As a share of the radius. A light that is more blurred may be a point. */
    private static final double MOST_BLUR = 0.3;

    /** A fit rests once a round moves the limb by under so many px beyond its scatter, and the blur by this share. */
    private static final double SETTLED_MOVE = 0.1;

    private static final double SETTLED_BLUR = 0.15;

    /** The round must also move the range by less than this share of its σ. */
    private static final double SETTLED_STEP = 0.5;

    /** In bounding radii: a first guess is no nearer than the one, and perspective tells within the other. */
    private static final double NEAREST_GUESS = 1.3;

    private static final double NEAR = 12;

    /** The first scans reach over this share of the radius. */
    private static final double FIRST_REACH = 0.1;

    /** The share of the blur by which all of a limb may be misplaced. */
    private static final double EDGE_ERROR = 0.2;

    /** The picture must correlate so well with the shape; better if it shows a part, which a wrong one may resemble. */
    private static final double LEAST_CORRELATION = 0.75;

    private static final double LEAST_CORRELATION_OF_PART = 0.92;

    /** The picture must show this share of the lit limb. */
    private static final double LEAST_FOUND = 0.6;

    /** The limb may stray by some px, a share of the radius for boulders, and twice the mesh's error. */
    private static final double ROUGHEST_PIXELS = 0.15;

    private static final double ROUGHEST = 0.012;

    /** A range less certain than this share of itself, beyond the mesh's own error, comes from too short a limb. */
    private static final double LOOSEST = 0.05;

    /** On rendered frames of three asteroids, wrongly turned by 3° or more, this covers the errors. */
    private static final double MISFIT_GAIN = 30;

    /** A right shape does not come near this share of the radius, even on a quarter of its facets. */
    private static final double MOST_UNCONFIRMED = 0.1;

    /** The share of the bounding radius by which the law of reflection and markings move the centre of light. */
    private static final double LIGHT_DOUBT = 0.08;

    private final Pixels picture;
    private final Camera camera;
    private final Mesh mesh;
    private final Rotation axes;
    private final Vector3D toSun;
    private final SunlitMesh body;

    /**
     * Prepares a fit.
     *
     * @param axes from the mesh's components to the camera's
     * @param toSun a unit vector in the camera's axes
     */
    public ShapeFit(Pixels picture, Camera camera, Mesh mesh, Rotation axes, Vector3D toSun) {
        this.picture = picture;
        this.camera = camera;
        this.mesh = mesh;
        this.axes = axes;
        this.toSun = toSun;
        body = new SunlitMesh(mesh, axes.applyInverseTo(toSun), SHADOW_CELLS);
    }

    /**
     * The direction to the origin of a shape that is too small for its limb, from the centre of its light.
     *
     * @param expectedDiameter in rad; without it the size of the light stands in, and the shift is in more doubt
     */
    public Disc behind(Disc light, @Nullable Double expectedDiameter) {
        Vector3D sight = light.lineOfSight();
        double size = Math.sin(
                expectedDiameter == null
                        ? Outline.pixelRadius(light, camera) / camera.focalLength()
                        : expectedDiameter / 2);
        Pose pose = new Pose(sight.scalarMultiply(outside(mesh.meanRadius() / Math.max(size, 1e-9))), axes);
        Vector2D shift = new Template(camera, body, pose).lightShift();
        shift = shift.isNaN() ? Vector2D.ZERO : shift;
        Vector2D origin = light.centre().subtract(shift);
        double sigma = MathArrays.safeNorm(new double[] {
            light.sigmaDirection() * camera.focalLength(),
            LIGHT_DOUBT * pose.pixels(mesh.boundingRadius(), camera),
            expectedDiameter == null ? shift.getNorm() / 2 : 0
        });
        return Outline.circle(camera.lineOfSight(origin), size).measured(camera, sigma, Double.NaN, List.of());
    }

    /** Nothing if the light in the picture, or the expected diameter in rad, is too small for a limb. */
    public Optional<Detection> limb(@Nullable Double expectedDiameter) {
        if (expectedDiameter != null && camera.pixelsAcross(expectedDiameter) < SMALLEST_REACH) {
            return Optional.empty();
        }
        return Spot.ofBody(picture)
                .filter(spot -> spot.reach() >= SMALLEST_REACH)
                .flatMap(spot -> Optional.of(fit(spot))
                        .filter(found ->
                                found != Refusal.SHORT_LIMB || spot.isCut() || spot.reach() > 2 * SMALLEST_REACH));
    }

    private Detection fit(Spot spot) {
        double range = outside(mesh.meanRadius() * camera.focalLength() / spot.reach());
        Vector3D guess = camera.lineOfSight(spot.centre()).scalarMultiply(range);
        Optional<Template.Match> match = new Template(camera, body, new Pose(guess, axes)).match(picture, spot);
        // From near by, the view changes with the position.
        for (int again = 0; again < 2 && match.isPresent() && isNear(match.get().pose()); again++) {
            Vector3D position = match.get().pose().position();
            Pose pose = new Pose(position.normalize().scalarMultiply(outside(position.getNorm())), axes);
            match = new Template(camera, body, pose).match(picture, spot);
        }
        return match.filter(
                        found -> found.correlation() > (spot.isCut() ? LEAST_CORRELATION_OF_PART : LEAST_CORRELATION))
                .map(found -> refine(found.pose()))
                .orElse(Refusal.WRONG_SHAPE);
    }

    private double outside(double range) {
        return Math.max(range, NEAREST_GUESS * mesh.boundingRadius());
    }

    private boolean isNear(Pose pose) {
        return pose.position().getNorm() < NEAR * mesh.boundingRadius();
    }

    private Detection refine(Pose start) {
        Pose pose = start;
        Pixels pixels = picture.binned(2 * pose.pixels(mesh.meanRadius(), camera) / LARGEST_RADIUS);
        Camera reduced =
                camera.resampled(unbinned(pixels, Vector2D.ZERO), pixels.bin(), pixels.width(), pixels.height());
        double blur = USUAL_BLUR;
        double law = Template.USUAL_SHARE;
        double reach = FIRST_REACH * pose.pixels(mesh.meanRadius(), reduced);
        for (int count = 1; ; count++) {
            MeshTracer view = new MeshTracer(reduced, body, pose.position(), pose.axes(), law, CELLS);
            law = count == 2 ? Likeness.lambertShare(pixels, view, blur) : law;
            Pixels rendering = view.light(law, blur).in(pixels.width(), pixels.height());
            ScannedLimb round = ScannedLimb.of(pixels, rendering, reduced, view, toSun, reach + 2 + blur, blur);
            if (round.scans().size() < PoseCorrection.FEWEST_SCANS) {
                return round.expected() < 2 * PoseCorrection.FEWEST_SCANS ? Refusal.SHORT_LIMB : Refusal.WRONG_SHAPE;
            }
            double radius = pose.pixels(mesh.meanRadius(), reduced);
            // An edge that has lost its top stands farther out, and looks sharper than it is.
            double saturation = 2 * Math.max(blur, USUAL_BLUR) * round.saturatedShare();
            double shared = MathArrays.safeNorm(
                    new double[] {pose.pixels(mesh.error(), reduced), EDGE_ERROR * blur, saturation});
            PoseCorrection correction = new PoseCorrection(reduced, mesh, pose, round.scans(), shared);
            pose = correction.corrected();
            if (!(pose.position().getNorm() > mesh.meanRadius())) {
                return Refusal.WRONG_SHAPE;
            }
            double matching = Math.max(LEAST_BLUR, round.matchingBlur(blur));
            if (count > 1 && matching > MOST_BLUR * radius) {
                return Refusal.SHORT_LIMB;
            }
            boolean rests = count > 2
                    && correction.step() < SETTLED_STEP
                    && correction.move() < SETTLED_MOVE + correction.scatter() / 2
                    && Math.abs(matching / blur - 1) < SETTLED_BLUR;
            if (rests || count == MOST_ROUNDS) {
                double mismatch = Likeness.mismatch(pixels, rendering, reduced, mesh, pose);
                double unconfirmed = unconfirmed(mismatch, correction.scatter() / radius);
                if (!agrees(round, correction, radius, unconfirmed)) {
                    return Refusal.WRONG_SHAPE;
                }
                double drift = rests ? 0 : correction.move() / radius;
                return measured(view, pixels, correction, Math.hypot(unconfirmed, drift));
            }
            blur = matching;
            reach = Math.min(FIRST_REACH * radius, correction.move() / 2 + 4 * correction.scatter());
        }
    }

    /**
     * The error, as a share of the radius, that a wrong orientation may hide. Some stretch of a wrongly turned shape
     * often fits the limb, at a wrong place and range, and the rest of the body then looks different. Markings do that
     * too, but leave the limb true. So the error is the product of the two misfits, and at most the shape's departure
     * from a sphere.
     */
    private double unconfirmed(double mismatch, double scatter) {
        return Math.min(MISFIT_GAIN * mismatch * scatter, mesh.boundingRadius() / mesh.meanRadius() - 1);
    }

    /** Whether the picture looks enough like the shape. The radius is in px. */
    private boolean agrees(ScannedLimb round, PoseCorrection correction, double radius, double unconfirmed) {
        return unconfirmed < MOST_UNCONFIRMED
                && correction.inliers().size() >= LEAST_FOUND * round.expected()
                && correction.scatter() < ROUGHEST_PIXELS + (ROUGHEST + 2 * mesh.error() / mesh.meanRadius()) * radius;
    }

    /** The doubt is a further error of the limb's place and of its size, as a share of the radius. */
    private Detection measured(MeshTracer view, Pixels pixels, PoseCorrection correction, double doubt) {
        Vector3D position = correction.corrected().position();
        double range = position.getNorm();
        Vector3D sight = position.normalize();
        RealMatrix toSight = MatrixUtils.createRealMatrix(new Rotation(sight, Vector3D.PLUS_K).getMatrix());
        RealMatrix fitted = toSight.multiply(correction.covariance()).multiplyTransposed(toSight);
        if (!(Math.sqrt(fitted.getEntry(2, 2)) / range < LOOSEST + 3 * mesh.error() / mesh.meanRadius())) {
            return Refusal.SHORT_LIMB;
        }
        double across = Math.pow(doubt * mesh.meanRadius(), 2);
        RealMatrix covariance =
                fitted.add(new DiagonalMatrix(new double[] {across, across, Math.pow(doubt * range, 2)}));
        double sigmaRange = Math.sqrt(covariance.getEntry(2, 2)) / range;
        double halfAngle = Math.asin(mesh.meanRadius() / range);
        List<MeshTracer.Point> silhouette = Collections.max(view.silhouette(), Comparator.comparingInt(List::size));
        return new Disc(
                camera.project(sight),
                sight,
                ErrorEllipse.worseSigma(covariance.getData(), 0) / range,
                Optional.of(new Diameter(2 * halfAngle, 2 * Math.tan(halfAngle) * sigmaRange)),
                correction.inliers().stream()
                        .map(scan -> unbinned(pixels, scan.seen()))
                        .toList(),
                silhouette.stream()
                        .map(point -> unbinned(pixels, point.pixel()))
                        .toList(),
                Optional.of(new Disc.Position(
                        position, toSight.transposeMultiply(covariance).multiply(toSight))));
    }

    private static Vector2D unbinned(Pixels reduced, Vector2D place) {
        return new Vector2D(reduced.unbinned(place.getX()), reduced.unbinned(place.getY()));
    }
}
