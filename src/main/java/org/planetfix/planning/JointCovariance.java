package org.planetfix.planning;

import java.util.function.IntUnaryOperator;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.planetfix.estimation.motion.Matrices;
import org.planetfix.estimation.motion.PackedMatrix;

/**
 * The covariance of one long vector: the {@link Bookkeeper}'s true errors, then the dispersion, which is the true orbit
 * less the nominal one, then the Δv of each correction so far, less its nominal value.
 */
final class JointCovariance {

    private PackedMatrix covariance;

    /** The number of the Bookkeeper's elements, which is where the dispersion begins. */
    private int errors;

    /** The cross-covariance is that of the orbit's error with the dispersion. */
    JointCovariance(RealMatrix ofErrors, RealMatrix dispersion, RealMatrix cross) {
        errors = ofErrors.getRowDimension();
        covariance = Blocks.grown(ofErrors, errors + 6, errors + 6);
        covariance.setSubMatrix(dispersion.getData(), errors, errors);
        covariance.setSubMatrix(cross.getData(), 0, errors);
        covariance.setSubMatrix(cross.transpose().getData(), errors, 0);
    }

    private int size() {
        return covariance.getRowDimension();
    }

    /** The true orbit moves as the error does, but without the filter's parameters, which end at the given index. */
    void map(PackedMatrix transition, int filterSize) {
        int after = transition.getRowDimension();
        PackedMatrix whole = new PackedMatrix(size() - errors + after, size());
        for (int i = 0; i < after; i++) {
            for (int j = 0; j < errors; j++) {
                whole.setEntry(i, j, transition.getEntry(i, j));
                if (i < 6 && (j < 6 || j >= filterSize)) {
                    whole.setEntry(after + i, j < 6 ? errors + j : j, transition.getEntry(i, j));
                }
            }
        }
        for (int i = 6; i < size() - errors; i++) {
            whole.setEntry(after + i, errors + i, 1);
        }
        covariance = Matrices.mapped(whole, covariance);
        errors = after;
    }

    /** Whatever pushes the true orbit adds to its error and to its dispersion alike. */
    void disturb(RealMatrix noise) {
        for (int i = 0; i < errors + 6; i++) {
            for (int j = 0; j < errors + 6; j++) {
                covariance.addToEntry(i, j, noise.getEntry(i % errors, j % errors));
            }
        }
    }

    void update(PackedMatrix gain, LinearUpdate update) {
        PackedMatrix longer = Blocks.grown(gain, size(), gain.getColumnDimension());
        covariance = Budget.updated(longer, rows(update.jointJacobian(), j -> j), covariance, update.trueNoise());
    }

    /** The rows that give some function of the filter's estimate, from its derivatives by the filter's state. */
    PackedMatrix ofEstimate(RealMatrix jacobian) {
        return rows(jacobian.scalarMultiply(-1), j -> j).add(ofTruth(orbitColumns(jacobian)));
    }

    /** The rows that give some function of the truth, from its derivatives by the orbit and the world's parameters. */
    PackedMatrix ofTruth(RealMatrix jacobian) {
        int parameters = jacobian.getColumnDimension() - 6;
        return rows(jacobian, j -> j < 6 ? errors + j : errors - parameters + j - 6);
    }

    RealMatrix of(PackedMatrix rows) {
        return Matrices.mapped(rows, covariance);
    }

    /**
     * Flies a correction. Only the estimate's aim matters from here on, so the estimate is moved straight to the
     * nearest orbit that has the aim that is left. Carrying the burn itself would cancel large terms, and lose digits.
     *
     * @param aim the derivatives of the estimated aim by the filter's state
     * @param command the rows that give the Δv
     * @param left the share of the estimated miss that the burn leaves
     * @param scatter the covariance of the miss that it leaves besides
     */
    void correct(RealMatrix aim, PackedMatrix command, double left, RealMatrix scatter) {
        RealMatrix toOrbit = Correction.gain(orbitColumns(aim));
        RealMatrix shift = toOrbit.multiply(ofEstimate(aim)).scalarMultiply(left - 1);
        // The estimated orbit is the dispersion less the error. Its part that does not move the aim is dropped.
        RealMatrix unaimed = MatrixUtils.createRealIdentityMatrix(6).subtract(toOrbit.multiply(orbitColumns(aim)));
        RealMatrix dispersion =
                ofTruth(MatrixUtils.createRealIdentityMatrix(6)).add(shift).subtract(ofEstimate(unaimed));

        PackedMatrix whole = Blocks.grown(MatrixUtils.createRealIdentityMatrix(size()), size() + 3, size());
        whole.setSubMatrix(dispersion.getData(), errors, 0);
        whole.setSubMatrix(command.getData(), size(), 0);
        covariance = Matrices.mapped(whole, covariance);
        RealMatrix scattered =
                covariance.getSubMatrix(errors, errors + 5, errors, errors + 5).add(Matrices.mapped(toOrbit, scatter));
        covariance.setSubMatrix(scattered.getData(), errors, errors);
    }

    /** The covariance of the Δv of all the corrections so far. */
    RealMatrix ofCommands() {
        return covariance.getSubMatrix(errors + 6, size() - 1, errors + 6, size() - 1);
    }

    private PackedMatrix rows(RealMatrix block, IntUnaryOperator column) {
        return Blocks.placed(block, block.getRowDimension(), size(), i -> i, column);
    }

    private static RealMatrix orbitColumns(RealMatrix jacobian) {
        return jacobian.getSubMatrix(0, jacobian.getRowDimension() - 1, 0, 5);
    }
}
