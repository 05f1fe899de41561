package org.planetfix.camera.render;

import static org.hipparchus.util.FastMath.clamp;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.planetfix.camera.Camera;
import org.planetfix.camera.Distortion;
import org.planetfix.camera.Polyhedron;
import org.planetfix.camera.Reflectance;
import org.planetfix.camera.model.Scattering;
import org.planetfix.camera.pixels.Spread;

/** One view of a sunlit mesh: its light, with flat facets and their shadows, and its silhouette. */
public final class MeshTracer implements Tracer {

    /** However small the body, it is so many cells across. */
    private static final int FEWEST_CELLS = 96;

    /** A larger one has so many cells to a pixel, until it has the most that were asked for. */
    private static final int CELLS_PER_PIXEL = 4;

    /** For a picture that stands for a real one: the most cells across the body, and across its shadows. */
    private static final int FINE = 1600;

    /** In px: light from so far outside the frame may be blurred into it. */
    private static final double MARGIN = 12;

    private final Camera camera;
    private final SunlitMesh body;
    private final double lambertShare;
    private final double range;

    /** A float keeps the depths of a distant body apart only as differences from this. */
    private final double nearnessOfOrigin;

    private final double[] eye;
    private final double[] places;
    private final Axis across;
    private final Axis down;
    private final DepthBuffer view;

    /** The cosine of emission in each cell, row after row; negative where the cell is dark. Every law needs it. */
    private final float[] emissions;

    /** A point of the silhouette, with its depth along the boresight in m. */
    public record Point(Vector2D pixel, double depth) {}

    /** A view that is fine enough to stand for a real picture. */
    public static MeshTracer of(Camera camera, Polyhedron body) {
        double pixels = 2
                * camera.focalLength()
                * body.mesh().boundingRadius()
                / body.position().getNorm();
        int cells = (int) clamp(CELLS_PER_PIXEL * pixels, 4 * FEWEST_CELLS, FINE);
        return new MeshTracer(
                camera,
                new SunlitMesh(body.mesh(), body.axes().applyInverseTo(body.toSun()), cells),
                body.position(),
                body.axes(),
                body.reflectance() == Reflectance.LAMBERT ? 1 : 0,
                FINE);
    }

    /**
     * Finds the foremost facet along each ray.
     *
     * @param position of the mesh's origin in the camera's axes, in m
     * @param axes from the mesh's components to the camera's
     * @param mostCells across the body, though a pixel always has one
     */
    public MeshTracer(
            Camera camera, SunlitMesh body, Vector3D position, Rotation axes, double lambertShare, int mostCells) {
        this.camera = camera;
        this.body = body;
        this.lambertShare = lambertShare;
        range = position.getNorm();
        nearnessOfOrigin = range / Math.max(position.getZ(), range / 2);
        eye = body.place(axes.applyInverseTo(position.negate()));
        places = new double[3 * body.mesh.vertices()];
        DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
        DoubleSummaryStatistics ys = new DoubleSummaryStatistics();
        double leastCosine =
                camera.distortion().equals(Distortion.NONE) ? 0 : Math.cos(1.3 * Tracer.halfField(camera, MARGIN));
        for (int i = 0; i < body.mesh.vertices(); i++) {
            Vector3D vertex = axes.applyTo(body.mesh.vertex(i)).add(position);
            // Far outside the field a lens's polynomial folds back, so no facet is drawn there.
            boolean ahead = vertex.getZ() > Math.max(1e-3, leastCosine) * vertex.getNorm();
            Vector2D pixel = ahead ? camera.project(vertex) : Vector2D.NaN;
            places[3 * i] = pixel.getX();
            places[3 * i + 1] = pixel.getY();
            places[3 * i + 2] = range / vertex.getZ() - nearnessOfOrigin;
            if (!pixel.isNaN()) {
                xs.accept(pixel.getX());
                ys.accept(pixel.getY());
            }
        }

        across = axis(xs, camera.width(), mostCells);
        down = axis(ys, camera.height(), mostCells);
        for (int i = 0; i < places.length; i += 3) {
            places[i] = across.cell(places[i]);
            places[i + 1] = down.cell(places[i + 1]);
        }
        view = new DepthBuffer(body.mesh, places, across.cells(), down.cells());
        emissions = new float[view.width * view.height];
        for (int row = 0, cell = 0; row < view.height; row++) {
            for (int column = 0; column < view.width; column++, cell++) {
                int facet = view.facet(column, row);
                emissions[cell] =
                        facet != DepthBuffer.SKY && body.incidence(facet) > 0 ? emission(facet, column, row) : -1;
            }
        }
    }

