package org.planetfix.camera.render;

import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.planetfix.camera.Camera;
import org.planetfix.camera.Distortion;
import org.planetfix.camera.Globe;
import org.planetfix.camera.Reflectance;
import org.planetfix.camera.model.Outline;
import org.planetfix.camera.model.Scattering;
import org.planetfix.camera.pixels.Pixels;
import org.planetfix.camera.pixels.Spread;

/** The light that a globe sends to each pixel, before any noise. */
public final class RayTracer implements Tracer {

    /** A cell on the limb or the terminator takes the square of this many rays. */
    private static final int EDGE_RAYS = 6;

    /** Such a cell is split until a pixel has so many parts across. Larger parts would misplace the limb. */
    private static final int PARTS_PER_PIXEL = 3;

    private final Camera camera;
    private final double perFx;
    private final double perFy;
    private final boolean distorted;
    private final Vector3D pole;
    private final Vector3D toSun;

    /** The equatorial radius over the polar one, less one. */
    private final double excess;

    private final double lambertShare;
    private final Outline outline;
    private final Vector3D centre;

    /** Whether all of the globe is evenly bright, whatever the Sun does. */
    private final boolean even;

    public RayTracer(Camera camera, Globe globe) {
        this(camera, globe, false);
    }

    /** The share of each pixel that a globe covers, after a blur in px. */
    public static Pixels cover(Camera camera, Globe globe, double blur) {
        Patch light = new RayTracer(camera, globe, true).light(blur);
        return light.scaled(1 / light.peak()).in(camera.width(), camera.height());
    }

    private RayTracer(Camera camera, Globe globe, boolean even) {
        this.even = even;
        lambertShare = globe.reflectance() == Reflectance.LAMBERT ? 1 : 0;
        this.camera = camera;
        perFx = 1 / camera.fx();
        perFy = 1 / camera.fy();
        distorted = !camera.distortion().equals(Distortion.NONE);
        pole = globe.pole();
        toSun = globe.toSun();
        double radius = globe.shape().equatorialRadius();
        outline = new Outline(
                globe.position().normalize(),
                radius / globe.position().getNorm(),
                globe.pole(),
                radius / globe.shape().polarRadius());
        excess = outline.stretch() - 1;
        centre = outline.stretched(globe.position()).scalarMultiply(1 / radius);
    }

    @Override
    public Patch light(double blur) {
        Vector2D[] bounds = bounds();
        if (bounds.length == 0) {
            return Patch.NONE;
        }
        double margin = 1 + Spread.REACH * blur;
        Axis across = Axis.covering(
                Arrays.stream(bounds).mapToDouble(Vector2D::getX).summaryStatistics(), camera.width(), margin);
        Axis down = Axis.covering(
                Arrays.stream(bounds).mapToDouble(Vector2D::getY).summaryStatistics(), camera.height(), margin);
        return across.cells() == 0 || down.cells() == 0 ? Patch.NONE : light(across, down, blur);
    }

    private Patch light(Axis across, Axis down, double blur) {
        float[][] cells = new float[down.cells()][across.cells()];
        for (int j = 0; j < down.cells(); j++) {
            for (int i = 0; i < across.cells(); i++) {
                cells[j][i] = (float) brightness(across.at(i), down.at(j));
            }
        }
        int parts = (int) Math.ceil(PARTS_PER_PIXEL * Math.max(across.pitch(), down.pitch()));
        Axis fineAcross = across.split(parts);
        Axis fineDown = down.split(parts);
        Spread[] fineColumns = fineAcross.spreads(blur);
        Spread[] fineRows = fineDown.spreads(blur);
        Spread[] columns = Spread.merged(fineColumns, parts);
        Spread[] rows = Spread.merged(fineRows, parts);
        Patch patch = Patch.covering(columns, rows);
        double[] row = new double[patch.width];
        int[] edges = new int[across.cells()];
        for (int j = 0; j < down.cells(); j++) {
            Arrays.fill(row, 0);
            int found = 0;
            for (int i = 0; i < across.cells(); i++) {
                if (onEdge(cells, i, j)) {
                    edges[found++] = i;
                } else if (cells[j][i] > 0) {
                    columns[i].add(parts * parts * cells[j][i], row, -patch.left);
                }
            }
            rows[j].add(row, patch.light, -patch.top);
            for (int v = j * parts; v < (j + 1) * parts; v++) {
                Arrays.fill(row, 0);
                for (int k = 0; k < found * parts; k++) {
                    int u = edges[k / parts] * parts + k % parts;
                    fineColumns[u].add(mean(fineAcross, fineDown, u, v, EDGE_RAYS / parts), row, -patch.left);
                }
                fineRows[v].add(row, patch.light, -patch.top);
            }
        }
        return patch;
    }

