package org.planetfix.camera.shape;

import static org.hipparchus.util.FastMath.clamp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.planetfix.camera.Camera;
import org.planetfix.camera.model.NormalEquations;
import org.planetfix.camera.pixels.Quantiles;
import org.planetfix.sky.Mesh;

/**
 * The change of a pose that best explains the offsets of a limb, by generalised least squares.
 *
 * <p>What a shape model lacks is no white noise. A boulder moves a few neighbouring offsets, and a misplaced hill a
 * quarter of them, so the offsets are taken as the sum of a short-range and a long-range random process along the limb.
 * The residuals say how large each is, by restricted maximum likelihood. An offset that all share cannot be told from
 * the range, so it has a prior, and so has the roll. A tilt changes which points make the limb, so it is only
 * considered: it adds to the covariance, and is not solved for. Lengths across the line of sight are in px at the
 * boresight.
 */
final class PoseCorrection {

    /**
     * The unknowns are two moves across the line of sight, the radius's growth, the roll, the shared offset and two
     * tilts.
     */
    private static final int UNKNOWNS = 7;

    private static final int GROWTH = 2;
    private static final int ROLL = 3;
    private static final int SHARED = 4;

    static final int FEWEST_SCANS = 12;

    /** In rad about each axis: a body's orientation in the camera's axes is taken to be known so well. */
    private static final double TURN_SIGMA = Math.toRadians(1);

    /** The lengths over which the two processes are correlated, in mean radii. */
    private static final double SHORT_RANGE = 0.06;

    private static final double LONG_RANGE = 0.7;

    /** The shares of the variance that the long one may have. It always has some, since the fit absorbs much of it. */
    private static final double[] LONG_SHARES = {0.2, 0.5, 0.8, 0.95};

    /** The share of the short one that is new at each scan. */
    private static final double WHITE = 0.4;

    /** An offset so many standard deviations from the fit belongs to something else. */
    private static final double OUTLIER = 4;

    private final Pose pose;
    private final double radius;
    private final double bulge;
    private final Vector3D[] steps;
    private final List<Row> rows;
    private final double scatter;
    private final double[] solution;
    private final NormalEquations fit;

    /** One scan's equation: the coefficients of the unknowns, then its offset. */
    @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
    private record Row(LimbScan scan, double[] equation) {

        double residual(double[] unknowns) {
            return NormalEquations.residual(equation, unknowns);
        }
    }

    /** The equations with their errors made independent, and of unit variance if that of the offsets is as stated. */
    private record Whitened(List<double[]> equations, double variance, double deviance) {}

    /**
     * Fits at least {@link #FEWEST_SCANS} scans.
     *
     * @param sharedSigma of the offset that all may share, besides what their scatter suggests, in px
     */
    PoseCorrection(Camera camera, Mesh mesh, Pose pose, List<LimbScan> scans, double sharedSigma) {
        this.pose = pose;
        radius = pose.pixels(mesh.meanRadius(), camera);
        bulge = pose.pixels(mesh.coarseness(), camera);
        Vector3D across = pose.position().orthogonal().scalarMultiply(mesh.meanRadius() / radius);
        steps = new Vector3D[] {
            across,
            pose.position().normalize().crossProduct(across),
            pose.position().scalarMultiply(-1 / radius)
        };
        List<Row> all = scans.stream().map(scan -> row(camera, scan)).toList();
        List<Row> kept = all;
        double spread = 0;
        for (int round = 0; round < 4; round++) {
            double[] plain = equations(
                            kept.stream().map(Row::equation).toList(), Math.max(spread * spread, 1), sharedSigma)
                    .solution(0, 0);
            spread = Quantiles.robustSigma(all.stream().mapToDouble(row -> row.residual(plain)));
            double limit = OUTLIER * Math.hypot(sharedSigma, spread);
            kept = all.stream()
                    .filter(row -> !(Math.abs(row.residual(plain)) > limit))
                    .toList();
        }
        rows = kept;
        scatter = spread;
        Whitened best = likeliest();
        fit = equations(
                best.equations,
                Math.max(best.variance, sharedSigma * sharedSigma / 2),
                Math.hypot(sharedSigma, scatter / 2));
        solution = fit.solution(0, 0);
    }

    private Row row(Camera camera, LimbScan scan) {
        Vector3D ray = camera.lineOfSight(scan.point().pixel());
        Vector3D point = ray.scalarMultiply(scan.point().depth() / ray.getZ());
        // Where pixels are not square, one along the normal spans another angle than the mean one.
        double stretch = camera.focalLength()
                / Math.hypot(
                        camera.fx() * scan.outward().getX(),
                        camera.fy() * scan.outward().getY());
        Vector3D arm = point.subtract(pose.position());
        Vector3D[] moves = {
            steps[0],
            steps[1],
            steps[GROWTH],
            pose.position().normalize().crossProduct(arm),
            Vector3D.ZERO,
            steps[0].normalize().crossProduct(arm),
            steps[1].normalize().crossProduct(arm)
        };
        double small = 1e-4;
        double[] equation = new double[UNKNOWNS + 1];
        for (int i = 0; i < moves.length; i++) {
            Vector2D moved = camera.project(point.add(small, moves[i])).subtract(camera.project(point));
            equation[i] = stretch * moved.dotProduct(scan.outward()) / small;
        }
        equation[SHARED] = 1;
        equation[UNKNOWNS] = stretch * scan.offset();
        return new Row(scan, equation);
    }

