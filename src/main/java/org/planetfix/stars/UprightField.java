package org.planetfix.stars;

import java.util.BitSet;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.planetfix.camera.model.ErrorEllipse;
import org.planetfix.stars.ApparentSky.ExpectedStar;
import org.planetfix.stars.fit.Correspondence;
import org.planetfix.stars.pattern.BrightnessTree;

/** A picture's points with its rows reversed if it is mirrored, and the odds that one of them is a given star. */
final class UprightField {

    /** The density of points about one is judged by the distance to so many of its neighbours. */
    private static final int CROWD = 6;

    /** In px. A point with a larger σ is sought no farther away than one with this. */
    private static final double WIDEST_SIGMA = 1;

    /** The brightest star may well be only the fifth point. */
    private static final int RANK_SLACK = 5;

    private final StarField field;
    private final boolean mirrored;
    private final BrightnessTree places;
    private final double[] crowding;

    /**
     * The points near where a star should be.
     *
     * @param best the likeliest one's rank, or −1
     * @param bestOdds how much likelier the picture is if that point is the star than if all points are there by chance
     * @param odds the same for any of them being the star
     */
    record Candidates(int best, double bestOdds, double odds) {

        /** The probability that the best point is the star, if the picture shows this share of such stars. */
        double certainty(double seen) {
            return seen * bestOdds / (1 - seen + seen * odds);
        }
    }

    UprightField(StarField field, boolean mirrored) {
        this.field = field;
        this.mirrored = mirrored;
        this.places = new BrightnessTree(field.points().stream()
                .map(point -> new Vector3D(point.x(), upright(point.y()), 0))
                .toList());
        this.crowding = new double[places.size()];
    }

    boolean mirrored() {
        return mirrored;
    }

    List<PointOfLight> points() {
        return field.points();
    }

    /** A stored row as an upright one, or the other way. */
    double upright(double y) {
        return mirrored ? field.height() - 1 - y : y;
    }

    Correspondence pair(ExpectedStar star, int rank) {
        PointOfLight point = points().get(rank);
        return new Correspondence(
                star.direction(), point.x(), upright(point.y()), star.variance() + point.sigma() * point.sigma());
    }

    /**
     * Weighs the points that are not yet taken. Each has a share of the chance of being the star, larger if it is about
     * as bright as the star should be. The shares add up to 1, so the odds average at most 1 over chance points.
     */
    Candidates candidates(ExpectedStar star, ErrorEllipse plate, double scatter, BitSet taken) {
        ErrorEllipse forecast = plate.widened(star.variance() + scatter * scatter);
        double reach = forecast.widened(WIDEST_SIGMA * WIDEST_SIGMA).reach();
        double c = star.rank() + RANK_SLACK;
        double perShare = (double) field.width() * field.height() * (places.size() + c) / places.size();
        Candidates[] found = {new Candidates(-1, 0, 0)};
        places.visit(new Vector3D(forecast.x(), forecast.y(), 0), reach, places.size(), rank -> {
            if (!taken.get(rank)) {
                PointOfLight point = points().get(rank);
                double density = forecast.widened(point.sigma() * point.sigma()).density(point.x(), upright(point.y()));
                double odds = c / ((rank + c) * (rank + c + 1)) * perShare * density / crowding(rank);
                Candidates before = found[0];
                found[0] = new Candidates(
                        odds > before.bestOdds() ? rank : before.best(),
                        Math.max(odds, before.bestOdds()),
                        before.odds() + odds);
            }
        });
        return found[0];
    }

    /** How many times denser than on average the points are round one, so that a clump is no proof of a cluster. */
    private double crowding(int rank) {
        if (crowding[rank] == 0) {
            int peers = Math.min(places.size(), 2 * (rank + CROWD));
            int[] near = places.nearest(rank, peers, CROWD);
            double area =
                    near.length == 0 ? 1 : Math.PI * places.place(rank).distanceSq(places.place(near[near.length - 1]));
            crowding[rank] = Math.max(1, near.length / area * field.width() * field.height() / peers);
        }
        return crowding[rank];
    }
}
