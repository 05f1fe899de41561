package org.planetfix.sighting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.planetfix.camera.Detection;
import org.planetfix.camera.Disc;
import org.planetfix.camera.DiscFinder;
import org.planetfix.camera.Picture;
import org.planetfix.camera.model.ErrorEllipse;
import org.planetfix.camera.model.Outline;
import org.planetfix.sighting.Survey.Reason;
import org.planetfix.sighting.Survey.Seen;
import org.planetfix.sighting.Survey.Unseen;
import org.planetfix.sighting.plate.Association;
import org.planetfix.sighting.plate.Association.Sought;
import org.planetfix.sighting.plate.Cutout;
import org.planetfix.sighting.plate.Expected;
import org.planetfix.sighting.plate.LargeDisc;
import org.planetfix.sighting.plate.Lights;
import org.planetfix.sighting.plate.Neighbours;
import org.planetfix.sighting.plate.OnSky;
import org.planetfix.sighting.plate.Plate;
import org.planetfix.stars.PlateSolution;
import org.planetfix.stars.PointOfLight;

/** Picks the expected bodies out of a picture and measures them: discs by their size, and then points. */
final class Surveyor {

    /** In px. A body of this radius shows by its size that it is no star. */
    private static final double RESOLVED = 2.5;

    /** A disc is the body only if its size is within this factor of the expected one, give or take some px. */
    private static final double SIZE_FACTOR = 1.5;

    private static final double SIZE_PIXELS = 2;

    /** In px. Overexposure spreads the bright side of a disc by a few blurs, and the dim side by less. */
    private static final double OVEREXPOSED_SIGMA = 1;

    /** The share of the shift to the centre of light that the surface's law and markings leave in doubt. */
    private static final double SHIFT_SIGMA = 0.3;

    /** The share of a saturated point's width by which its centre is in doubt. */
    private static final double SATURATED_SIGMA = 0.015;

    /** The most bodies that are weighed together as points, which bounds the ways to pair them. */
    private static final int MOST_POINTS = 8;

    /** A body's sighting, and its outline in the upright picture, which is empty for a point of light. */
    private record Found(OnSky onSky, List<Vector2D> outline) {}

    private final Map<Expected, Found> seen = new HashMap<>();
    private final Map<Expected, Reason> unseen = new HashMap<>();

    private final Shot shot;
    private final @Nullable PlateSolution stars;
    private final Neighbours neighbours;
    private final Plate plate;
    private final boolean mirrored;

    /** The exposure to measure bodies in, upright. */
    private final Picture picture;

    Surveyor(Shot shot, @Nullable PlateSolution stars, Neighbours neighbours) {
        this.shot = shot;
        this.stars = stars;
        this.neighbours = neighbours;
        plate = neighbours.plate();
        mirrored = stars != null && stars.mirrored();
        Picture stored = shot.shortExposure == null ? shot.picture : shot.shortExposure;
        picture = mirrored ? stored.withRowsReversed() : stored;
    }

    /** The points of light are asked for only if they are needed. */
    Survey survey(Supplier<Lights> lights) {
        Expected aim = neighbours.bodies().stream()
                .filter(body -> body.body().equals(shot.aim))
                .findFirst()
                .orElse(null);
        boolean exposedForIt = shot.tracked != null || shot.shortExposure != null;
        Detection brightest =
                aim != null && (exposedForIt || aim.mayBeAsLargeAs(LargeDisc.LEAST_RADIUS, neighbours.position()))
                        ? brightest(aim, exposedForIt)
                        : null;
        // Beside a large disc the other planets are sought too, so that a reader can check them.
        if (seen.isEmpty() ? !neighbours.bodies().isEmpty() : !exposedForIt) {
            search(lights.get());
        }
        List<Seen> found = new ArrayList<>();
        List<Seen> others = new ArrayList<>();
        List<Unseen> missed = new ArrayList<>();
        for (Expected body : neighbours.bodies()) {
            boolean wanted = aim == null || body.equals(aim);
            Found result = seen.get(body);
            if (result != null) {
                OnSky onSky = result.onSky;
                List<Vector2D> outline =
                        result.outline.stream().map(this::stored).toList();
                Vector2D pixel = stored(plate.pixelOf(onSky.direction().unitVector()));
                (wanted ? found : others).add(new Seen(onSky.of(body.body(), shot.date), pixel, outline));
            } else if (wanted) {
                missed.add(new Unseen(body.body(), unseen.getOrDefault(body, Reason.NOT_FOUND)));
            }
        }
        return new Survey(stars, found, missed, others, brightest);
    }

    private Vector2D stored(Vector2D upright) {
        return mirrored ? new Vector2D(upright.getX(), picture.height() - 1 - upright.getY()) : upright;
    }

    /** Needs no good belief, so that a filter that has gone astray still gets the sightings that tell it so. */
    private Detection brightest(Expected aim, boolean exposedForIt) {
        Detection detection = new DiscFinder(plate.camera()).measure(picture, aim.target());
        if (detection instanceof Disc disc) {
            LargeDisc large = new LargeDisc(disc, picture, plate, stars);
            boolean alone = exposedForIt
                    && !neighbours.hasRivalBody(aim, disc.centre())
                    && !neighbours.hasRivalStar(aim, disc.centre(), RESOLVED);
            boolean isBody = large.isBody();
            if (alone || isBody) {
                OnSky onSky = isBody && shot.shortExposure == null ? large.onSky() : plate.onSky(disc);
                seen.put(aim, new Found(onSky, disc.outline()));
            }
        }
        return detection;
    }