    private NormalEquations equations(List<double[]> rows, double variance, double sharedSigma) {
        NormalEquations equations = new NormalEquations(UNKNOWNS);
        rows.forEach(row -> equations.add(row, 1 / variance));
        for (int i = 0; i <= GROWTH; i++) {
            equations.addPrior(i, 0, radius);
        }
        equations.addPrior(ROLL, -pose.roll(), TURN_SIGMA);

        // The surface bulges beyond the flat facets.
        equations.addPrior(SHARED, bulge, sharedSigma);
        return equations;
    }

    private Whitened likeliest() {
        List<Vector2D> places =
                rows.stream().map(row -> row.scan.point().pixel()).toList();
        RealMatrix near = correlation(places, SHORT_RANGE * radius + 1, 1 - WHITE);
        RealMatrix far = correlation(places, LONG_RANGE * radius, 1);
        return Arrays.stream(LONG_SHARES)
                .mapToObj(share -> whiten(near.scalarMultiply(1 - share).add(far.scalarMultiply(share))))
                .min(Comparator.comparingDouble(Whitened::deviance))
                .orElseThrow();
    }

    /**
     * The correlations of a process that fades over a range in px, and of which neighbours have this share in common.
     */
    private static RealMatrix correlation(List<Vector2D> places, double range, double common) {
        double[][] correlation = new double[places.size()][places.size()];
        for (int i = 0; i < places.size(); i++) {
            for (int j = 0; j <= i; j++) {
                correlation[i][j] =
                        i == j ? 1 : common * Math.exp(-places.get(i).distance(places.get(j)) / range);
                correlation[j][i] = correlation[i][j];
            }
        }
        return new Array2DRowRealMatrix(correlation, false);
    }

    private Whitened whiten(RealMatrix correlation) {
        int n = rows.size();
        double[][] lower = new CholeskyDecomposition(correlation).getL().getData();
        List<double[]> whitened = new ArrayList<>();
        NormalEquations free = new NormalEquations(UNKNOWNS);
        double deviance = 0;
        for (int i = 0; i < n; i++) {
            double[] equation = rows.get(i).equation.clone();
            for (int k = 0; k <= UNKNOWNS; k++) {
                for (int j = 0; j < i; j++) {
                    equation[k] -= lower[i][j] * whitened.get(j)[k];
                }
                equation[k] /= lower[i][i];
            }
            whitened.add(equation);
            free.add(equation, 1);
            deviance += 2 * Math.log(lower[i][i]);
        }
        for (int unknown = 0; unknown < SHARED; unknown++) {
            free.addPrior(unknown, 0, 1e3 * radius);
            free.eliminate(unknown + 1);
            deviance += Math.log(free.information(unknown));
        }
        int freedom = n - SHARED;
        double variance = Math.max(free.misfit() / freedom, 1e-4);
        return new Whitened(whitened, variance, deviance + freedom * Math.log(variance));
    }

    Pose corrected() {
        Vector3D position = pose.position().add(solution[0], steps[0]).add(solution[1], steps[1]);
        double growth = clamp(solution[GROWTH] / radius, -0.3, 0.3);
        return new Pose(position.scalarMultiply(1 / (1 + growth)), pose.given(), pose.roll() + solution[ROLL]);
    }

    /** The covariance of the position in the camera's axes, in m². */
    RealMatrix covariance() {
        RealMatrix toPosition = MatrixUtils.createRealMatrix(3, UNKNOWNS);
        for (int i = 0; i < steps.length; i++) {
            toPosition.setColumn(i, steps[i].toArray());
        }
        double tilt = TURN_SIGMA * TURN_SIGMA;
        RealMatrix considered = MatrixUtils.createRealMatrix(fit.covariance(new double[][] {{tilt, 0}, {0, tilt}}));
        return toPosition.multiply(considered).multiplyTransposed(toPosition);
    }

    /** How far the correction moves the limb, at most, in px. */
    double move() {
        return rows.stream()
                .mapToDouble(row -> Math.abs(row.equation[UNKNOWNS] - row.residual(solution) - solution[SHARED]))
                .max()
                .orElseThrow();
    }

    /** How far it changes the range, in σ. A limb that lies along the line to the centre hardly shows that. */
    double step() {
        return Math.abs(solution[GROWTH]) / Math.sqrt(fit.covariance(new double[2][2])[GROWTH][GROWTH]);
    }

    /** The robust standard deviation of the offsets about the fit, in px. */
    double scatter() {
        return scatter;
    }

    /** The scans that were not set aside. */
    List<LimbScan> inliers() {
        return rows.stream().map(Row::scan).toList();
    }
}
