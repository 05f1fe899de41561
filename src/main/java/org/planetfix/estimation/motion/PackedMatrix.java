package org.planetfix.estimation.motion;

import java.io.Serializable;
import java.util.Arrays;
import org.hipparchus.linear.AbstractRealMatrix;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.MathUtils;

/**
 * A small matrix in one array. Hipparchus's own have an array for each row, and multiply through a checked call for
 * each entry. A long flight makes and keeps millions of them.
 */
public final class PackedMatrix extends AbstractRealMatrix implements Serializable {

    private static final long serialVersionUID = 1L;

    private final int rows;
    private final int columns;
    private final double[] entries;

    /** Of zeros. */
    public PackedMatrix(int rows, int columns) {
        this(rows, columns, new double[rows * columns]);
    }

    /** Of these very entries, row after row. */
    public PackedMatrix(int rows, int columns, double... entries) {
        this.rows = rows;
        this.columns = columns;
        this.entries = entries;
    }

    public static PackedMatrix identity(int size) {
        PackedMatrix identity = new PackedMatrix(size, size);
        for (int i = 0; i < size; i++) {
            identity.entries[i * size + i] = 1;
        }
        return identity;
    }

    /** The matrix itself if it is packed, and else a copy. */
    public static PackedMatrix of(RealMatrix matrix) {
        if (matrix instanceof PackedMatrix packed) {
            return packed;
        }
        double[][] source = matrix instanceof Array2DRowRealMatrix plain ? plain.getDataRef() : matrix.getData();
        PackedMatrix packed = new PackedMatrix(source.length, source[0].length);
        for (int i = 0; i < source.length; i++) {
            System.arraycopy(source[i], 0, packed.entries, i * packed.columns, packed.columns);
        }
        return packed;
    }

    @Override
    public int getRowDimension() {
        return rows;
    }

    @Override
    public int getColumnDimension() {
        return columns;
    }

    @Override
    public PackedMatrix createMatrix(int rowCount, int columnCount) {
        return new PackedMatrix(rowCount, columnCount);
    }

    @Override
    public PackedMatrix copy() {
        return new PackedMatrix(rows, columns, Arrays.copyOf(entries, entries.length));
    }

    @Override
    public double[][] getData() {
        // Making the rows one by one spares the slow call into the JVM that makes a whole array of arrays.
        double[][] data = new double[rows][];
        for (int i = 0; i < rows; i++) {
            data[i] = Arrays.copyOfRange(entries, i * columns, (i + 1) * columns);
        }
        return data;
    }

    /** The entries, row after row. They are no copy. */
    public double[] entries() {
        return entries;
    }

    /** Copies another matrix into this one, with its first entry at a row and a column. */
    public void place(RealMatrix other, int row, int column) {
        PackedMatrix from = of(other);
        MatrixUtils.checkMatrixIndex(this, row + from.rows - 1, column + from.columns - 1);
        for (int i = 0; i < from.rows; i++) {
            System.arraycopy(from.entries, i * from.columns, entries, (row + i) * columns + column, from.columns);
        }
    }

    @Override
    public PackedMatrix getSubMatrix(int firstRow, int lastRow, int firstColumn, int lastColumn) {
        MatrixUtils.checkSubMatrixIndex(this, firstRow, lastRow, firstColumn, lastColumn);
        PackedMatrix part = new PackedMatrix(lastRow - firstRow + 1, lastColumn - firstColumn + 1);
        for (int i = 0; i < part.rows; i++) {
            System.arraycopy(
                    entries, (firstRow + i) * columns + firstColumn, part.entries, i * part.columns, part.columns);
        }
        return part;
    }

    @Override
    public double getEntry(int row, int column) {
        return entries[index(row, column)];
    }

    @Override
    public void setEntry(int row, int column, double value) {
        entries[index(row, column)] = value;
    }

    @Override
    public void addToEntry(int row, int column, double increment) {
        entries[index(row, column)] += increment;
    }

    @Override
    public void multiplyEntry(int row, int column, double factor) {
        entries[index(row, column)] *= factor;
    }

    private int index(int row, int column) {
        if (row < 0 || row >= rows || column < 0 || column >= columns) {
            MatrixUtils.checkMatrixIndex(this, row, column);
        }
        return row * columns + column;
    }

    /** Adds a multiple of a row of another matrix, as wide as this one, to one of its own. */
    public void addToRow(int row, double scale, PackedMatrix other, int otherRow) {
        if (scale != 0) {
            for (int j = 0, to = row * columns, from = otherRow * columns; j < columns; j++) {
                entries[to + j] += scale * other.entries[from + j];
            }
        }
    }

