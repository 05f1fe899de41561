package org.planetfix.sighting.plate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.planetfix.camera.model.ErrorEllipse;
import org.planetfix.stars.PointOfLight;

/**
 * Which point of light is which body. It weighs every way to share the points out, as joint probabilistic data
 * association does (Fortmann, Bar-Shalom and Scheffe 1983). One error in the camera's position moves all the bodies, so
 * each pairing narrows the search for the next.
 */
public final class Association {

    /** A point is taken for a body only if it is this likely to be it. */
    private static final double SURE = 0.99;

    /** Of the points that one body may be, the likeliest few are followed up. The others count as a miss. */
    private static final int MOST_BRANCHES = 4;

    /** A light that a body may be. The clutter is of others as bright and not catalogued, per px². */
    public record Candidate(PointOfLight light, double clutter) {

        double odds(ErrorEllipse gate) {
            return gate.density(light.x(), light.y()) / clutter;
        }
    }

    /** A body to be found, with the probability that it is among the points at all. */
    public record Sought(Expected expected, double visible, List<Candidate> candidates) {}

    /** The error of the camera's position, in m, as far as the pairings so far tell it. */
    private record Offset(RealVector mean, RealMatrix covariance) {

        ErrorEllipse gate(Expected body) {
            return body.lightGate(covariance)
                    .moved(new Vector2D(body.slope().operate(mean).toArray()));
        }

        Offset given(Expected body, Vector2D place) {
            RealMatrix seen = body.slope().multiply(covariance);
            RealMatrix gain = seen.transposeMultiply(MatrixUtils.inverse(body.covariance(covariance)));
            RealVector innovation = MatrixUtils.createRealVector(
                    place.subtract(gate(body).centre()).toArray());
            return new Offset(mean.add(gain.operate(innovation)), covariance.subtract(gain.multiply(seen)));
        }
    }

    private final List<Sought> bodies;

    /** For each body and candidate, the sum of the odds of all the ways that pair them. */
    private final double[][] odds;

    private final double total;

    /** The bodies whose places are best known should come first. The covariance is of the camera's position. */
    public Association(List<Sought> bodies, RealMatrix covariance) {
        this.bodies = bodies;
        odds = bodies.stream().map(body -> new double[body.candidates().size()]).toArray(double[][]::new);
        total = weigh(0, 1, new Offset(MatrixUtils.createRealVector(3), covariance), new ArrayList<>());
    }

    /** The odds of all the ways to go on from pairings that have the given odds and have taken some points. */
    private double weigh(int next, double soFar, Offset offset, List<Vector2D> taken) {
        if (next == bodies.size()) {
            return soFar;
        }
        Sought body = bodies.get(next);
        ErrorEllipse gate = offset.gate(body.expected());
        List<Candidate> likeliest = body.candidates().stream()
                .filter(point -> gate.holds(point.light.centre()) && !taken.contains(point.light.centre()))
                .sorted(Comparator.comparingDouble(point -> -point.odds(gate)))
                .toList();
        double sum = 0;
        double missed = 1 - body.visible();
        for (int rank = 0; rank < likeliest.size(); rank++) {
            Candidate point = likeliest.get(rank);
            double ratio = body.visible() * point.odds(gate);
            if (rank < MOST_BRANCHES) {
                taken.add(point.light.centre());
                double branch =
                        weigh(next + 1, soFar * ratio, offset.given(body.expected(), point.light.centre()), taken);
                taken.remove(taken.size() - 1);
                odds[next][body.candidates().indexOf(point)] += branch;
                sum += branch;
            } else {
                missed += ratio;
            }
        }
        return sum + weigh(next + 1, soFar * missed, offset, taken);
    }

    /** The point that a body is beyond doubt, by the body's place in the list. */
    public Optional<PointOfLight> of(int body) {
        List<Candidate> candidates = bodies.get(body).candidates();
        return candidates.stream()
                .filter(point -> odds[body][candidates.indexOf(point)] > SURE * total)
                .findFirst()
                .map(Candidate::light);
    }
}
