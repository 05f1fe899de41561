package org.planetfix.camera.limb;

import static org.hipparchus.util.FastMath.clamp;
import static org.planetfix.camera.limb.OutlineCorrection.APPEARANCE;
import static org.planetfix.camera.limb.OutlineCorrection.CENTRE_X;
import static org.planetfix.camera.limb.OutlineCorrection.CENTRE_Y;
import static org.planetfix.camera.limb.OutlineCorrection.RADIUS;
import static org.planetfix.camera.limb.OutlineCorrection.SHAPE_X;
import static org.planetfix.camera.limb.OutlineCorrection.SHAPE_Y;
import static org.planetfix.camera.limb.OutlineCorrection.UNKNOWNS;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.planetfix.camera.Camera;
import org.planetfix.camera.model.Appearance;
import org.planetfix.camera.model.NormalEquations;
import org.planetfix.camera.model.Outline;
import org.planetfix.camera.model.Prior;
import org.planetfix.camera.pixels.Quantiles;

/**
 * One correction of an outline from points on its limb, by robust least squares on their distances from it. The
 * corrections to the limb's {@link Appearance} are solved for too, so that its uncertainty reaches the result. Lengths
 * are in pixels at the boresight.
 */
final class OutlineFit {

    static final int FEWEST_POINTS = 5;

    private static final int REWEIGHTINGS = 5;

    /** Tukey's biweight ignores a point this many standard deviations off. */
    private static final double CUTOFF = 4.7;

    private final Camera camera;
    private final Outline start;
    private final List<LimbPoint> points;
    private final double radius;
    private final double[][] equations;
    private final double[] trust;

    private final OutlineCorrection correction;
    private double[] solution = new double[UNKNOWNS];
    private double roughness;

    /** For points found with no model of the limb's appearance. They do not depend on it, so any prior will do. */
    OutlineFit(Camera camera, Outline start, List<LimbPoint> points, List<Ellipticity> shapes) {
        this(camera, start, points, NormalEquations.withUnitPriors(Appearance.PARAMETERS), shapes);
    }

    OutlineFit(
            Camera camera,
            Outline start,
            List<LimbPoint> points,
            NormalEquations appearance,
            List<Ellipticity> shapes) {
        this.camera = camera;
        this.start = start;
        this.points = points;
        radius = start.pixelRadius(camera);
        Ellipticity shape = Ellipticity.of(start);
        solution[SHAPE_X] = shape.x();
        solution[SHAPE_Y] = shape.y();
        equations = points.stream().map(point -> equation(point, shape)).toArray(double[][]::new);
        trust = new double[points.size()];
        reweigh();
        OutlineCorrection latest = solve(appearance, shapes, 1);
        for (int i = 1; i < REWEIGHTINGS; i++) {
            latest = solve(appearance, shapes, inflation());
        }
        correction = latest;
    }

    private OutlineCorrection solve(NormalEquations appearance, List<Ellipticity> shapes, double inflation) {
        NormalEquations normal = new NormalEquations(UNKNOWNS);
        normal.add(appearance, APPEARANCE, 1);
        // Priors too wide to matter, unless the points are too few to fix the unknowns.
        for (int k : new int[] {RADIUS, CENTRE_X, CENTRE_Y, SHAPE_X, SHAPE_Y}) {
            normal.addPrior(k, 0, k < SHAPE_X ? radius : 0.3);
        }
        for (int k = 0; k < equations.length; k++) {
            normal.add(equations[k], trust[k] / (inflation * variance(k)));
        }
        OutlineCorrection next = new OutlineCorrection(normal, shapes, radius);
        solution = next.solution();
        reweigh();
        return next;
    }

    private double[] equation(LimbPoint point, Ellipticity shape) {
        double angle = point.sector().angle;
        double scale = point.sector().magnification;
        double[] equation = new double[UNKNOWNS + 1];
        equation[SHAPE_X] = scale * radius / 2 * Math.cos(2 * angle);
        equation[SHAPE_Y] = scale * radius / 2 * Math.sin(2 * angle);
        equation[RADIUS] = scale;
        // The centre turns, and the limb's distance is the tangent of its angle: so it moves by the secant squared.
        double secantSquared = 1 + Math.pow(start.radius(angle), 2);
        equation[CENTRE_X] = scale * secantSquared * Math.cos(angle);
        equation[CENTRE_Y] = scale * secantSquared * Math.sin(angle);
        System.arraycopy(point.sensitivity(), 0, equation, APPEARANCE, Appearance.PARAMETERS);
        equation[UNKNOWNS] = point.offset() + equation[SHAPE_X] * shape.x() + equation[SHAPE_Y] * shape.y();
        return equation;
    }

    private double residual(int point) {
        return NormalEquations.residual(equations[point], solution);
    }

    private double variance(int point) {
        return points.get(point).variance() + roughness * roughness;
    }

    /** Finds the roughness that, with the noise, explains the median residual; then distrusts the points far off. */
    private void reweigh() {
        int count = points.size();
        double widening = Quantiles.SIGMA_PER_MAD * Math.sqrt(count / Math.max(1.0, count - 3));
        double excess = new Quantiles(IntStream.range(0, count)
                        .mapToDouble(k -> Math.pow(widening * residual(k), 2)
                                - points.get(k).variance()))
                .median();
        roughness = Math.sqrt(Math.max(0, excess));
        for (int k = 0; k < count; k++) {
            double left = Math.max(0, 1 - Math.pow(residual(k) / CUTOFF, 2) / variance(k));
            trust[k] = left * left;
        }
    }

    /** The corrected outline; nothing if the fit has run away: to a dot, a straight line or behind the camera. */
    Optional<Outline> outline(Prior prior) {
        double f = camera.focalLength();

        double longRadius = radius * (1 - Ellipticity.of(start).flattening() / 2) + correction.longRadiusOverOldMean();
        Vector3D centre = start.centre()
                .add(solution[CENTRE_X] / f, start.toward(0))
                .add(solution[CENTRE_Y] / f, start.toward(Math.PI / 2))
                .normalize();
        double size = Math.sin(Math.atan(longRadius / f));
        if (!(centre.getZ() > 0 && longRadius > 3 && longRadius < 2.0 * (camera.width() + camera.height()))) {
            return Optional.empty();
        }
        return Optional.of(
                prior.hasKnownOutline()
                        ? prior.outline(centre, size)
                        : Ellipticity.outline(centre, size, solution[SHAPE_X], solution[SHAPE_Y]));
    }

    double[] appearanceCorrection() {
        return Arrays.copyOfRange(solution, APPEARANCE, SHAPE_X);
    }

    /** The points that agree with the outline. */
    List<LimbPoint> inliers() {
        return IntStream.range(0, trust.length)
                .filter(k -> trust[k] > 0)
                .mapToObj(points::get)
                .toList();
    }

    /** The scatter of the points beyond their noise. */
    double roughness() {
        return roughness;
    }

    double sigmaRadius() {
        return correction.sigmaLongRadius();
    }

    /** Along the worse axis. */
    double sigmaCentre() {
        return correction.sigmaCentre();
    }

    /** Haze, relief and distortion move neighbouring points together, so that they count as fewer. */
    private double inflation() {
        double squares = 0;
        double neighbours = 0;
        double previous = 0;
        for (int k = 0; k < trust.length; k++) {
            double z = residual(k) * Math.sqrt(trust[k] / variance(k));
            squares += z * z;
            neighbours += z * previous;
            previous = z;
        }
        double correlation = clamp(neighbours / Math.max(squares, trust.length / 2.0), 0, 0.9);
        return (1 + correlation) / (1 - correlation);
    }
}
