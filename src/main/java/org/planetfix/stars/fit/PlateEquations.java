package org.planetfix.stars.fit;

import static org.planetfix.stars.fit.PlateModel.TURNS;

import java.util.List;
import org.hipparchus.util.MathArrays;
import org.planetfix.camera.model.NormalEquations;
import org.planetfix.stars.fit.PlateModel.Projection;

/**
 * One picture's normal equations, with its attitude eliminated, so that any number of pictures can share a lens. Stars
 * that miss by much are given less weight, as Huber does.
 */
final class PlateEquations {

    /** With Gaussian errors, a miss's square over its variance passes this once in twenty. */
    private static final double KNEE = 6;

    /** In px. A few stars may agree by luck, so one more is imagined that misses by so much on each axis. */
    private static final double USUAL_SCATTER = 0.1;

    private static final int BISECTIONS = 12;

    private final PlateModel plate;
    private final double scatter;
    private final NormalEquations equations;
    private double cost;

    /** So many fitted parameters fall to this picture. They make its residuals smaller than its errors. */
    PlateEquations(PlateModel plate, List<Correspondence> pairs, double fitted) {
        this.plate = plate;
        Projection[] projections = new Projection[pairs.size()];
        double[] squares = new double[pairs.size()];
        for (int i = 0; i < squares.length; i++) {
            Correspondence pair = pairs.get(i);
            projections[i] = plate.project(pair.direction());
            squares[i] = Math.pow(pair.x() - projections[i].x(), 2) + Math.pow(pair.y() - projections[i].y(), 2);
        }
        scatter = scatter(pairs, squares, fitted);

        equations = new NormalEquations(plate.size());
        for (int i = 0; i < squares.length; i++) {
            Correspondence pair = pairs.get(i);
            Projection at = projections[i];
            double variance = pair.variance() + scatter * scatter;
            double miss = squares[i] / variance;
            cost += 2 * Math.log(variance) + (miss < KNEE ? miss : KNEE * (1 + Math.log(miss / KNEE)));
            if (!Double.isNaN(miss)) {
                double weight = Math.min(1, KNEE / miss) / variance;
                equations.add(MathArrays.concatenate(at.dx(), new double[] {pair.x() - at.x()}), weight);
                equations.add(MathArrays.concatenate(at.dy(), new double[] {pair.y() - at.y()}), weight);
            }
        }
        // A σ of a radian keeps the turns defined, whatever the stars.
        equations.add(NormalEquations.withUnitPriors(TURNS), 0, 1);
        equations.eliminate(TURNS);
    }

    /** The likeliest σ to add to each pair's own, from 0.01 to 30 px. A wild miss counts as one at the knee. */
    private static double scatter(List<Correspondence> pairs, double[] squares, double fitted) {
        double expected = Math.max(0, 2 - fitted / squares.length) * (1 - Math.exp(-KNEE / 2));
        double low = 0.01;
        double high = 30;
        for (int step = 0; step < BISECTIONS; step++) {
            double trial = low * high;
            double excess = (2 * USUAL_SCATTER * USUAL_SCATTER / trial - 2) / (trial + USUAL_SCATTER * USUAL_SCATTER);
            for (int i = 0; i < squares.length; i++) {
                double variance = pairs.get(i).variance() + trial;
                double miss = squares[i] / variance;
                excess += ((miss < KNEE ? miss : KNEE) - expected) / variance;
            }
            if (excess > 0) {
                low = Math.sqrt(trial);
            } else {
                high = Math.sqrt(trial);
            }
        }
        return high;
    }

    /**
     * Adds what the picture tells of the lens, and returns the picture's cost. That is twice the negative logarithm of
     * the likelihood, but for a constant; NaN if the lens does not reach a star.
     */
    double addTo(NormalEquations lens) {
        lens.add(equations, 0, 1);
        return cost;
    }

    /** The picture's plate after a step of the lens that has this covariance. */
    PlateEstimate solve(double[] lensStep, double[][] lensCovariance) {
        return new PlateEstimate(
                plate.moved(equations.solution(lensStep)), equations.covariance(lensCovariance), scatter);
    }
}