    /** Adds a multiple of A·B to the first rows, in place, and returns this. */
    public PackedMatrix addProduct(double scale, PackedMatrix a, PackedMatrix b) {
        for (int i = 0; i < a.rows; i++) {
            addCombination(i, scale, a.entries, i * a.columns, 1, b.entries, a.columns);
        }
        return this;
    }

    /** Adds a multiple of Aᵀ times the first rows of B, in place, and returns this. */
    public PackedMatrix addTransposeProduct(double scale, PackedMatrix a, PackedMatrix b) {
        for (int i = 0; i < a.columns; i++) {
            addCombination(i, scale, a.entries, i, a.columns, b.entries, a.rows);
        }
        return this;
    }

    /**
     * Adds to a row a multiple of the first rows of B, weighted by evenly spaced entries of A. Six columns, an orbit's
     * worth, are summed at once in registers, which is several times as fast as a loop this short.
     */
    private void addCombination(int row, double scale, double[] a, int first, int stride, double[] b, int count) {
        double[] sum = entries;
        int width = columns;
        int j = 0;
        for (int to = row * width; j + 6 <= width; j += 6, to += 6) {
            double s0 = sum[to];
            double s1 = sum[to + 1];
            double s2 = sum[to + 2];
            double s3 = sum[to + 3];
            double s4 = sum[to + 4];
            double s5 = sum[to + 5];
            for (int k = 0, from = j; k < count; k++, from += width) {
                double weight = scale * a[first + k * stride];
                if (weight != 0) {
                    s0 += weight * b[from];
                    s1 += weight * b[from + 1];
                    s2 += weight * b[from + 2];
                    s3 += weight * b[from + 3];
                    s4 += weight * b[from + 4];
                    s5 += weight * b[from + 5];
                }
            }
            sum[to] = s0;
            sum[to + 1] = s1;
            sum[to + 2] = s2;
            sum[to + 3] = s3;
            sum[to + 4] = s4;
            sum[to + 5] = s5;
        }
        for (; j < width; j++) {
            double s = sum[row * width + j];
            for (int k = 0; k < count; k++) {
                double weight = scale * a[first + k * stride];
                if (weight != 0) {
                    s += weight * b[k * width + j];
                }
            }
            sum[row * width + j] = s;
        }
    }

    @Override
    public PackedMatrix multiply(RealMatrix other) {
        MatrixUtils.checkMultiplicationCompatible(this, other);
        return new PackedMatrix(rows, other.getColumnDimension()).addProduct(1, this, of(other));
    }

    @Override
    public PackedMatrix multiplyTransposed(RealMatrix other) {
        // A product skips the zeros on its left, and in a filter this other factor is the sparse one.
        return of(other).multiply(transpose()).transpose();
    }

    @Override
    public PackedMatrix transposeMultiply(RealMatrix other) {
        MathUtils.checkDimension(other.getRowDimension(), rows);
        return new PackedMatrix(columns, other.getColumnDimension()).addTransposeProduct(1, this, of(other));
    }

    @Override
    public PackedMatrix add(RealMatrix other) {
        MatrixUtils.checkAdditionCompatible(this, other);
        double[] terms = of(other).entries;
        double[] sum = new double[terms.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = entries[i] + terms[i];
        }
        return new PackedMatrix(rows, columns, sum);
    }

    @Override
    public PackedMatrix scalarMultiply(double factor) {
        double[] product = new double[entries.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = factor * entries[i];
        }
        return new PackedMatrix(rows, columns, product);
    }

    @Override
    public PackedMatrix transpose() {
        double[] own = entries;
        double[] turned = new double[own.length];
        for (int j = 0, to = 0, width = columns; j < width; j++) {
            for (int from = j; from < own.length; from += width) {
                turned[to++] = own[from];
            }
        }
        return new PackedMatrix(columns, rows, turned);
    }

    @Override
    public RealVector operate(RealVector vector) {
        MathUtils.checkDimension(vector.getDimension(), columns);
        double[] x = vector instanceof ArrayRealVector plain ? plain.getDataRef() : vector.toArray();
        double[] product = new double[rows];
        double[] own = entries;
        for (int i = 0, at = 0; i < product.length; i++) {
            double sum = 0;
            for (double value : x) {
                sum += own[at++] * value;
            }
            product[i] = sum;
        }
        return new ArrayRealVector(product, false);
    }
}
