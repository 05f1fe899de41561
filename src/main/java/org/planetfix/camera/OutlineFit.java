package org.planetfix.camera;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;

/**
 * One correction of an outline from points on its limb, by robust least squares on their distances from it. The
 * corrections to the limb's {@link Appearance} are solved for too, so that its uncertainty reaches the result. Lengths
 * are in pixels at the boresight.
 */
final class OutlineFit {

    /** The unknowns: the ellipticity, the changes in mean radius and centre, and those in the appearance. */
    private static final int SHAPE_X = 0;

    private static final int SHAPE_Y = 1;
    private static final int RADIUS = 2;
    private static final int CENTRE_X = 3;
    private static final int CENTRE_Y = 4;
    private static final int APPEARANCE = 5;
    private static final int UNKNOWNS = APPEARANCE + Appearance.PARAMETERS;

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

    private double[] solution = new double[UNKNOWNS];
    private double roughness;
    private double longRadius;
    private double longRadiusVariance;
    private final double[][] centreCovariance = new double[2][2];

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
        for (int i = 0; i < REWEIGHTINGS; i++) {
            reweigh();
            double inflation = i == 0 ? 1 : inflation();
            NormalEquations normal = new NormalEquations(UNKNOWNS);
            normal.addLast(Appearance.PARAMETERS, appearance, 1);
            for (int k = 0; k < APPEARANCE; k++) {
                normal.addPrior(k, 0, k < RADIUS ? 0.3 : radius);
            }
            for (int k = 0; k < equations.length; k++) {
                normal.add(equations[k], trust[k] / (inflation * variance(k)));
            }
            RealMatrix covariance = normal.covariance();
            average(normal.solution(covariance), covariance.getData(), shapes, Math.hypot(shape.x(), shape.y()));
        }
        reweigh();
    }

    private double[] equation(LimbPoint point, Ellipticity shape) {
        double angle = point.sector().angle;
        double scale = point.sector().magnification;
        double[] equation = new double[UNKNOWNS + 1];
        equation[SHAPE_X] = scale * radius / 2 * Math.cos(2 * angle);
        equation[SHAPE_Y] = scale * radius / 2 * Math.sin(2 * angle);
        equation[RADIUS] = scale;
        equation[CENTRE_X] = scale * Math.cos(angle);
        equation[CENTRE_Y] = scale * Math.sin(angle);
        System.arraycopy(point.sensitivity().toArray(), 0, equation, APPEARANCE, Appearance.PARAMETERS);
        equation[UNKNOWNS] = point.offset() + equation[SHAPE_X] * shape.x() + equation[SHAPE_Y] * shape.y();
        return equation;
    }

    private double residual(int point) {
        double residual = equations[point][UNKNOWNS];
        for (int i = 0; i < UNKNOWNS; i++) {
            residual -= equations[point][i] * solution[i];
        }
        return residual;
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

    /**
     * The mean and spread of the solution over the shapes that the body could show, each by how well it fits. Half a
     * limb says little of its ellipticity, and the best shape alone would claim too much.
     */
    private void average(double[] free, double[][] c, List<Ellipticity> shapes, double startFlattening) {
        double[][] solutions = new double[shapes.size()][];
        double[] weights = new double[shapes.size()];
        for (int k = 0; k < weights.length; k++) {
            solutions[k] = free.clone();
            weights[k] = impose(shapes.get(k), c, solutions[k]);
        }
        double best = Arrays.stream(weights).max().orElseThrow();
        int likeliest = 0;
        double total = 0;
        for (int k = 0; k < weights.length; k++) {
            likeliest = weights[k] == best ? k : likeliest;
            weights[k] = shapes.get(k).odds() * Math.exp(weights[k] - best);
            total += weights[k];
        }
        double[][] given = conditional(c, shapes.get(likeliest).spread());
        solution = new double[UNKNOWNS];
        double[] growths = new double[weights.length];
        double growth = 0;
        for (int k = 0; k < weights.length; k++) {
            double[] s = solutions[k];
            weights[k] /= total;
            double flattening = Math.sqrt(s[SHAPE_X] * s[SHAPE_X] + s[SHAPE_Y] * s[SHAPE_Y]);
            growths[k] = s[RADIUS] + radius / 2 * (flattening - startFlattening);
            growth += weights[k] * growths[k];
            for (int i = 0; i < UNKNOWNS; i++) {
                solution[i] += weights[k] * s[i];
            }
        }
        longRadius = radius + growth;
        double shapeSigma = radius / 2 * Math.sqrt(Math.max(0, Math.max(given[0][0], given[1][1])));
        longRadiusVariance = Math.pow(Math.sqrt(given[RADIUS][RADIUS]) + shapeSigma, 2);
        for (int k = 0; k < weights.length; k++) {
            longRadiusVariance += weights[k] * (growths[k] - growth) * (growths[k] - growth);
        }
        for (int n = 0; n < 4; n++) {
            int i = CENTRE_X + n / 2;
            int j = CENTRE_X + n % 2;
            double sum = given[i][j];
            for (int k = 0; k < weights.length; k++) {
                sum += weights[k] * (solutions[k][i] - solution[i]) * (solutions[k][j] - solution[j]);
            }
            centreCovariance[n / 2][n % 2] = sum;
        }
    }

    /** Updates a solution as if a shape had been observed, and returns the logarithm of that shape's likelihood. */
    private static double impose(Ellipticity shape, double[][] c, double[] solution) {
        double xx = c[SHAPE_X][SHAPE_X] + shape.spread() * shape.spread();
        double yy = c[SHAPE_Y][SHAPE_Y] + shape.spread() * shape.spread();
        double xy = c[SHAPE_X][SHAPE_Y];
        double determinant = xx * yy - xy * xy;
        double dx = shape.x() - solution[SHAPE_X];
        double dy = shape.y() - solution[SHAPE_Y];
        double pullX = (yy * dx - xy * dy) / determinant;
        double pullY = (xx * dy - xy * dx) / determinant;
        for (int i = 0; i < UNKNOWNS; i++) {
            solution[i] += c[i][SHAPE_X] * pullX + c[i][SHAPE_Y] * pullY;
        }
        return -(dx * pullX + dy * pullY + Math.log(determinant)) / 2;
    }

    private static double[][] conditional(double[][] covariance, double spread) {
        double[][] given = new double[UNKNOWNS][];
        for (int i = 0; i < UNKNOWNS; i++) {
            given[i] = covariance[i].clone();
            impose(new Ellipticity(0, 0, spread, 1), covariance, given[i]);
        }
        return given;
    }

    /** The corrected outline; nothing if the fit has run away: to a dot, a straight line or behind the camera. */
    Optional<Outline> outline(Target target) {
        double f = camera.focalLength();
        Vector3D centre = start.centre()
                .add(solution[CENTRE_X] / f, start.toward(0))
                .add(solution[CENTRE_Y] / f, start.toward(Math.PI / 2))
                .normalize();
        double size = Math.sin(Math.atan(longRadius / f));
        if (!(centre.getZ() > 0 && longRadius > 3 && longRadius < 2.0 * (camera.width() + camera.height()))) {
            return Optional.empty();
        }
        return Optional.of(
                target.hasKnownOutline()
                        ? target.outline(centre, size)
                        : Ellipticity.outline(centre, size, solution[SHAPE_X], solution[SHAPE_Y]));
    }

    double[] appearanceCorrection() {
        return Arrays.copyOfRange(solution, APPEARANCE, UNKNOWNS);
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
        return Math.sqrt(longRadiusVariance);
    }

    /** Along the worse axis. */
    double sigmaCentre() {
        return Disc.worseSigma(centreCovariance[0][0], centreCovariance[0][1], centreCovariance[1][1]);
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
        double correlation = Math.max(0, Math.min(0.9, neighbours / Math.max(squares, trust.length / 2.0)));
        return (1 + correlation) / (1 - correlation);
    }
}
