package org.planetfix.estimation.filter.update;

import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.planetfix.estimation.filter.Innovation;
import org.planetfix.estimation.motion.PackedMatrix;

/**
 * Solves with an innovation's covariance S, whose inverse is Wᵀ·W for its whitening W. Hipparchus's filter makes the
 * gain and the new covariance of the type that its solver returns, so its whole update runs on packed matrices.
 */
record WhiteningSolver(PackedMatrix whitening) implements DecompositionSolver {

    static WhiteningSolver of(RealMatrix s) {
        return new WhiteningSolver(Innovation.whitening(s));
    }

    @Override
    public RealVector solve(RealVector b) {
        return getInverse().operate(b);
    }

    @Override
    public RealMatrix solve(RealMatrix b) {
        return getInverse().multiply(b);
    }

    @Override
    public RealMatrix getInverse() {
        return whitening.transposeMultiply(whitening);
    }

    @Override
    public boolean isNonSingular() {
        return Double.isFinite(whitening.getTrace());
    }

    @Override
    public int getRowDimension() {
        return whitening.getRowDimension();
    }

    @Override
    public int getColumnDimension() {
        return whitening.getColumnDimension();
    }
}
