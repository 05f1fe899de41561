package org.planetfix.estimation.filter;

import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.planetfix.estimation.motion.PackedMatrix;

/**
 * A measurement's innovation, Jacobian and gain, in units that make the innovation's covariance S the identity.
 *
 * @param whitening what takes an innovation to those units: L⁻¹, for L·Lᵀ = S
 * @param sigma of each component's noise, as the filter took it
 * @param logDeterminant ln det(S/R) for the stated R: how much wider the innovation was expected to be than the
 *     sensor's noise
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Innovation(
        RealVector value,
        PackedMatrix jacobian,
        PackedMatrix gain,
        RealMatrix whitening,
        double[] sigma,
        double logDeterminant) {

    /** From those in the measurement's own units. Its σ was taken as so many times the stated one. */
    public static Innovation of(
            RealVector miss, RealMatrix s, RealMatrix jacobian, RealMatrix gain, double[] sigma, double noiseFactor) {
        PackedMatrix whitening = whitening(s);
        PackedMatrix root = whitening.multiply(s).transpose();
        double widening = 1;
        for (int i = 0; i < sigma.length; i++) {
            widening *= noiseFactor * root.getEntry(i, i) / sigma[i];
        }
        return new Innovation(
                whitening.operate(miss),
                whitening.multiply(jacobian),
                PackedMatrix.of(gain).multiply(root),
                whitening,
                sigma,
                2 * Math.log(widening));
    }

    /** The inverse of the Cholesky factor of S. It is written out for one or two rows, which nearly all have. */
    public static PackedMatrix whitening(RealMatrix s) {
        int rows = s.getRowDimension();
        if (rows > 2) {
            RealMatrix lower = new CholeskyDecomposition(s, Double.MAX_VALUE, 0).getL();
            return PackedMatrix.of(new LUDecomposition(lower, 0).getSolver().getInverse());
        }
        double a = Math.sqrt(s.getEntry(0, 0));
        if (rows == 1) {
            return new PackedMatrix(1, 1, 1 / a);
        }
        double b = s.getEntry(1, 0) / a;
        double c = Math.sqrt(s.getEntry(1, 1) - b * b);
        return new PackedMatrix(2, 2, 1 / a, 0, -b / (a * c), 1 / c);
    }

    /** The covariance of the measurement's noise. */
    public RealMatrix noise() {
        RealMatrix root = whitening.multiply(MatrixUtils.createRealDiagonalMatrix(sigma));
        return root.multiplyTransposed(root);
    }

    public double chiSquare() {
        return value.dotProduct(value);
    }
}
