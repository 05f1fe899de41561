package org.planetfix.planning;

import static java.util.function.IntUnaryOperator.identity;

import java.util.function.IntUnaryOperator;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.planetfix.estimation.errors.Layout;
import org.planetfix.estimation.motion.PackedMatrix;

/** Moves the elements of a matrix to their places in a larger one, for vectors that are laid out differently. */
final class Blocks {

    private Blocks() {}

    /** A matrix of zeros, but for the entries of a block, whose indices two functions take to their own. */
    static PackedMatrix placed(RealMatrix block, int rows, int columns, IntUnaryOperator row, IntUnaryOperator column) {
        PackedMatrix whole = new PackedMatrix(rows, columns);
        for (int i = 0; i < block.getRowDimension(); i++) {
            for (int j = 0; j < block.getColumnDimension(); j++) {
                whole.setEntry(row.applyAsInt(i), column.applyAsInt(j), block.getEntry(i, j));
            }
        }
        return whole;
    }

    /** A matrix grown by rows and columns of zeros at its end. */
    static PackedMatrix grown(RealMatrix block, int rows, int columns) {
        return placed(block, rows, columns, identity(), identity());
    }

    /** Where the elements of a state go when so many others are put between its orbit and its parameters. */
    static IntUnaryOperator pastGap(int gap) {
        return i -> i < 6 ? i : i + gap;
    }

    /** The matrix that takes a state from one layout to another. A parameter that the first lacks becomes zero. */
    static PackedMatrix carrying(Layout from, Layout to) {
        PackedMatrix kept = grown(MatrixUtils.createRealIdentityMatrix(6), to.size(), from.size());
        for (int b = 0; b < to.blocks().size(); b++) {
            Layout.Block block = to.blocks().get(b);
            int old = from.find(block.family(), block.body());
            for (int i = 0; old >= 0 && i < block.family().size(); i++) {
                kept.setEntry(to.offset(b) + i, from.offset(old) + i, 1);
            }
        }
        return kept;
    }
}
