package org.planetfix.camera.limb;

import static org.hipparchus.util.FastMath.clamp;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.planetfix.camera.model.NormalEquations;

/**
 * How far to trust a fitted limb: what the scatter of its points shows, and the errors that they all share, which no
 * scatter can show. Lengths are in pixels at the boresight.
 */
final class ErrorBudget {

    /** The error that all of a limb shares even in an ideal picture: the model's own approximations. */
    private static final double IDEAL_BIAS = 0.02;

    /** A wrong profile can misplace the limb by up to this share of the blur, which a misfit of 1% reaches. */
    private static final double WORST_BIAS = 0.25;

    private static final double WORST_MISFIT = 0.01;

    /**
     * Haze, relief and distortion bend a real limb smoothly, by about this share of the radius. Half a limb shows that
     * in its residuals. A shorter arc takes it for curvature, and hides it.
     */
    private static final double WARP = 0.002;

    private static final double DILUTION_OF_HALF_A_LIMB = 2.3;

    /** In an 8-bit picture some pixels are level with the brightest. Many more mean that the limb has lost its top. */
    private static final double SATURATED_BY_CHANCE = 0.05;

    /** The share of the blur by which that is taken to move the limb, at most. */
    private static final double WORST_SATURATION_BIAS = 0.5;

    /** A tone curve that is not undone moves a plain step by this share of the blur. */
    private static final double NIGHT_BIAS = 0.6;

    /** One in so many of the limb's points is left out at a time. */
    private static final int PARTS = 4;

    private final LimbFit fit;
    private final double shared;
    private final double warp;

    ErrorBudget(LimbFit fit, double radius, double saturatedShare) {
        this.fit = fit;
        double blur = fit.appearance().blur();
        double misfit = fit.isIdeal() ? 0 : LimbFit.median(fit.sectors(), SectorFit::misfit);
        double shareOfBlur = fit.appearance().isNight()
                ? NIGHT_BIAS
                : WORST_BIAS * Math.min(1, misfit / WORST_MISFIT)
                        + clamp(saturatedShare - SATURATED_BY_CHANCE, 0, WORST_SATURATION_BIAS);
        double dilution = dilution(fit.points().inliers());
        double misplacement = shareOfBlur * blur * Math.max(1, dilution / 2);
        // Blur also runs along the limb, which the profiles leave out: that tells on small discs.
        double model = Math.hypot(IDEAL_BIAS, blur * blur / radius);
        shared = Math.hypot(Math.hypot(model, misplacement), fit.drift());
        double bend = fit.isIdeal() ? 0 : WARP * radius * Math.max(0, dilution - DILUTION_OF_HALF_A_LIMB);
        warp = Math.hypot(
                bend, fit.appearance().isNight() ? leverage(fit.points().inliers()) : 0);
    }

    /** Along the worse axis. */
    double sigmaCentre() {
        // A pixel at the limb of a wide disc spans a smaller angle than one at its centre.
        double cosineSquared = 1 - Math.pow(fit.outline().size(), 2);
        return Math.hypot(fit.points().sigmaCentre(), cosineSquared * Math.hypot(shared, warp));
    }

    double sigmaRadius() {
        return Math.hypot(sigmaRadiusUnwarped(), warp);
    }

    /** How well the picture fixes the radius, if the limb is a true ellipse. */
    double sigmaRadiusUnwarped() {
        return Math.hypot(fit.points().sigmaRadius(), shared);
    }

    /** How much more an error along the limb moves the radius than it would on a full circle. */
    private static double dilution(List<LimbPoint> points) {
        return Math.sqrt(circle(points).covariance()[0][0]);
    }

    /**
     * The most that the radius moves when a part of the limb is left out. A night's limb may show only in parts, and
     * a short part that is really a terminator or the top of the air would bend the outline to itself.
     */
    private static double leverage(List<LimbPoint> points) {
        double all = circle(points).solution()[0];
        double most = 0;
        List<LimbPoint> turned = new ArrayList<>(points);
        for (int i = 0; i < points.size(); i++) {
            Collections.rotate(turned, 1);
            List<LimbPoint> rest = turned.subList(points.size() / PARTS, points.size());
            most = Math.max(most, Math.abs(circle(rest).solution()[0] - all));
        }
        return most;
    }

    /** The change of the radius, and the two of the centre, that the offsets ask for. */
    private static NormalEquations circle(List<LimbPoint> points) {
        NormalEquations circle = new NormalEquations(3);
        for (LimbPoint point : points) {
            double angle = point.sector().angle;
            circle.add(new double[] {1, Math.cos(angle), Math.sin(angle), point.offset()}, 1.0 / points.size());
        }
        return circle;
    }
}
