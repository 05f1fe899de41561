package org.planetfix.camera.limb;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.planetfix.camera.Camera;
import org.planetfix.camera.limb.Edges.Edge;
import org.planetfix.camera.model.Outline;
import org.planetfix.camera.pixels.Pixels;

/**
 * A first guess at a limb, good to a few percent of its radius: the circular cone through a curved edge. Its prominence
 * is its contrast times its length, and it is dark if it is darker inside than outside.
 */
public record CurvedEdge(Outline outline, double prominence, boolean isDark) {

    private static final int SMALLEST_PICTURE = 24;
    private static final int CHAINS_PER_SCALE = 24;
    private static final int POINTS_PER_CHAIN = 48;
    private static final int TRIALS = 40;

    /** In pixels of the scale searched. Below it, stars and hot pixels are round too. */
    private static final double SMALLEST_RADIUS = 3.5;

    /** For an arc of this radius, finer scales would add only the surface's texture, and most of the time. */
    private static final double WELL_RESOLVED = 25;

    private static final int MOST_ARCS = 8;

    /** An arc much fainter than the first is no second choice: it would be a moon, or a crater. */
    private static final double LEAST_PROMINENCE = 0.4;

    /** At finer scales than this bin, only the places that had an edge are looked at again. */
    private static final int SEARCHED_WHOLE = 8;

    /** A point is on a circle within this many pixels plus a share of the radius, which allows for oblateness. */
    private static final double SLACK_PIXELS = 0.4;

    private static final double SLACK_SHARE = 0.015;

    /** A point's gradient faces the centre to within 20°. */
    private static final double FACING = 0.94;

    /** The mean of the unit normals of a 45° arc is this long; a straight edge's is 1. */
    private static final double STRAIGHTEST = 0.975;

    /** An edge point as a line of sight, and the unit vector across it toward the brighter side. */
    private record Ray(Vector3D sight, Vector3D inward, double weight) {}

    /**
     * The arcs that are worth a fit, the likeliest first. The search starts on a much reduced picture, which brings out
     * soft and noisy limbs. It doubles the size only as more arcs are asked for, so a large disc ends it early.
     */
    public static Iterator<CurvedEdge> search(Pixels picture, Camera camera) {
        Search search = new Search(camera);
        int coarsest = picture.binned((double) Math.min(picture.width(), picture.height()) / SMALLEST_PICTURE)
                .bin();
        return Stream.iterate(coarsest, bin -> bin >= 1, bin -> bin / 2)
                .flatMap(bin -> search.likeliest(picture.binned(bin)))
                .distinct()
                .iterator();
    }

    /** The arcs and the edges that the coarser scales have shown. */
    private static final class Search {

        private static final Comparator<CurvedEdge> BY_PROMINENCE = Comparator.comparingDouble(arc -> -arc.prominence);

        private final Camera camera;
        private final List<CurvedEdge> found = new ArrayList<>();
        private @Nullable Edges edges;

        Search(Camera camera) {
            this.camera = camera;
        }

        /** Searches the next finer scale. */
        Stream<CurvedEdge> likeliest(Pixels picture) {
            int bin = picture.bin();
            edges = new Edges(picture, bin < SEARCHED_WHOLE ? edges : null);
            for (List<Edge> chain : mostCurved(edges.chains())) {
                through(rays(chain, picture, camera), bin / camera.focalLength())
                        .ifPresent(found::add);
            }
            found.sort(BY_PROMINENCE);
            return Stream.concat(likeliest(false, bin), likeliest(true, bin).limit(1))
                    .sorted(BY_PROMINENCE);
        }

        /** A terminator is a dark arc too, so those never push a bright one aside. */
        private Stream<CurvedEdge> likeliest(boolean dark, int bin) {
            double best = found.stream()
                    .filter(arc -> dark || !arc.isDark)
                    .mapToDouble(CurvedEdge::prominence)
                    .max()
                    .orElse(0);
            return found.stream()
                    .filter(arc -> arc.isDark == dark)
                    .limit(bin == 1 ? MOST_ARCS : 1)
                    .filter(arc -> bin == 1 || arc.outline.pixelRadius(camera) > WELL_RESOLVED * bin)
                    .filter(arc -> arc.prominence >= LEAST_PROMINENCE * best);
        }
    }

