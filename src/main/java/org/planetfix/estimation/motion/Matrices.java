package org.planetfix.estimation.motion;

import java.util.Arrays;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;

/** Small operations on covariances. A state has the orbit's six elements first, then the errors' parameters. */
public final class Matrices {

    private Matrices() {}

    /** A·P·Aᵀ, for a symmetric P. */
    public static PackedMatrix mapped(RealMatrix a, RealMatrix p) {
        PackedMatrix packed = PackedMatrix.of(a);
        return packed.multiply(packed.multiply(p).transpose());
    }

    /** Removes the asymmetry that rounding leaves, and that Hipparchus's decompositions refuse. */
    public static RealMatrix symmetric(RealMatrix p) {
        PackedMatrix packed = PackedMatrix.of(p);
        return packed.add(packed.transpose()).scalarMultiply(0.5);
    }

    public static RealMatrix orbitBlock(RealMatrix p) {
        return p.getColumnDimension() == 6 ? p : p.getSubMatrix(0, 5, 0, 5);
    }

    /** A matrix grown to a size, with zeros. */
    public static RealMatrix padded(RealMatrix corner, int size) {
        if (size == corner.getRowDimension()) {
            return corner;
        }
        PackedMatrix whole = new PackedMatrix(size, size);
        whole.place(corner, 0, 0);
        return whole;
    }

    /** An L with L·Lᵀ = P, for a P that may be singular and mixes metres with metres a second. */
    public static RealMatrix root(RealMatrix p) {
        try {
            return new CholeskyDecomposition(symmetric(p), 0, 0).getL();
        } catch (MathIllegalArgumentException singular) {
            return singularRoot(p);
        }
    }

    private static RealMatrix singularRoot(RealMatrix p) {
        int n = p.getRowDimension();
        RealMatrix sigma = MatrixUtils.createRealMatrix(n, n);
        RealMatrix perSigma = MatrixUtils.createRealMatrix(n, n);
        for (int i = 0; i < n; i++) {
            double value = Math.sqrt(p.getEntry(i, i));
            sigma.setEntry(i, i, value);
            perSigma.setEntry(i, i, value > 0 ? 1 / value : 0);
        }
        var correlation = new SingularValueDecomposition(symmetric(mapped(perSigma, p)));
        double[] roots =
                Arrays.stream(correlation.getSingularValues()).map(Math::sqrt).toArray();
        return sigma.multiply(correlation.getV()).multiply(MatrixUtils.createRealDiagonalMatrix(roots));
    }

    /** The matrix that takes a position and velocity from one inertial frame's axes to another's. */
    public static RealMatrix rotation(Frame from, Frame to, AbsoluteDate date) {
        double[][] axes = from.getStaticTransformTo(to, date).getRotation().getMatrix();
        RealMatrix both = MatrixUtils.createRealMatrix(6, 6);
        both.setSubMatrix(axes, 0, 0);
        both.setSubMatrix(axes, 3, 3);
        return both;
    }
}
