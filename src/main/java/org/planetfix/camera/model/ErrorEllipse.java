package org.planetfix.camera.model;

import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.special.Erf;

/** A Gaussian in a plane: a place and its covariance. Mostly it is where a star or a body should be, in px. */
public record ErrorEllipse(double x, double y, double xx, double xy, double yy) {

    /** Nothing is sought beyond this many standard deviations. */
    public static final double GATE = 5;

    /** The Gaussian of a place, whose covariance is the block of a matrix that starts at an index. */
    public static ErrorEllipse of(Vector2D place, double[][] covariance, int index) {
        double[] first = covariance[index];
        return new ErrorEllipse(
                place.getX(), place.getY(), first[index], first[index + 1], covariance[index + 1][index + 1]);
    }

    public Vector2D centre() {
        return new Vector2D(x, y);
    }

    public ErrorEllipse moved(Vector2D by) {
        return new ErrorEllipse(x + by.getX(), y + by.getY(), xx, xy, yy);
    }

    /** The same with a further variance on each axis. */
    public ErrorEllipse widened(double variance) {
        return new ErrorEllipse(x, y, xx + variance, xy, yy + variance);
    }

    /** The σ along the worse axis, of a covariance whose block starts at an index. */
    public static double worseSigma(double[][] covariance, int index) {
        ErrorEllipse c = of(Vector2D.ZERO, covariance, index);
        return Math.sqrt((c.xx + c.yy) / 2 + Math.hypot((c.xx - c.yy) / 2, c.xy));
    }

    /** The product of the two principal σ. */
    public double area() {
        return Math.sqrt(xx * yy - xy * xy);
    }

    /** The Gaussian's probability density at a place, per px². */
    public double density(double atX, double atY) {
        return Math.exp(-chiSquared(atX, atY) / 2) / (2 * Math.PI * area());
    }

    /** Whether a place is within the gate. */
    public boolean holds(Vector2D place) {
        return chiSquared(place.getX(), place.getY()) < GATE * GATE;
    }

    /** The square of a place's distance from the centre, in σ. */
    public double chiSquared(double atX, double atY) {
        Vector2D weighted = weighted(atX - x, atY - y);
        return weighted.getX() * (atX - x) + weighted.getY() * (atY - y);
    }

    /** A vector times the inverse of the covariance. */
    public Vector2D weighted(double u, double v) {
        double perDeterminant = 1 / (xx * yy - xy * xy);
        return new Vector2D((yy * u - xy * v) * perDeterminant, (xx * v - xy * u) * perDeterminant);
    }

    /** The distance from the centre to the farthest side of the box about the gate. */
    public double reach() {
        return GATE * Math.sqrt(Math.max(xx, yy));
    }

    /** The probability that the place lies in the frame, once that is widened by a margin on each side. */
    public double chanceInFrame(int width, int height, double margin) {
        return within(x, xx, width, margin) * within(y, yy, height, margin);
    }

    private static double within(double mean, double variance, int size, double margin) {
        double scale = Math.sqrt(2 * variance);
        return Math.max(0, Erf.erf((-margin - mean) / scale, (size - 1 + margin - mean) / scale) / 2);
    }
}
