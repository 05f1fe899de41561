package org.planetfix.estimation;

import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.planetfix.estimation.Hindsight.Pull;

/** The evidence for a random jump of the orbit at one time, with a known shape and any size s: covariance s²·L·Lᵀ. */
final class Jump {

    /** Along the directions in which the sightings judge the jump independently. */
    private final RealVector slopes;

    private final double[] curvatures;

    Jump(Pull pull, RealMatrix shapeRoot) {
        RealMatrix curvature = shapeRoot.transposeMultiply(
                Matrices.orbitBlock(pull.curvature()).multiply(shapeRoot));
        // These are its eigenvectors too; Hipparchus's eigensolver can fail on a singular matrix.
        var decomposition = new SingularValueDecomposition(Matrices.symmetric(curvature));
        slopes = shapeRoot
                .multiply(decomposition.getV())
                .preMultiply(pull.slope().getSubVector(0, 6));
        curvatures = decomposition.getSingularValues();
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
