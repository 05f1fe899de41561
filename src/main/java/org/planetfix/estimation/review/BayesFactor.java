package org.planetfix.estimation.review;

import java.util.Arrays;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.planetfix.estimation.motion.Matrices;
import org.planetfix.estimation.motion.PackedMatrix;
import org.planetfix.estimation.review.Adjoint.Variables;

/** The evidence for a random jump of the orbit at one time, with a known shape and any size s: covariance s²·L·Lᵀ. */
final class BayesFactor {

    /** Along the directions in which the sightings judge the jump independently. */
    private final RealVector slopes;

    private final double[] curvatures;

    BayesFactor(Variables variables, RealMatrix root) {
        PackedMatrix shapeRoot = PackedMatrix.of(root);
        RealMatrix curvature = shapeRoot.transposeMultiply(variables.curvature().multiply(shapeRoot));
        // Adding the identity keeps the eigenvectors. Without it, Hipparchus's solver can fail on a singular matrix.
        double unit = Math.max(curvature.getFrobeniusNorm(), Double.MIN_NORMAL);
        var eigen = new EigenDecompositionSymmetric(
                Matrices.symmetric(curvature).scalarMultiply(1 / unit).add(PackedMatrix.identity(6)));
        slopes = shapeRoot.multiply(eigen.getV()).transpose().operate(variables.slope());
        curvatures = Arrays.stream(eigen.getEigenvalues())
                .map(value -> Math.abs(value - 1) * unit)
                .toArray();
    }

    /** ln of how much likelier the sightings are with a jump of this size than with none. */
    double logBayesFactor(double size) {
        double sum = 0;
        for (int i = 0; i < curvatures.length; i++) {
            double spread = 1 + size * size * curvatures[i];
            sum += size * size * slopes.getEntry(i) * slopes.getEntry(i) / spread - Math.log(spread);
        }
        return sum / 2;
    }
}
