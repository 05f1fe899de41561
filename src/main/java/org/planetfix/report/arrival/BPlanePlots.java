package org.planetfix.report.arrival;

import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.planetfix.planning.BPlane;
import org.planetfix.planning.BPlane.ErrorEllipse;
import org.planetfix.report.page.Plot;
import org.planetfix.report.page.Plot.Style;
import org.planetfix.report.page.Trace;
import org.planetfix.sky.Body;

/** Draws a B-plane as the arriving spacecraft sees it, and how its ellipse shrinks. Points are (B·T, B·R) in m. */
final class BPlanePlots {

    private static final int POINTS = 120;
    private static final int MOST_DOTS = 2000;

    private final BPlane plane;
    private final Plot wide;
    private final Plot close;
    private final Trace major = new Trace();
    private final Trace minor = new Trace();
    private final Trace time = new Trace();

    BPlanePlots(Body body, BPlane plane) {
        this.plane = plane;
        double radius = body.shape().equatorialRadius();
        double impact = plane.impactRadius(radius);
        wide = map("The B-plane")
                .add(body.name(), Style.AREA, arc(radius, 0, Math.PI))
                .add("3σ", Style.AREA, threeSigma(plane.ellipse()))
                .add("Impact radius", Style.DASHED, arc(impact, 0, Math.PI))
                .add("Aim point", Style.MARKER, dot(plane.point()))
                .caption("A course that is aimed within the impact radius hits the surface.");
        close = map("The aim point, close up")
                .add("3σ", Style.AREA, threeSigma(plane.ellipse()))
                .caption("With a true covariance, the 3σ ellipse holds 98.9% of arrivals.");
        double reach = 4 * plane.ellipse().semiMajor();
        if (Math.abs(plane.point().getNorm() - impact) < reach) {
            double toward = Math.atan2(plane.bDotR(), plane.bDotT());
            close.add("Impact radius", Style.DASHED, arc(impact, toward, Math.min(Math.PI, reach / impact)));
        }
    }

    static Plot map(String title) {
        return Plot.map(title, "km").withAxes("B·T", "B·R").downward();
    }

    void addUncorrected(BPlane before) {
        wide.add("Without the burn", Style.LINE, threeSigma(before.point(), before.ellipse()))
                .add("Without the burn", Style.MARKER, dot(before.point()));
    }

    void addCutoff(double date, BPlane known) {
        major.add(date, 3 * known.ellipse().semiMajor() / 1e3);
        minor.add(date, 3 * known.ellipse().semiMinor() / 1e3);
        time.add(date, 3 * known.sigma(2));
    }

    void addTruth(BPlane truth) {
        close.add("Truth", Style.MARKER, dot(truth.point()));
    }

    void addTrueEllipse(ErrorEllipse ellipse) {
        close.add("True 3σ", Style.LINE, threeSigma(ellipse));
    }

    /** Adds where the runs of a Monte Carlo truly arrive, and each such point less the run's own estimate. */
    void addRuns(Stream<Vector2D> truths, Stream<Vector2D> offsets) {
        wide.add("True arrivals", Style.DOTS, dots(truths));
        close.add("Runs: truth about the estimate", Style.DOTS, dots(offsets.map(plane.point()::add)));
    }

    Plot[] all() {
        return new Plot[] {
            wide,
            close,
            Plot.overTime("3σ ellipse, by the date of the last sighting", "km")
                    .logarithmic()
                    .add("Semi-major axis", Style.LINE, major)
                    .add("Semi-minor axis", Style.LINE, minor)
                    .caption("How well the arrival would be known if the sightings ended on each date."),
            Plot.overTime("3σ time of closest approach, likewise", "s")
                    .logarithmic()
                    .add("3σ", Style.LINE, time)
        };
    }

    private Trace threeSigma(ErrorEllipse ellipse) {
        return threeSigma(plane.point(), ellipse);
    }

    static Trace threeSigma(Vector2D centre, ErrorEllipse ellipse) {
        return curve(0, Math.PI, angle -> centre.add(ellipse.at(3 * Math.cos(angle), 3 * Math.sin(angle))));
    }

    private static Trace arc(double radius, double middle, double halfWidth) {
        return curve(middle, halfWidth, angle -> new Vector2D(radius * Math.cos(angle), radius * Math.sin(angle)));
    }

    private static Trace curve(double middle, double halfWidth, DoubleFunction<Vector2D> point) {
        return dots(IntStream.rangeClosed(0, POINTS)
                .mapToObj(i -> point.apply(middle + halfWidth * (2.0 * i / POINTS - 1))));
    }

    static Trace dot(Vector2D point) {
        return dots(Stream.of(point));
    }

    static Trace dots(Stream<Vector2D> points) {
        return Trace.through(points.limit(MOST_DOTS), 1e3);
    }
}