    /** A straight edge's gradients all add up, so what is lost in their sum measures a chain's curve. */
    private static List<List<Edge>> mostCurved(List<List<Edge>> chains) {
        record Rated(List<Edge> chain, double curve) {}
        List<Rated> rated = new ArrayList<>();
        for (List<Edge> chain : chains) {
            double total = 0;
            double x = 0;
            double y = 0;
            for (Edge edge : chain) {
                total += edge.strength();
                x += edge.strength() * edge.towardX();
                y += edge.strength() * edge.towardY();
            }
            rated.add(new Rated(chain, total - Math.sqrt(x * x + y * y)));
        }
        rated.sort(Comparator.comparingDouble(Rated::curve).reversed());
        return rated.stream().limit(CHAINS_PER_SCALE).map(Rated::chain).toList();
    }

    private static List<Ray> rays(List<Edge> chain, Pixels picture, Camera camera) {
        List<Ray> rays = new ArrayList<>();
        int stride = 1 + chain.size() / POINTS_PER_CHAIN;
        for (int i = 0; i < chain.size(); i += stride) {
            Edge edge = chain.get(i);
            double x = picture.unbinned(edge.x());
            double y = picture.unbinned(edge.y());
            Vector3D sight = camera.lineOfSight(x, y);
            Vector3D inward = sight.crossProduct(camera.lineOfSight(x + edge.towardY(), y - edge.towardX()));
            if (inward.getNorm() > 0) {
                rays.add(new Ray(sight, inward.normalize(), edge.strength() * stride * picture.bin()));
            }
        }
        return rays;
    }

    /** The best of some cones through three of the rays, drawn with a fixed seed. */
    private static Optional<CurvedEdge> through(List<Ray> rays, double pixel) {
        SplittableRandom random = new SplittableRandom(0);
        CurvedEdge best = null;
        for (int trial = 0; trial < TRIALS && !rays.isEmpty(); trial++) {
            Ray first = rays.get(random.nextInt(rays.size()));
            Vector3D a = first.sight();
            Vector3D b = rays.get(random.nextInt(rays.size())).sight();
            Vector3D c = rays.get(random.nextInt(rays.size())).sight();
            Vector3D normal = b.subtract(a).crossProduct(c.subtract(a));
            Vector3D axis = normal.scalarMultiply(Math.signum(normal.dotProduct(a)) / normal.getNorm());
            double size = axis.crossProduct(a).getNorm();
            if (size > SMALLEST_RADIUS * pixel && axis.getZ() > 0) {
                boolean dark = first.inward().dotProduct(axis) < 0;
                double support = support(rays, axis, axis.distance(a), pixel, dark);
                if (support > (best == null ? 0 : best.prominence())) {
                    best = new CurvedEdge(Outline.circle(axis, size), support, dark);
                }
            }
        }
        return Optional.ofNullable(best);
    }

    private static double support(List<Ray> rays, Vector3D axis, double chord, double pixel, boolean dark) {
        double slack = SLACK_PIXELS * pixel + SLACK_SHARE * chord;
        double facingEnough = FACING * chord * Math.sqrt(1 - chord * chord / 4);
        double support = 0;
        Vector3D facing = Vector3D.ZERO;
        for (Ray ray : rays) {
            double miss = (axis.distance(ray.sight()) - chord) / slack;
            // Hipparchus's dot product guards against cancellation, which here costs more than all the rest.
            Vector3D inward = ray.inward();
            double toAxis = inward.getX() * axis.getX() + inward.getY() * axis.getY() + inward.getZ() * axis.getZ();
            if (Math.abs(miss) < 1 && (dark ? -toAxis : toAxis) > facingEnough) {
                double weight = ray.weight() * (1 - miss * miss);
                support += weight;
                facing = facing.add(inward.scalarMultiply(weight));
            }
        }
        return facing.getNorm() < STRAIGHTEST * support ? support : 0;
    }
}
