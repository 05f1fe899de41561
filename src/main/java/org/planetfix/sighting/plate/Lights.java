package org.planetfix.sighting.plate;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.planetfix.camera.model.ErrorEllipse;
import org.planetfix.camera.pixels.Quantiles;
import org.planetfix.sighting.plate.Association.Candidate;
import org.planetfix.sighting.plate.Association.Sought;
import org.planetfix.stars.PlateSolution;
import org.planetfix.stars.PointOfLight;
import org.planetfix.stars.StarField;
import org.planetfix.stars.StarMatch;

/** A picture's points of light, with magnitudes from the stars among them. With no stars, any point may be any body. */
public final class Lights {

    /** In magnitudes: a body's colour, its rings and its photometric model may put it this far from the prediction. */
    private static final double TOLERANCE = 1.5;

    /** A planet's light may be clipped, so it need only be as bright as the best of this many brightest stars. */
    private static final int CLIPPED = 3;

    /** A body is bright if it is this many magnitudes above the faintest points. */
    private static final double WELL_ABOVE = 3;

    /** The chances that a body is among the points: a bright one, a faint one, and any where no stars tell. */
    private static final double FOUND_IF_BRIGHT = 0.99;

    private static final double FOUND_IF_FAINT = 0.6;
    private static final double FOUND_IF_UNKNOWN = 0.95;

    /** In px: the point finder leaves out what lies this near the frame's edge. */
    private static final double BORDER = 5;

    /** In px: the scatter of a centroid where no stars show it, and the least that a planet's is taken to have. */
    private static final double USUAL_SCATTER = 0.25;

    private static final double LEAST_SCATTER = 0.05;

    private final int width;
    private final int height;
    private final double scatter;
    private final List<PointOfLight> points;
    private final double[] strangersFluxes;

    /** All NaN with no stars, so that no comparison with them holds. */
    private final double zeroPoint;

    private final double tolerance;
    private final double clipped;
    private final double faintest;

    /** The solution is null if the stars were not identified. The points of a mirror image are turned upright. */
    public Lights(StarField field, @Nullable PlateSolution solution) {
        List<StarMatch> stars = solution == null ? List.of() : solution.matches();
        boolean mirrored = solution != null && solution.mirrored();
        width = field.width();
        height = field.height();
        points = field.points().stream()
                .map(point -> mirrored ? upright(point) : point)
                .toList();
        scatter = solution == null ? USUAL_SCATTER : Math.max(LEAST_SCATTER, solution.scatter());
        zeroPoint = new Quantiles(zeroPoints(stars)).median();
        tolerance = TOLERANCE + 2 * Quantiles.robustSigma(zeroPoints(stars).map(zero -> zero - zeroPoint));
        clipped = stars.stream()
                .limit(CLIPPED)
                .mapToDouble(star -> magnitude(star.point()))
                .min()
                .orElse(Double.NaN);
        faintest = new Quantiles(points.stream().mapToDouble(this::magnitude)).at(0.9);
        Set<PointOfLight> known = stars.stream().map(StarMatch::point).collect(toSet());
        strangersFluxes = field.points().stream()
                .filter(point -> !known.contains(point))
                .mapToDouble(PointOfLight::flux)
                .toArray();
    }

    private PointOfLight upright(PointOfLight point) {
        return new PointOfLight(
                point.x(), height - 1 - point.y(), point.sigma(), point.flux(), point.width(), point.saturated());
    }

    private static DoubleStream zeroPoints(List<StarMatch> stars) {
        return stars.stream()
                .mapToDouble(star ->
                        star.star().magnitude() + 2.5 * Math.log10(star.point().flux()));
    }

    private double magnitude(PointOfLight point) {
        return zeroPoint - 2.5 * Math.log10(point.flux());
    }

    /** The σ of each coordinate of a point's centre, in px. */
    public double sigma(PointOfLight point) {
        return Math.hypot(point.sigma(), scatter);
    }

    public boolean isTooFaint(Expected body) {
        return body.magnitude() > faintest;
    }

    /** The points in a body's gate that are about as large and as bright as it should be. */
    public List<PointOfLight> like(Expected body, ErrorEllipse gate) {
        double expected = body.magnitude();
        return points.stream()
                .filter(point -> gate.holds(point.centre()) && point.width() > body.radius())
                .filter(point -> !(magnitude(point) < expected - tolerance))
                .filter(point -> !(magnitude(point) > Math.max(expected + tolerance, clipped)))
                .toList();
    }

    /** A body with some points as its candidates. */
    public Sought sought(Expected body, ErrorEllipse gate, List<PointOfLight> candidates) {
        double found = Double.isNaN(zeroPoint)
                ? FOUND_IF_UNKNOWN
                : body.magnitude() < faintest - WELL_ABOVE ? FOUND_IF_BRIGHT : FOUND_IF_FAINT;
        return new Sought(
                body,
                found * gate.chanceInFrame(width, height, -BORDER),
                candidates.stream()
                        .map(point -> new Candidate(point, clutter(point)))
                        .toList());
    }

    /** The density of the points that are no stars and at least half as bright, per px². */
    private double clutter(PointOfLight point) {
        long rivals = DoubleStream.of(strangersFluxes)
                .filter(flux -> flux > point.flux() / 2)
                .count();
        return (double) Math.max(1, rivals) / width / height;
    }
}
