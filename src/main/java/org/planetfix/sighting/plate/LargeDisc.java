package org.planetfix.sighting.plate;

import static java.util.Objects.requireNonNull;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.jspecify.annotations.Nullable;
import org.planetfix.camera.Camera;
import org.planetfix.camera.CameraAttitude;
import org.planetfix.camera.Disc;
import org.planetfix.camera.Picture;
import org.planetfix.camera.model.NormalEquations;
import org.planetfix.camera.model.Outline;
import org.planetfix.camera.pixels.Quantiles;
import org.planetfix.measurements.Sighting.Diameter;
import org.planetfix.measurements.Sighting.Direction;
import org.planetfix.stars.PlateSolution;

/**
 * A disc in an exposure for the stars that is too large to be a star. Its centre may lie outside the frame, so the
 * errors of the lens and of the exposure count at its limb. The picture is upright, and the stars are null if the
 * attitude was given.
 */
public record LargeDisc(
        Disc disc, Picture picture, Plate plate, @Nullable PlateSolution stars) {

    /** In px. No point of light has this radius, unless it is overexposed; and then none has the second. */
    public static final double LEAST_RADIUS = 16;

    private static final double LEAST_OVEREXPOSED_RADIUS = 60;

    /** Overexposure moves a limb outward by about a star's width: so many px, and this share of the frame's width. */
    private static final double BLOOM_PIXELS = 2;

    private static final double BLOOM_SHARE = 0.001;

    /** A pixel is full at this share of the brightest, which allows for the ringing of JPEG. */
    private static final double FULL = 0.99;

    /** A round window or a vignette has more than a quarter of so many of the brightest stars inside it. */
    private static final int BRIGHT_STARS = 40;

    /** Whether it is that large, and hides the stars as a body does. */
    public boolean isBody() {
        double radius = Outline.pixelRadius(disc, plate.camera());
        return radius > LEAST_RADIUS
                && !disc.limbPoints().isEmpty()
                && (radius > LEAST_OVEREXPOSED_RADIUS || !isOverexposed())
                && hidesTheStars();
    }

    private boolean hidesTheStars() {
        if (stars == null) {
            return true;
        }
        double radius = disc.diameter().orElseThrow().angle() / 2;
        long inside = stars.matches().stream()
                .limit(BRIGHT_STARS)
                .map(match -> plate.lineOfSight(match.star().direction()))
                .filter(star -> Vector3D.angle(star, disc.lineOfSight()) < radius)
                .count();
        return 4 * inside <= Math.min(BRIGHT_STARS, stars.matches().size());
    }

    /** Whether a quarter or more of the limb is as bright as the detector can tell. */
    private boolean isOverexposed() {
        float top = Float.NEGATIVE_INFINITY;
        for (int y = 0; y < picture.height(); y += 2) {
            for (int x = 0; x < picture.width(); x += 2) {
                top = picture.at(x, y) > top ? picture.at(x, y) : top;
            }
        }
        Quantiles inside = new Quantiles(disc.limbPoints().stream().mapToDouble(point -> {
            Vector3D ray = plate.camera().lineOfSight(point);
            Vector2D place = plate.camera()
                    .project(ray.add(
                            2 * bloom(), disc.lineOfSight().subtract(ray).normalize()));
            return picture.at((int) Math.rint(place.getX()), (int) Math.rint(place.getY()));
        }));
        return inside.at(0.75) > FULL * top;
    }

    /** In rad. */
    private double bloom() {
        return (BLOOM_PIXELS + BLOOM_SHARE * picture.width()) / plate.camera().focalLength();
    }

    /** The sighting of a disc that {@link #isBody}. */
    public OnSky onSky() {
        OnSky plain = plate.onSky(disc);
        Direction centre = plain.direction();
        Diameter diameter = requireNonNull(plain.diameter());
        double bloom = isOverexposed() ? bloom() : 0;
        double sigmaCentre =
                stars == null ? centre.sigma() : Math.hypot(disc.sigmaDirection(), Math.max(sigma(1), sigma(2)));
        Direction wider = new Direction(centre.azimuth(), centre.elevation(), Math.hypot(sigmaCentre, bloom / 2));
        double sigmaDiameter = Math.hypot(diameter.sigma(), 2 * Math.hypot(sigma(0), bloom));
        return new OnSky(wider, new Diameter(diameter.angle(), sigmaDiameter), plain.light(), plain.roll());
    }

    /** The σ that the stars' fit gives to one of the three parts of a {@link #shift}. */
    private double sigma(int part) {
        return stars == null ? 0 : stars.sigmaOf((camera, attitude) -> shift(camera, attitude)[part]);
    }

    /** How another lens and attitude would change the cone's half-angle, and its axis in two directions, in rad. */
    private double[] shift(Camera camera, CameraAttitude attitude) {
        Outline cone = Outline.circle(disc.lineOfSight(), 0);
        NormalEquations change = new NormalEquations(3);
        for (Vector2D point : disc.limbPoints()) {
            Vector3D ray = plate.attitude().toCamera(attitude.toInertial(camera.lineOfSight(point)));
            Vector3D fitted = plate.camera().lineOfSight(point);
            double angle = cone.angleOf(fitted);
            double outward = Vector3D.angle(ray, cone.centre()) - Vector3D.angle(fitted, cone.centre());
            change.add(new double[] {1, Math.cos(angle), Math.sin(angle), outward}, 1);
        }
        return change.solution();
    }
}