    @Override
    public boolean hides(Vector3D direction) {
        Vector3D ray = outline.stretched(direction).normalize();
        return ray.dotProduct(centre) > 0 && ray.crossProduct(centre).getNormSq() < 1;
    }

    /** Points whose box holds the disc; none if it is out of view. */
    private Vector2D[] bounds() {
        double field = Tracer.halfField(camera, 1);
        double offAxis = Vector3D.angle(outline.centre(), Vector3D.PLUS_K);
        double radius = Math.asin(outline.size());
        if (offAxis - radius > field) {
            return new Vector2D[0];
        }
        // Far outside the field the projection means nothing, so such an outline cannot bound the disc.
        boolean farOutside = offAxis + radius > (radius > field / 4 ? field : Math.PI / 2);
        Vector2D[] corners = {new Vector2D(-1, -1), new Vector2D(camera.width(), camera.height())};
        return farOutside ? corners : outline.trace(camera, 64);
    }

    /** Whether a lit cell has a dark neighbour, or the reverse. */
    private static boolean onEdge(float[][] cells, int i, int j) {
        float[] above = cells[Math.max(0, j - 1)];
        float[] row = cells[j];
        float[] below = cells[Math.min(cells.length - 1, j + 1)];
        int left = Math.max(0, i - 1);
        int right = Math.min(row.length - 1, i + 1);
        boolean lit = row[i] > 0;
        return differs(above, left, i, right, lit)
                || differs(row, left, i, right, lit)
                || differs(below, left, i, right, lit);
    }

    private static boolean differs(float[] row, int left, int middle, int right, boolean lit) {
        return (row[left] > 0) != lit || (row[middle] > 0) != lit || (row[right] > 0) != lit;
    }

    private double mean(Axis across, Axis down, int i, int j, int rays) {
        double sum = 0;
        for (int v = 0; v < rays; v++) {
            for (int u = 0; u < rays; u++) {
                // A turned grid, so that no two rays share a row or a column.
                double du = (u + (v + 0.5) / rays) / rays - 0.5;
                double dv = (v + 1 - (u + 0.5) / rays) / rays - 0.5;
                sum += brightness(across.at(i + du), down.at(j + dv));
            }
        }
        return sum / (rays * rays);
    }

    /** This works in plain numbers, since it runs for every ray. */
    private double brightness(double x, double y) {
        double u = (x - camera.cx()) * perFx;
        double v = (y - camera.cy()) * perFy;
        if (distorted) {
            Vector3D sight = camera.lineOfSight(x, y);
            u = sight.getX() / sight.getZ();
            v = sight.getY() / sight.getZ();
        }
        // The ray (u, v, 1), and the point of it nearest to the centre, where the body is a unit sphere.
        double lift = excess * (u * pole.getX() + v * pole.getY() + pole.getZ());
        double rx = u + lift * pole.getX();
        double ry = v + lift * pole.getY();
        double rz = 1 + lift * pole.getZ();
        double perLengthSq = 1 / (rx * rx + ry * ry + rz * rz);
        double along = (rx * centre.getX() + ry * centre.getY() + rz * centre.getZ()) * perLengthSq;
        double px = along * rx - centre.getX();
        double py = along * ry - centre.getY();
        double pz = along * rz - centre.getZ();
        double halfChordSq = 1 - (px * px + py * py + pz * pz);
        if (along <= 0 || halfChordSq <= 0) {
            return 0;
        }
        if (even) {
            return 1;
        }
        double back = Math.sqrt(halfChordSq * perLengthSq);
        px -= back * rx;
        py -= back * ry;
        pz -= back * rz;
        // The surface's normal is that point, stretched once more.
        lift = excess * (px * pole.getX() + py * pole.getY() + pz * pole.getZ());
        px += lift * pole.getX();
        py += lift * pole.getY();
        pz += lift * pole.getZ();
        double perNormal = 1 / Math.sqrt(px * px + py * py + pz * pz);
        double incidence = (px * toSun.getX() + py * toSun.getY() + pz * toSun.getZ()) * perNormal;
        double emission = -(px * u + py * v + pz) * perNormal / Math.sqrt(u * u + v * v + 1);
        return Scattering.brightness(lambertShare, incidence, emission);
    }
}