    private static Axis axis(DoubleSummaryStatistics span, int pixels, int mostCells) {
        double width = span.getMax() - span.getMin();
        return width > 0
                ? Axis.covering(
                        span, pixels, MARGIN, Math.max(FEWEST_CELLS, Math.min(CELLS_PER_PIXEL * width, mostCells)))
                : new Axis(0, 1, 0);
    }

    @Override
    public Patch light(double blur) {
        return light(lambertShare, blur);
    }

    /** The same under another law of reflection. */
    public Patch light(double share, double blur) {
        if (across.cells() == 0 || down.cells() == 0) {
            return Patch.NONE;
        }
        Spread[] columns = across.spreads(blur);
        Spread[] rows = down.spreads(blur);
        Patch patch = Patch.covering(columns, rows);
        double[] line = new double[patch.width];
        for (int row = 0; row < rows.length; row++) {
            Arrays.fill(line, 0);
            for (int column = 0; column < columns.length; column++) {
                float emission = emissions[row * view.width + column];
                if (emission >= 0) {
                    double incidence = body.incidence(view.facet(column, row));
                    columns[column].add(Scattering.brightness(share, incidence, emission), line, -patch.left);
                }
            }
            rows[row].add(line, patch.light, -patch.top);
        }
        return patch;
    }

    /** This works in plain numbers, since it runs for every cell. */
    private float emission(int facet, int column, int row) {
        int a = 3 * body.mesh.corner(facet, 0);
        int b = 3 * body.mesh.corner(facet, 1);
        int c = 3 * body.mesh.corner(facet, 2);
        double wa = weight(a, b, c, column, row);
        double wb = weight(b, c, a, column, row);
        double wc = weight(c, a, b, column, row);
        double perSum = 1 / (wa + wb + wc);
        double[] lit = body.places;
        double x = (wa * lit[a] + wb * lit[b] + wc * lit[c]) * perSum;
        double y = (wa * lit[a + 1] + wb * lit[b + 1] + wc * lit[c + 1]) * perSum;
        double z = (wa * lit[a + 2] + wb * lit[b + 2] + wc * lit[c + 2]) * perSum;
        if (!body.reaches(facet, x, y, z)) {
            return -1;
        }
        x = eye[0] - x;
        y = eye[1] - y;
        z = eye[2] - z;
        double[] normals = body.normals;
        double emission = (x * normals[3 * facet] + y * normals[3 * facet + 1] + z * normals[3 * facet + 2])
                / Math.sqrt(x * x + y * y + z * z);
        return (float) Math.max(0, emission);
    }

    /** A corner's barycentric weight at a cell, corrected for perspective and not yet normalised. */
    private double weight(int corner, int next, int last, int column, int row) {
        return ((places[next] - column) * (places[last + 1] - row) - (places[next + 1] - row) * (places[last] - column))
                * (places[corner + 2] + nearnessOfOrigin);
    }

    @Override
    public boolean hides(Vector3D direction) {
        Vector2D pixel = camera.project(direction);
        return view.facet((int) Math.rint(across.cell(pixel.getX())), (int) Math.rint(down.cell(pixel.getY())))
                != DepthBuffer.SKY;
    }

    /** The longer side of a cell, in px. */
    public double cell() {
        return Math.max(across.pitch(), down.pitch());
    }

    /** Its closed edges, lit or not, each running clockwise in the picture. They are cut a little outside the frame. */
    public List<List<Point>> silhouette() {
        return view.contours().stream()
                .map(contour -> contour.stream()
                        .map(rim -> new Point(
                                new Vector2D(across.at(rim.column()), down.at(rim.row())),
                                range / (rim.nearness() + nearnessOfOrigin)))
                        .toList())
                .toList();
    }
}
