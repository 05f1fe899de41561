package org.planetfix.camera.limb;

import static org.hipparchus.util.FastMath.clamp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.planetfix.camera.Camera;
import org.planetfix.camera.model.Appearance;
import org.planetfix.camera.model.Outline;
import org.planetfix.camera.pixels.Pixels;
import org.planetfix.camera.pixels.Quantiles;

/** A short stretch of an outline, and how the picture's brightness changes across it. Lengths are in px. */
final class Sector {

    private static final int FEWEST = 20;
    private static final int MOST = 90;
    private static final double SHORTEST = 5;

    /** Air shines until the Sun is so many twilights down. On the Earth that is 18°, where astronomers put it. */
    private static final double DUSK = 6.2;

    /**
     * The mean of the pixels at about one depth below the outline, which is negative in the sky. They lie aside of the
     * sector's middle by an angle on the outline, in rad.
     */
    record Bin(double depth, double aside, double brightness, int pixels) {

        /** The same in a negative of the picture. */
        Bin negated() {
            return new Bin(depth, aside, -brightness, pixels);
        }
    }

    /** Its place on the outline. */
    final double angle;

    /** The surface's normal there. */
    final Vector3D normal;

    /** What the normal gains for each unit of the cosine of emission: on a sphere, the unit vector to the camera. */
    final Vector3D turn;

    /** The outline's radius of curvature. */
    final double curvatureRadius;

    /** A sphere of this radius, seen from afar, turns away from the camera as fast as the body does here. */
    final double globeRadius;

    /** How far it moves when the outline's radius grows by what would be one pixel at the boresight. */
    final double magnification;

    /** Half the angle through which the normal turns along it, in rad. */
    final double halfAngle;

    private final Vector2D place;
    private final Vector2D outward;

    private Sector(Camera camera, Outline outline, double angle, double span) {
        this.angle = angle;
        Vector3D ray = outline.limb(angle);
        Vector3D rayBefore = outline.limb(angle - span / 2);
        Vector3D rayAfter = outline.limb(angle + span / 2);
        normal = rayAfter.subtract(rayBefore).crossProduct(ray).normalize();
        place = camera.project(ray);
        Vector2D before = camera.project(rayBefore);
        Vector2D after = camera.project(rayAfter);
        double chord = before.distance(after);
        outward = new Vector2D(after.getY() - before.getY(), before.getX() - after.getX()).scalarMultiply(1 / chord);
        curvatureRadius = place.distance(before)
                * place.distance(after)
                / (2 * place.subtract(before).dotProduct(outward));
        halfAngle = Math.asin(chord / (2 * curvatureRadius));
        double pixel = 1 / camera.focalLength();
        magnification = camera.project(ray.add(pixel, outline.toward(angle)))
                .subtract(place)
                .dotProduct(outward);
        Vector3D sight = ray.normalize();
        Vector3D bend = outline.stretched(outline.stretched(sight));
        double curvature = bend.dotProduct(sight);
        turn = bend.subtract(bend.dotProduct(normal), normal).scalarMultiply(-1 / curvature);
        // A spheroid is flattest at its poles, just where its outline is nearest to its centre.
        double equator = outline.pixelRadius(camera);
        globeRadius = equator * equator * pixel / (outline.radius(angle) * curvature) * ray.getNormSq() * magnification;
    }

