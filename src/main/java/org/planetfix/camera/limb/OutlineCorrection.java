package org.planetfix.camera.limb;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.planetfix.camera.model.Appearance;
import org.planetfix.camera.model.ErrorEllipse;
import org.planetfix.camera.model.NormalEquations;

/**
 * The solution of an {@link OutlineFit}, averaged over the shapes that the body could show, each by how well it fits.
 * Half a limb says little of its ellipticity, and the best shape alone would claim too much. Lengths are in pixels at
 * the boresight.
 */
final class OutlineCorrection {

    /** The unknowns are the changes in the mean radius, the centre and the appearance, and the ellipticity itself. */
    static final int RADIUS = 0;

    static final int CENTRE_X = 1;
    static final int CENTRE_Y = 2;
    static final int APPEARANCE = 3;
    static final int SHAPE_X = APPEARANCE + Appearance.PARAMETERS;
    static final int SHAPE_Y = SHAPE_X + 1;
    static final int UNKNOWNS = SHAPE_Y + 1;

    /** A shape whose χ² is worse than the best one's by so much has no weight to speak of. */
    private static final double HOPELESS = 40;

    private final NormalEquations equations;
    private final double radius;

    /** The shapes that the limb allows, each moved toward the measured one within its spread, and with its new odds. */
    private final List<Ellipticity> shapes = new ArrayList<>();

    /** The covariance that the likeliest of them has left. */
    private final double[][] withinShape;

    /** From the equations with the ellipticity free, about an outline of the given long radius. */
    OutlineCorrection(NormalEquations equations, List<Ellipticity> possible, double radius) {
        this.equations = equations;
        this.radius = radius;
        equations.eliminate(SHAPE_X);
        NormalEquations alone = new NormalEquations(2);
        alone.add(equations, 0, 1);
        ErrorEllipse measured = ErrorEllipse.of(new Vector2D(alone.solution()), alone.covariance(), 0);
        double[] misfits = new double[possible.size()];
        int best = 0;
        for (int k = 0; k < misfits.length; k++) {
            misfits[k] = possible.get(k).misfit(measured);
            best = misfits[k] < misfits[best] ? k : best;
        }
        for (int k = 0; k < misfits.length; k++) {
            if (misfits[k] < misfits[best] + HOPELESS) {
                shapes.add(possible.get(k).given(measured, Math.exp((misfits[best] - misfits[k]) / 2)));
            }
        }
        NormalEquations likeliest = new NormalEquations(2);
        likeliest.add(equations, 0, 1);
        likeliest.addPrior(0, 0, possible.get(best).spread());
        likeliest.addPrior(1, 0, possible.get(best).spread());
        withinShape = likeliest.covariance();
    }

    double[] solution() {
        return equations.solution(mean(Ellipticity::x), mean(Ellipticity::y));
    }

    /** The change in mean radius, plus what the long radius has more than the mean one. */
    double longRadiusOverOldMean() {
        return mean(this::longRadius);
    }

    double sigmaLongRadius() {
        double within = Math.sqrt(equations.covariance(withinShape)[RADIUS][RADIUS])
                + radius / 2 * Math.sqrt(Math.max(withinShape[0][0], withinShape[1][1]));
        return Math.sqrt(within * within + betweenShapes(this::longRadius, this::longRadius));
    }

    /** Along the worse axis. */
    double sigmaCentre() {
        double xx = withinShape[0][0] + betweenShapes(Ellipticity::x, Ellipticity::x);
        double xy = withinShape[0][1] + betweenShapes(Ellipticity::x, Ellipticity::y);
        double yy = withinShape[1][1] + betweenShapes(Ellipticity::y, Ellipticity::y);
        return ErrorEllipse.worseSigma(equations.covariance(new double[][] {{xx, xy}, {xy, yy}}), CENTRE_X);
    }

    private double longRadius(Ellipticity shape) {
        return equations.solution(shape.x(), shape.y())[RADIUS] + radius / 2 * shape.flattening();
    }

    private double betweenShapes(ToDoubleFunction<Ellipticity> one, ToDoubleFunction<Ellipticity> other) {
        double meanOfOne = mean(one);
        double meanOfOther = mean(other);
        return mean(s -> (one.applyAsDouble(s) - meanOfOne) * (other.applyAsDouble(s) - meanOfOther));
    }

    private double mean(ToDoubleFunction<Ellipticity> value) {
        double sum = 0;
        double odds = 0;
        for (Ellipticity shape : shapes) {
            sum += shape.odds() * value.applyAsDouble(shape);
            odds += shape.odds();
        }
        return sum / odds;
    }
}
