package org.planetfix.camera.shape;

import static org.hipparchus.util.FastMath.clamp;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.planetfix.camera.Camera;
import org.planetfix.camera.Refusal;
import org.planetfix.camera.model.ErrorEllipse;
import org.planetfix.camera.model.FittedDisc;
import org.planetfix.camera.model.NormalEquations;
import org.planetfix.camera.model.Outline;
import org.planetfix.camera.pixels.Pixels;
import org.planetfix.camera.render.MeshTracer;
import org.planetfix.camera.render.SunlitMesh;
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

    /** The share of the bounding radius by which the law of reflection and markings move the centre of light. */
    private static final double LIGHT_DOUBT = 0.08;

    private final Pixels picture;
    private final Camera camera;
    private final Mesh mesh;
    private final Rotation axes;
    private final Vector3D toSun;
    private final SunlitMesh body;

    /** A fit, or why there is none. Exactly one of the two is null. */
    public record Outcome(
            @Nullable FittedShape fit, @Nullable Refusal refusal) {}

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
    public FittedDisc behind(FittedDisc light, @Nullable Double expectedDiameter) {
        Vector3D sight = light.outline().centre();
        double size = expectedDiameter == null ? light.outline().size() : Math.sin(expectedDiameter / 2);
        Pose pose = new Pose(sight.scalarMultiply(outside(mesh.meanRadius() / Math.max(size, 1e-9))), axes);
        Vector2D shift = new Template(camera, body, pose).lightShift();
        shift = shift.isNaN() ? Vector2D.ZERO : shift;
        Vector2D origin = camera.project(sight).subtract(shift);
        double sigma = MathArrays.safeNorm(new double[] {
            light.sigmaCentre(),
            LIGHT_DOUBT * pose.pixels(mesh.boundingRadius(), camera),
            expectedDiameter == null ? shift.getNorm() / 2 : 0
        });
        return new FittedDisc(
                Outline.circle(camera.lineOfSight(origin.getX(), origin.getY()), size), sigma, Double.NaN, List.of());
    }

    /** Nothing if the light in the picture, or the expected diameter in rad, is too small for a limb. */
    public Optional<Outcome> limb(@Nullable Double expectedDiameter) {
        if (expectedDiameter != null && camera.pixelsAcross(expectedDiameter) < SMALLEST_REACH) {
            return Optional.empty();
        }
        return Blob.find(picture)
                .filter(blob -> blob.reach() >= SMALLEST_REACH)
                .flatMap(blob -> Optional.of(fit(blob))
                        .filter(outcome -> outcome.refusal != Refusal.SHORT_LIMB
                                || blob.cut()
                                || blob.reach() > 2 * SMALLEST_REACH));
    }

    private Outcome fit(Blob blob) {
        double range = outside(mesh.meanRadius() * camera.focalLength() / blob.reach());
        Vector3D guess =
                camera.lineOfSight(blob.centre().getX(), blob.centre().getY()).scalarMultiply(range);
        Optional<Template.Match> match = new Template(camera, body, new Pose(guess, axes)).match(picture, blob);
        // From near by, the view changes with the position.
        for (int again = 0; again < 2 && match.isPresent() && isNear(match.get().pose()); again++) {
            Vector3D position = match.get().pose().position();
            Pose pose = new Pose(position.normalize().scalarMultiply(outside(position.getNorm())), axes);
            match = new Template(camera, body, pose).match(picture, blob);
        }
        return match.filter(found -> found.correlation() > (blob.cut() ? LEAST_CORRELATION_OF_PART : LEAST_CORRELATION))
                .map(found -> refine(found.pose()))
                .orElse(new Outcome(null, Refusal.WRONG_SHAPE));
    }

    private double outside(double range) {
        return Math.max(range, NEAREST_GUESS * mesh.boundingRadius());
    }

    private boolean isNear(Pose pose) {
        return pose.position().getNorm() < NEAR * mesh.boundingRadius();
    }

    private Outcome refine(Pose start) {
        Pose pose = start;
        int bin = Integer.highestOneBit((int) Math.max(1, 2 * pose.pixels(mesh.meanRadius(), camera) / LARGEST_RADIUS));
        Pixels pixels = picture.binned(bin);
        Camera reduced = new Camera(
                pixels.width(),
                pixels.height(),
                camera.fx() / bin,
                camera.fy() / bin,
                (camera.cx() + 0.5) / bin - 0.5,
                (camera.cy() + 0.5) / bin - 0.5,
                camera.distortion());
        double blur = USUAL_BLUR;
        double law = Template.USUAL_SHARE;
        double doubt = FIRST_REACH * pose.pixels(mesh.meanRadius(), reduced);
        for (int count = 1; ; count++) {
            MeshTracer view = new MeshTracer(reduced, body, pose.position(), pose.axes(), law, CELLS);
            law = count == 2 ? lambertShare(pixels, view, blur) : law;
            ScannedLimb round =
                    ScannedLimb.of(pixels, view.light(law, blur), reduced, view, toSun, doubt + 2 + blur, blur);
            if (round.scans().size() < PoseCorrection.FEWEST_SCANS) {
                return new Outcome(
                        null,
                        round.expected() < 2 * PoseCorrection.FEWEST_SCANS ? Refusal.SHORT_LIMB : Refusal.WRONG_SHAPE);
            }
            double radius = pose.pixels(mesh.meanRadius(), reduced);
            // An edge that has lost its top stands farther out, and looks sharper than it is.
            double saturation = 2 * Math.max(blur, USUAL_BLUR) * round.saturatedShare();
            double shared = MathArrays.safeNorm(
                    new double[] {pose.pixels(mesh.error(), reduced), EDGE_ERROR * blur, saturation});
            PoseCorrection correction = new PoseCorrection(reduced, mesh, pose, round.scans(), shared);
            pose = correction.corrected();
            if (!(pose.position().getNorm() > mesh.meanRadius())) {
                return new Outcome(null, Refusal.WRONG_SHAPE);
            }
            double matching = Math.max(LEAST_BLUR, round.matchingBlur(blur));
            if (count > 1 && matching > MOST_BLUR * radius) {
                return new Outcome(null, Refusal.SHORT_LIMB);
            }
            boolean rests = count > 2
                    && correction.step() < SETTLED_STEP
                    && correction.move() < SETTLED_MOVE + correction.scatter() / 2
                    && Math.abs(matching / blur - 1) < SETTLED_BLUR;
            if (rests || count == MOST_ROUNDS) {
                return judge(view, round, correction, radius, bin, rests ? 0 : correction.move() / radius);
            }
            blur = matching;
            doubt = Math.min(FIRST_REACH * radius, correction.move() / 2 + 4 * correction.scatter());
        }
    }

    /** The lunar-Lambert law is linear in its share, so the picture is regressed on renderings with its two ends. */
    private static double lambertShare(Pixels picture, MeshTracer view, double blur) {
        float[] dusty =
                view.light(0, blur).in(picture.width(), picture.height()).values();
        float[] matt = view.light(1, blur).in(picture.width(), picture.height()).values();
        NormalEquations equations = new NormalEquations(3);
        for (int i = 0; i < dusty.length; i++) {
            if (dusty[i] > 0 && !Float.isNaN(picture.values()[i])) {
                equations.add(new double[] {dusty[i], matt[i], 1, picture.values()[i]}, 1);
            }
        }
        double[] parts = equations.solution();
        double share = parts[1] / (parts[0] + parts[1]);
        return Double.isNaN(share) ? Template.USUAL_SHARE : clamp(share, 0, 1);
    }

    /** The radius is in the reduced picture's px. The drift is the last move, in radii, of a fit that never rested. */
    private Outcome judge(
            MeshTracer view, ScannedLimb round, PoseCorrection correction, double radius, int bin, double drift) {
        List<LimbScan> inliers = correction.inliers();
        if (inliers.size() < LEAST_FOUND * round.expected()
                || !(correction.scatter()
                        < ROUGHEST_PIXELS + (ROUGHEST + 2 * mesh.error() / mesh.meanRadius()) * radius)) {
            return new Outcome(null, Refusal.WRONG_SHAPE);
        }
        Vector3D position = correction.corrected().position();
        double range = position.getNorm();
        Vector3D sight = position.normalize();
        RealMatrix covariance = correction.covariance();
        RealMatrix toSight = MatrixUtils.createRealMatrix(new Rotation(sight, Vector3D.PLUS_K).getMatrix());
        double[][] turned =
                toSight.multiply(covariance).multiplyTransposed(toSight).getData();
        double sigmaRange = Math.hypot(Math.sqrt(turned[2][2]) / range, drift);
        double sigmaAcross = Math.hypot(ErrorEllipse.worseSigma(turned, 0), drift * mesh.meanRadius());
        if (!(sigmaRange < LOOSEST + 3 * mesh.error() / mesh.meanRadius())) {
            return new Outcome(null, Refusal.SHORT_LIMB);
        }
        Outline sphere = Outline.circle(sight, mesh.meanRadius() / range);
        UnaryOperator<Vector2D> unbinned =
                pixel -> new Vector2D((pixel.getX() + 0.5) * bin - 0.5, (pixel.getY() + 0.5) * bin - 0.5);
        FittedDisc disc = new FittedDisc(
                sphere,
                camera.focalLength() * sigmaAcross / range,
                sphere.pixelRadius(camera) * sigmaRange / (1 - sphere.size() * sphere.size()),
                inliers.stream().map(LimbScan::seen).map(unbinned).toList());
        List<Vector2D> silhouette =
                view.silhouette().stream().max(Comparator.comparingInt(List::size)).orElseThrow().stream()
                        .map(point -> unbinned.apply(point.pixel()))
                        .toList();
        return new Outcome(new FittedShape(disc, position, covariance, silhouette), null);
    }
}