    /** An outline cut into equal sectors, without those that lie outside the frame. */
    static List<Sector> around(Camera camera, Outline outline) {
        int count = count(camera, outline);
        List<Sector> sectors = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double angle = 2 * Math.PI * i / count;
            if (camera.sees(outline.limb(angle))) {
                Sector sector = new Sector(camera, outline, angle, 2 * Math.PI / count);
                if (sector.halfAngle > 0 && sector.magnification > 0) {
                    sectors.add(sector);
                }
            }
        }
        return sectors;
    }

    /** How many sectors make a full turn. */
    static int count(Camera camera, Outline outline) {
        return (int) clamp(2 * Math.PI * outline.pixelRadius(camera) / SHORTEST, FEWEST, MOST);
    }

    /** The sectors whose edge is the limb under some lighting, even if the Sun is off by a margin. */
    static List<Sector> showingLimb(
            List<Sector> sectors, Appearance appearance, Outline outline, Camera camera, double margin) {
        if (!appearance.isNight()) {
            double radius = outline.pixelRadius(camera);
            return sectors.stream()
                    .filter(sector -> appearance.showsLimb(sector.angle, radius, margin))
                    .toList();
        }
        Vector3D toSun = appearance.toSun(outline);
        ToDoubleFunction<Sector> depression = sector -> -toSun.dotProduct(sector.normal);
        // With the Sun right behind the body it is dusk all round, and the darker half must do.
        double dusk = Math.min(
                DUSK * appearance.twilight(),
                new Quantiles(sectors.stream().mapToDouble(depression).filter(sine -> sine > 0)).median());
        return sectors.stream()
                .filter(sector -> depression.applyAsDouble(sector) >= dusk)
                .toList();
    }

    /** The point of the picture that lies so far outside the sector's middle. */
    Vector2D at(double offset) {
        return place.add(offset, outward);
    }

    /** A stretch of a row. */
    private record Span(double from, double to) {

        /** Its part in which {@code factor·x ≤ limit}. */
        Span where(double factor, double limit) {
            double end = limit / Math.abs(factor);
            return factor < 0 ? new Span(from > -end ? from : -end, to) : new Span(from, to < end ? to : end);
        }
    }

    /** The profile from one depth to a greater one, in order. A bin with no pixels is left out. */
    List<Bin> profile(Pixels picture, double from, double to, double binWidth) {
        double binsPerPixel = 1 / binWidth;
        int count = (int) ((to - from) * binsPerPixel) + 1;
        double[] depths = new double[count];
        double[] alongs = new double[count];
        double[] sums = new double[count];
        int[] pixels = new int[count];
        double nx = outward.getX();
        double ny = outward.getY();
        double slope = Math.tan(halfAngle);
        double halfLength = (curvatureRadius - from) * slope;
        double halfDepth = (to - from + halfLength * slope) / 2;
        Vector2D middle = at(-from - halfDepth);
        double reachX = Math.abs(nx) * halfDepth + Math.abs(ny) * halfLength;
        double reachY = Math.abs(ny) * halfDepth + Math.abs(nx) * halfLength;
        // Wide bins lose nothing by taking the pixels several at a time.
        Pixels source = picture.binned(binWidth);
        int bin = source.bin();
        double perBin = 1.0 / bin;
        float[] values = source.values();
        double first = source.unbinned(0);
        double innermost = (curvatureRadius - to) * Math.cos(halfAngle);
        int bottom = (int) Math.min(source.height() - 1, (middle.getY() + reachY - first) / bin);
        for (int row = (int) Math.max(0, (middle.getY() - reachY - first) / bin); row <= bottom; row++) {
            double dy = first + row * bin - place.getY();
            double outAtPlace = dy * ny + curvatureRadius;
            Span span = new Span(middle.getX() - reachX - place.getX(), middle.getX() + reachX - place.getX())
                    .where(-ny - slope * nx, slope * outAtPlace - dy * nx)
                    .where(ny - slope * nx, slope * outAtPlace + dy * nx)
                    .where(nx, curvatureRadius - from - outAtPlace)
                    .where(-nx, outAtPlace - innermost);
            int left = Math.max(0, (int) Math.ceil((span.from() + place.getX() - first) * perBin));
            int right = Math.min(source.width() - 1, (int) Math.floor((span.to() + place.getX() - first) * perBin));
            double dx = first + left * (double) bin - place.getX();
            for (int x = left; x <= right; x++, dx += bin) {
                double out = dx * nx + outAtPlace;
                double along = dy * nx - dx * ny;
                double depth = curvatureRadius - Math.sqrt(out * out + along * along);
                float value = values[row * source.width() + x];
                if (depth >= from && depth <= to && !Float.isNaN(value)) {
                    int i = (int) ((depth - from) * binsPerPixel);
                    depths[i] += depth;
                    alongs[i] += along;
                    sums[i] += value;
                    pixels[i]++;
                }
            }
        }
        List<Bin> bins = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            if (pixels[i] > 0) {
                double depth = depths[i] / pixels[i];
                bins.add(new Bin(
                        depth, alongs[i] / pixels[i] / (curvatureRadius - depth), sums[i] / pixels[i], pixels[i]));
            }
        }
        return bins;
    }
}
