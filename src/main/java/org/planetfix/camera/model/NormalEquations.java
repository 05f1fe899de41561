package org.planetfix.camera.model;

/**
 * A small linear least-squares problem, whose first unknowns can be eliminated. So each sector of a limb, or each
 * picture of a calibration, has unknowns of its own and still adds to one small problem. Hipparchus's dense solvers
 * cannot do that, and they throw on a singular problem, which here is everyday: an arc that is no limb. This gives NaN.
 */
public final class NormalEquations {

    private final int unknowns;

    /**
     * The sums of products of the coefficients, with the observed value as one more coefficient. Only the upper
     * triangle is kept.
     */
    private final double[][] sums;

    private int eliminated;

    public NormalEquations(int unknowns) {
        this.unknowns = unknowns;
        sums = new double[unknowns + 1][unknowns + 1];
    }

    /** A problem in which each unknown is 0 ± 1 beforehand. */
    public static NormalEquations withUnitPriors(int unknowns) {
        NormalEquations equations = new NormalEquations(unknowns);
        for (int i = 0; i < unknowns; i++) {
            equations.addPrior(i, 0, 1);
        }
        return equations;
    }

    /** An equation's observed value, less what a solution makes of it. */
    public static double residual(double[] equation, double[] solution) {
        double residual = equation[solution.length];
        for (int i = 0; i < solution.length; i++) {
            residual -= equation[i] * solution[i];
        }
        return residual;
    }

    /** Adds one equation: the coefficients of the unknowns, then the observed value. */
    public void add(double[] equation, double weight) {
        for (int i = 0; i <= unknowns; i++) {
            double scaled = weight * equation[i];
            for (int j = i; j <= unknowns; j++) {
                sums[i][j] += scaled * equation[j];
            }
        }
    }

    /** Adds what another problem knows of the unknowns that it has left, which are this one's from an index on. */
    public void add(NormalEquations other, int first, double weight) {
        int shift = first - other.eliminated;
        for (int i = other.eliminated; i < other.unknowns; i++) {
            for (int j = i; j <= other.unknowns; j++) {
                sums[i + shift][j < other.unknowns ? j + shift : unknowns] += weight * other.sums[i][j];
            }
        }
        sums[unknowns][unknowns] += weight * other.misfit();
    }

    /** A σ of zero holds the unknown at zero, whatever the value. */
    public void addPrior(int unknown, double value, double sigma) {
        double weight = 1 / (sigma * sigma);
        sums[unknown][unknown] += weight;
        if (sigma != 0) {
            sums[unknown][unknowns] += weight * value;
            sums[unknowns][unknowns] += weight * value * value;
        }
    }

    /** Leaves the problem of the later unknowns, with so many of the first ones free. Add nothing more about those. */
    public void eliminate(int count) {
        for (; eliminated < count; eliminated++) {
            for (int i = eliminated + 1; i <= unknowns; i++) {
                double factor = coupling(eliminated, i);
                for (int j = i; j <= unknowns; j++) {
                    sums[i][j] -= factor * sums[eliminated][j];
                }
            }
        }
    }

    /** The weight of an eliminated unknown's estimate, were all the later ones known. */
    public double information(int unknown) {
        return sums[unknown][unknown];
    }

    /** How fast that estimate falls as a later unknown grows. */
    public double coupling(int unknown, int later) {
        return sums[unknown][later] / sums[unknown][unknown];
    }

    /** The weighted sum of squared residuals, with the eliminated unknowns at their best and the others at zero. */
    public double misfit() {
        return sums[unknowns][unknowns];
    }

    /** All the unknowns. The values of the last few may be given, and the others are eliminated. */
    public double[] solution(double... last) {
        eliminate(unknowns - last.length);
        double[] solution = new double[unknowns];
        System.arraycopy(last, 0, solution, eliminated, last.length);
        for (int k = eliminated - 1; k >= 0; k--) {
            solution[k] = coupling(k, unknowns) - carried(k, solution);
        }
        return solution;
    }

    /** The covariance of that solution, from the covariance of the values that were given. */
    public double[][] covariance(double[]... last) {
        eliminate(unknowns - last.length);
        double[][] covariance = new double[unknowns][unknowns];
        for (int i = 0; i < last.length; i++) {
            System.arraycopy(last[i], 0, covariance[eliminated + i], eliminated, last.length);
        }
        for (int k = eliminated - 1; k >= 0; k--) {
            for (int j = k + 1; j < unknowns; j++) {
                covariance[k][j] = -carried(k, covariance[j]);
                covariance[j][k] = covariance[k][j];
            }
            covariance[k][k] = 1 / information(k) - carried(k, covariance[k]);
        }
        return covariance;
    }

    /** How far an eliminated unknown falls when the later ones have these values. */
    private double carried(int unknown, double[] values) {
        double sum = 0;
        for (int i = unknown + 1; i < unknowns; i++) {
            sum += sums[unknown][i] * values[i];
        }
        return sum / information(unknown);
    }
}
