package org.planetfix.camera.shape;

import static org.hipparchus.util.FastMath.clamp;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.planetfix.camera.Camera;
import org.planetfix.camera.pixels.Pixels;
import org.planetfix.camera.pixels.Quantiles;
import org.planetfix.camera.render.MeshTracer;

/**
 * The scans of a shape's lit limb, at even steps along its silhouette.
 *
 * @param expected how many places in the frame show that limb in the rendering
 * @param scans at those of them where the picture has an edge too
 */
record ScannedLimb(int expected, List<LimbScan> scans) {

    private static final int MOST_SCANS = 160;

    /** In px. */
    private static final double CLOSEST_SCANS = 1.5;

    /** A normal is taken over at least so many of the silhouette's steps to each side. */
    private static final int SHORTEST_SPAN = 6;

    /** A limb counts as lit where its normal has this cosine to the Sun's side of the picture. */
    private static final double SUNWARD = 0.1;

    /** The far side's counts too where the night along it is thinner than this share of the radius. */
    private static final double THINNEST_NIGHT = 0.002;

    /** An edge this much fainter than the others, for what the rendering expects, is something else. */
    private static final double FAINTEST = 0.25;

    /** The reach of each scan and the blur are in px. */
    static ScannedLimb of(
            Pixels picture,
            Pixels rendering,
            Camera camera,
            MeshTracer view,
            Vector3D toSun,
            double reach,
            double blur) {

        List<List<MeshTracer.Point>> contours = view.silhouette();
        int length = contours.stream().mapToInt(List::size).sum();
        int stride = (int) Math.ceil(Math.max(CLOSEST_SCANS / view.cell(), (double) length / MOST_SCANS));
        int span = Math.max(stride, SHORTEST_SPAN);
        List<LimbScan> scans = new ArrayList<>();
        int expected = 0;
        for (List<MeshTracer.Point> contour : contours) {
            int size = contour.size();
            // A short contour is a missing facet.
            for (int i = 0; i + stride <= size && size > 4 * span; i += stride) {
                MeshTracer.Point point = contour.get(i);
                Vector2D pixel = point.pixel();
                Vector2D before = contour.get((i + size - span) % size).pixel();
                Vector2D along = contour.get((i + span) % size).pixel().subtract(before);
                Vector2D outward = new Vector2D(along.getY(), -along.getX()).scalarMultiply(1 / along.getNorm());
                if (isSunlit(camera, toSun, pixel, outward)
                        && !Double.isNaN(picture.between(pixel.getX(), pixel.getY()))
                        && LimbScan.at(point, outward, rendering, rendering, reach, blur)
                                .isPresent()) {
                    expected++;
                    LimbScan.at(point, outward, picture, rendering, reach, blur).ifPresent(scans::add);
                }
            }
        }
        double gain = new Quantiles(scans.stream().mapToDouble(LimbScan::gain)).median();
        scans.removeIf(scan -> scan.gain() < FAINTEST * gain);
        return new ScannedLimb(expected, scans);
    }

    /** Elsewhere the edge in a picture is the terminator, whose place hangs on slopes that no mesh has right. */
    private static boolean isSunlit(Camera camera, Vector3D toSun, Vector2D pixel, Vector2D outward) {
        Vector3D sight = camera.lineOfSight(pixel);
        Vector3D beside = camera.lineOfSight(pixel.getX() - outward.getY(), pixel.getY() + outward.getX());
        Vector3D normal = beside.crossProduct(sight);
        double incidence = normal.dotProduct(toSun) / normal.getNorm();
        double cosPhase = -sight.dotProduct(toSun);
        return incidence > SUNWARD * Math.sqrt(1 - cosPhase * cosPhase)
                || (cosPhase > Math.sqrt(0.5) && Math.pow(incidence / cosPhase, 2) / 2 < THINNEST_NIGHT);
    }

    /** The share of the scans that reach the very same top level, as they do where the detector is full. */
    double saturatedShare() {
        double top = scans.stream().mapToDouble(LimbScan::inside).max().orElseThrow();
        long level = scans.stream()
                .filter(scan -> scan.inside() >= top - 1e-6 * Math.abs(top))
                .count();
        return (level - 1.0) / scans.size();
    }

    /** The blur that would make the rendering's edges as wide as the picture's, within a factor of two of its own. */
    double matchingBlur(double blur) {
        double widening = new Quantiles(scans.stream().mapToDouble(LimbScan::widening)).median();
        return Math.sqrt(clamp(blur * blur + widening, blur * blur / 4, 4 * blur * blur));
    }
}
