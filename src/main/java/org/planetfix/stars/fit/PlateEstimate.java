package org.planetfix.stars.fit;

import static org.planetfix.stars.fit.PlateModel.TURNS;

import java.util.function.ToDoubleFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.planetfix.camera.model.ErrorEllipse;
import org.planetfix.stars.fit.PlateModel.Projection;

/**
 * A plate, and the covariance of its parameters. The algebra is on bare arrays, since a blind search runs it some
 * hundred thousand times.
 */
public final class PlateEstimate {

    /** In σ. The parameters are closely correlated, so a slope must be taken over a short step. */
    private static final double STEP = 1e-4;

    private final PlateModel plate;
    private final double[][] covariance;
    private final double scatter;

    PlateEstimate(PlateModel plate, double[][] covariance, double scatter) {
        this.plate = plate;
        this.covariance = covariance;
        this.scatter = scatter;
    }

    /** A rough plate, before any star is seen. The σ are of each turn, in rad, and of a star's place, in px. */
    public static PlateEstimate guess(PlateModel plate, double turnSigma, LensPrior prior, double scatter) {
        double[] sigmas = prior.sigmas(plate.camera());
        double[][] covariance = new double[plate.size()][plate.size()];
        for (int i = 0; i < covariance.length; i++) {
            double sigma = i < TURNS ? turnSigma : sigmas[i - TURNS];
            covariance[i][i] = sigma * sigma;
        }
        return new PlateEstimate(plate, covariance, scatter);
    }

    public PlateModel plate() {
        return plate;
    }

    /** The σ of each coordinate of a star, in px, beyond the variance that its pair states. */
    public double scatter() {
        return scatter;
    }

    /** A copy of the covariance. */
    public RealMatrix covariance() {
        return MatrixUtils.createRealMatrix(covariance);
    }

    /** Where a direction falls, with the plate's uncertainty alone; at NaN if the lens does not reach it. */
    public ErrorEllipse forecast(Vector3D direction) {
        Projection p = plate.project(direction);
        double[] withX = times(p.dx());
        return new ErrorEllipse(p.x(), p.y(), dot(withX, p.dx()), dot(withX, p.dy()), dot(times(p.dy()), p.dy()));
    }

    /** The σ of a quantity that depends on the plate, by finite differences. */
    public double sigmaOf(ToDoubleFunction<PlateModel> quantity) {
        double value = quantity.applyAsDouble(plate);
        double[] slopes = new double[covariance.length];
        for (int i = 0; i < slopes.length; i++) {
            double[] step = new double[slopes.length];
            step[i] = STEP * Math.sqrt(covariance[i][i]);
            slopes[i] = step[i] > 0 ? (quantity.applyAsDouble(plate.moved(step)) - value) / step[i] : 0;
        }
        return Math.sqrt(Math.max(0, dot(slopes, times(slopes))));
    }

    /** The estimate after one more star, by a step of Kalman's filter; unchanged if the lens does not reach it. */
    public PlateEstimate with(Correspondence pair) {
        Projection p = plate.project(pair.direction());
        double[] withX = times(p.dx());
        double[] withY = times(p.dy());
        ErrorEllipse expected = new ErrorEllipse(
                        p.x(), p.y(), dot(withX, p.dx()), dot(withX, p.dy()), dot(withY, p.dy()))
                .widened(pair.variance() + scatter * scatter);
        if (!(expected.area() > 0) || Double.isNaN(p.x())) {
            return this;
        }
        double[] step = new double[covariance.length];
        double[][] after = new double[covariance.length][covariance.length];
        for (int i = 0; i < covariance.length; i++) {
            Vector2D gain = expected.weighted(withX[i], withY[i]);
            step[i] = gain.getX() * (pair.x() - p.x()) + gain.getY() * (pair.y() - p.y());
            for (int j = 0; j <= i; j++) {
                after[i][j] = covariance[i][j] - gain.getX() * withX[j] - gain.getY() * withY[j];
                after[j][i] = after[i][j];
            }
        }
        return new PlateEstimate(plate.moved(step), after, scatter);
    }

    private double[] times(double[] vector) {
        double[] product = new double[covariance.length];
        for (int i = 0; i < covariance.length; i++) {
            product[i] = dot(covariance[i], vector);
        }
        return product;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