    private void search(Lights lights) {
        List<Expected> points = new ArrayList<>();
        boolean pointsOnly = !seen.isEmpty();
        for (Expected body : neighbours.bodies()) {
            if (seen.containsKey(body) || (pointsOnly && body.radius() >= RESOLVED)) {
                continue;
            }
            if (!body.isBeforeTheLens()) {
                unseen.put(body, Reason.NOT_FOUND);
            } else if (lights.isTooFaint(body) || points.size() == MOST_POINTS) {
                unseen.put(body, Reason.TOO_FAINT);
            } else if (body.radius() < RESOLVED && neighbours.isInGlare(body)) {
                unseen.put(body, Reason.CROWDED);
            } else if (!disc(body)) {
                points.add(body);
            }
        }
        points.sort(Comparator.comparingDouble(
                body -> body.gate(neighbours.position()).reach()));
        List<Sought> sought = points.stream().map(body -> sought(body, lights)).toList();
        Association association = new Association(sought, neighbours.position());
        for (int i = 0; i < points.size(); i++) {
            Expected body = points.get(i);
            association.of(i).ifPresent(found -> point(body, found, lights));
        }
    }

    /** Whether the body was found as a disc near its expected place. */
    private boolean disc(Expected body) {
        if (body.radius() < RESOLVED) {
            return false;
        }
        ErrorEllipse gate = body.gate(neighbours.position());
        Cutout cutout = Cutout.about(gate.centre(), gate.reach() + body.radius(), picture, plate.camera());
        Disc found = cutout.measure(body.target())
                .filter(disc -> gate.holds(disc.centre()) && hasSizeOf(body, disc))
                .filter(disc -> !neighbours.hasRivalStar(body, disc.centre(), body.radius()))
                .orElse(null);
        if (found == null) {
            return false;
        }

        LargeDisc large = new LargeDisc(found, picture, plate, stars);
        double blurred = Math.hypot(found.sigmaDirection(), angle(OVEREXPOSED_SIGMA));
        OnSky onSky = large.isBody()
                ? large.onSky()
                : cutout.isOverexposed() ? plate.onSky(found.lineOfSight(), blurred) : plate.onSky(found);
        seen.put(body, new Found(onSky, found.outline()));
        return true;
    }

    private boolean hasSizeOf(Expected body, Disc disc) {
        double radius = Outline.pixelRadius(disc, plate.camera());
        return disc.diameter().isPresent()
                && radius < SIZE_FACTOR * body.radius() + SIZE_PIXELS
                && radius > body.radius() / SIZE_FACTOR;
    }

    /** Also notes why the body is unseen, for the case that it stays so. */
    private Sought sought(Expected body, Lights lights) {
        ErrorEllipse gate = body.lightGate(neighbours.position());
        List<PointOfLight> alike = lights.like(body, gate);
        List<PointOfLight> free = alike.stream()
                .filter(point -> !neighbours.hasRivalStar(body, point.centre(), point.width()))
                .filter(point ->
                        seen.entrySet().stream().noneMatch(disc -> covers(disc.getKey(), disc.getValue().onSky, point)))
                .toList();
        unseen.put(body, alike.isEmpty() ? Reason.NOT_FOUND : free.isEmpty() ? Reason.CROWDED : Reason.AMBIGUOUS);
        return lights.sought(body, gate, free);
    }

    private boolean covers(Expected disc, OnSky place, PointOfLight point) {
        Vector3D ray = plate.camera().lineOfSight(point.centre());
        double radius = place.diameter() == null
                ? angle(disc.radius())
                : place.diameter().angle() / 2;
        return Vector3D.angle(plate.lineOfSight(place.direction().unitVector()), ray) < radius + angle(point.width());
    }

    private void point(Expected body, PointOfLight point, Lights lights) {
        Vector2D light = point.centre();
        if (neighbours.isCrowded(body, light, point.width())) {
            unseen.put(body, Reason.CROWDED);
            return;
        }

        double shift = body.lightShift().getNorm();
        double sigma = MathArrays.safeNorm(new double[] {
            lights.sigma(point),
            SHIFT_SIGMA * Math.max(shift, body.radius() / 4),
            point.saturated() ? SATURATED_SIGMA * point.width() + shift : 0,
            neighbours.pull(body, light, point.width())
        });
        OnSky onSky = plate.onSky(plate.camera().lineOfSight(light.subtract(body.lightShift())), angle(sigma));
        if (shot.shortExposure != null) {
            onSky = Cutout.about(light, body.radius(), picture, plate.camera())
                    .measure(body.target())
                    .filter(disc -> disc.centre().distance(light) < body.radius() + point.width() / 2)
                    .map(plate::onSky)
                    .orElse(onSky);
        }
        seen.put(body, new Found(onSky, List.of()));
    }

    private double angle(double pixels) {
        return pixels / plate.camera().focalLength();
    }
}
