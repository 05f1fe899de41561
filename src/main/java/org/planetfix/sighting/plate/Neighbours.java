package org.planetfix.sighting.plate;

import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.planetfix.stars.StarCatalogue;

/**
 * The stars that a light may be, or may be blended with, and all the bodies that may be in the frame. The position is
 * the covariance of the camera's, in m².
 */
public record Neighbours(
        Plate plate, @Nullable StarCatalogue catalogue, AbsoluteDate date, List<Expected> bodies, RealMatrix position) {

    /** A neighbour with more than this share of a body's light could be mistaken for it. */
    private static final double RIVAL = 0.1;

    /** In px: a planet's glare may hide a moon so far beyond its limb. */
    private static final double GLARE = 15;

    /** A moon's range is within this share of its planet's. */
    private static final double COMPANION = 0.05;

    /** In rad: more than any star but a few has moved since the catalogue's epoch. */
    private static final double PROPER_MOTION = 5e-4;

    /** A light, by its place from some other in px, and its share of a body's light. */
    private record Neighbour(Vector2D offset, double share) {}

    /** Whether a catalogue star within so many px of a place is bright enough to pass for a body. */
    public boolean hasRivalStar(Expected body, Vector2D place, double reach) {
        return stars(body, place, reach).anyMatch(star -> star.share() > RIVAL);
    }

    /** Whether another body that is bright enough to pass for this one may be at a place. */
    public boolean hasRivalBody(Expected body, Vector2D place) {
        return others(body)
                .filter(other -> share(other.magnitude(), body) > RIVAL)
                .anyMatch(other -> other.gate(position).holds(place));
    }

    /** Whether a star or a body that bright should lie within so many px of this one, when it is at a place. */
    public boolean isCrowded(Expected body, Vector2D place, double reach) {
        return near(body, place, reach).anyMatch(light -> light.share() > RIVAL);
    }

    /** Whether it is a moon that its planet's glare may hide, so that the two could not be told apart. */
    public boolean isInGlare(Expected body) {
        return others(body)
                .filter(other -> Math.abs(other.range() / body.range() - 1) < COMPANION)
                .anyMatch(other -> share(other.magnitude(), body) > 1 / RIVAL
                        && other.pixel().distance(body.pixel()) < GLARE + other.radius());
    }

    /** How far, in px, the fainter lights within that reach may pull the body's centroid. */
    public double pull(Expected body, Vector2D place, double reach) {
        return near(body, place, reach)
                .mapToDouble(light -> light.share() * light.offset().getNorm())
                .sum();
    }

    /** A moon keeps its place beside its planet, however wrong the camera's position is. */
    private Stream<Neighbour> near(Expected body, Vector2D place, double reach) {
        return Stream.concat(
                stars(body, place, reach),
                others(body)
                        .map(other ->
                                new Neighbour(other.pixel().subtract(body.pixel()), share(other.magnitude(), body)))
                        .filter(other -> other.offset().getNorm() < reach));
    }

    private Stream<Expected> others(Expected body) {
        return bodies.stream()
                .filter(other -> !other.body().name().equals(body.body().name()));
    }

    private Stream<Neighbour> stars(Expected body, Vector2D place, double reach) {
        if (catalogue == null) {
            return Stream.empty();
        }
        Vector3D direction = plate.attitude().toInertial(plate.camera().lineOfSight(place));
        return catalogue
                .within(direction, PROPER_MOTION + 2 * reach / plate.camera().focalLength())
                .stream()
                .map(star -> new Neighbour(
                        plate.pixelOf(star.directionAt(date)).subtract(place), share(star.magnitude(), body)))
                .filter(star -> star.offset().getNorm() < reach);
    }

    private static double share(double magnitude, Expected body) {
        return Math.pow(10, 0.4 * (body.magnitude() - magnitude));
    }
}
