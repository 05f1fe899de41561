package org.planetfix.camera.spot;

import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.jspecify.annotations.Nullable;
import org.planetfix.camera.Camera;
import org.planetfix.camera.model.Appearance;
import org.planetfix.camera.model.Outline;
import org.planetfix.camera.model.Scattering;
import org.planetfix.camera.pixels.Spread;

/**
 * Draws a small disc into a square of pixels, quickly, and smoothly enough in every parameter to be differentiated.
 * Points of the lit surface are shared out over a fine grid, which is then blurred and binned.
 */
final class Stamp {

    private static final int CELLS_PER_PIXEL = 3;

    /** Points of the surface lie no farther apart than this, in px. */
    private static final double POINT_SPACING = 0.55;

    /** The variance, in px², that square pixels and the fine grid bring without any optics. */
    private static final double OWN_VARIANCE = 1.0 / 12 + 1.0 / (6 * CELLS_PER_PIXEL * CELLS_PER_PIXEL);

    /** In px. A stamp cannot be sharper than that. */
    static final double LEAST_BLUR = Math.sqrt(OWN_VARIANCE);

    final int left;
    final int top;
    final int size;

    /** Where the points of a unit disc at angles of 0 and 90° fall, in px from its centre. */
    private final Vector2D right;

    private final Vector2D down;

    /** In the axes of those two angles, with Z toward the camera. */
    private final Vector3D pole;

    private final double flattening;

    /** The sines and cosines of the latitudes at which the surface is sampled. */
    private final double[] sines;

    private final double[] cosines;

    /** The light of each point of a unit disc, and its x and y. Most draws change only the place, size or blur. */
    private final double[] surface;

    private @Nullable Appearance shadedFor;

    /** The fine grid, which is dark between draws. */
    private final double[] fine;

    /** Prepares to draw discs that are near a given outline in place, size and shape. */
    Stamp(Camera camera, Outline outline, Vector2D middle, int halfSize) {
        left = (int) Math.round(middle.getX()) - halfSize;
        top = (int) Math.round(middle.getY()) - halfSize;
        size = 2 * halfSize + 1;
        right = axis(camera, outline, 0);
        down = axis(camera, outline, Math.PI / 2);
        pole = new Vector3D(
                outline.pole().dotProduct(outline.toward(0)),
                outline.pole().dotProduct(outline.toward(Math.PI / 2)),
                -outline.pole().dotProduct(outline.centre()));
        flattening = 1 - 1 / outline.stretch();
        int points = 12 + (int) (Math.PI * outline.pixelRadius(camera) / POINT_SPACING);
        sines = new double[points];
        cosines = new double[points];
        surface = new double[3 * points * points];
        fine = new double[size * size * CELLS_PER_PIXEL * CELLS_PER_PIXEL];
        Arrays.setAll(sines, j -> -Math.cos(Math.PI * (j + 0.5) / points));
        Arrays.setAll(cosines, j -> Math.sin(Math.PI * (j + 0.5) / points));
    }

    /** Row after row, in units of no meaning. The centre and the long radius are in px. */
    double[] draw(Vector2D centre, double radius, Appearance appearance) {
        if (shadedFor == null
                || shadedFor.phase() != appearance.phase()
                || shadedFor.sunAngle() != appearance.sunAngle()
                || shadedFor.lambertShare() != appearance.lambertShare()) {
            shade(appearance);
        }

        double x = (centre.getX() - left + 0.5) * CELLS_PER_PIXEL - 0.5;
        double y = (centre.getY() - top + 0.5) * CELLS_PER_PIXEL - 0.5;
        double scale = radius * CELLS_PER_PIXEL;
        for (int i = 0; i < surface.length; i += 3) {
            share(surface[i], x + scale * surface[i + 1], y + scale * surface[i + 2]);
        }
        double optics = Math.sqrt(Math.max(0, appearance.blur() * appearance.blur() - OWN_VARIANCE));
        Spread[] spreads = new Spread[CELLS_PER_PIXEL];
        Arrays.setAll(spreads, cell -> Spread.of((cell + 0.5) / CELLS_PER_PIXEL - 0.5, optics));
        double widest = Math.max(Math.hypot(right.getX(), down.getX()), Math.hypot(right.getY(), down.getY()));
        return binned(spreads, x, y, scale * widest);
    }

    private void shade(Appearance appearance) {
        shadedFor = appearance;
        // The sphere that is squeezed into the body has its Sun nearer to the pole.
        Vector3D sun = appearance.toSun();
        sun = sun.add(flattening * (sun.getX() * pole.getX() + sun.getY() * pole.getY()), pole);
        double azimuth = sun.getAlpha();
        double cos = Math.cos(azimuth);
        double sin = Math.sin(azimuth);
        Vector2D sunward = new Vector2D(cos, right, sin, down);
        Vector2D aside = new Vector2D(cos, down, -sin, right);
        double poleSunward = cos * pole.getX() + sin * pole.getY();
        double poleAside = cos * pole.getY() - sin * pole.getX();
        int points = sines.length;
        double phase = Math.PI / 2 - sun.getDelta();
        double cosPhase = Math.cos(phase);
        double sinPhase = Math.sin(phase);
        int next = 0;
        for (int i = 0; i < points; i++) {
            // Longitude runs over the lit lune, from the terminator to the limb.
            double longitude = phase / 2 + (Math.PI - phase) * ((i + 0.5) / points - 0.5);
            double toCamera = Math.cos(longitude);
            double across = Math.sin(longitude);
            double toSun = toCamera * cosPhase + across * sinPhase;
            for (int j = 0; j < points; j++) {
                double emission = cosines[j] * toCamera;
                double u = cosines[j] * across;
                // Toward a flattened pole the surface turns away sooner than a sphere's.
                double height = u * poleSunward + sines[j] * poleAside + emission * pole.getZ();
                double turned = 1 - flattening * height * height;
                double light = Scattering.brightness(
                        appearance.lambertShare(), turned * cosines[j] * toSun, turned * emission);
                surface[next++] = light * emission * cosines[j];
                surface[next++] = u * sunward.getX() + sines[j] * aside.getX();
                surface[next++] = u * sunward.getY() + sines[j] * aside.getY();
            }
        }
    }

    /** Where the point of a unit disc at some angle falls, squeezed toward the equator and magnified by the camera. */
    private static Vector2D axis(Camera camera, Outline outline, double angle) {
        Vector3D direction = outline.toward(angle);
        double poleAngle = outline.angleOf(outline.pole());
        Vector3D pole = outline.toward(poleAngle);
        double flattening = 1 - outline.radius(poleAngle) / outline.radius(poleAngle + Math.PI / 2);
        Vector3D squeezed = direction.subtract(flattening * direction.dotProduct(pole), pole);
        return camera.project(outline.centre().add(1 / camera.focalLength(), squeezed))
                .subtract(camera.project(outline.centre()));
    }

    private void share(double light, double x, double y) {
        int cells = size * CELLS_PER_PIXEL;
        if (x >= 0 && y >= 0 && x < cells - 1 && y < cells - 1) {
            int i = ((int) y) * cells + (int) x;
            double right = light * (x - (int) x);
            double down = y - (int) y;
            fine[i] += (light - right) * (1 - down);
            fine[i + 1] += right * (1 - down);
            fine[i + cells] += (light - right) * down;
            fine[i + cells + 1] += right * down;
        }
    }

    /** Blurs the cells into pixels, given the spread of each cell of the first pixel, and leaves them dark again. */
    private double[] binned(Spread[] spreads, double x, double y, double reach) {
        int cells = size * CELLS_PER_PIXEL;
        int first = (int) Math.max(0, x - reach);
        int last = (int) Math.min(cells - 1, x + reach + 1);
        double[] binned = new double[size * size];
        double[] row = new double[size];
        for (int j = (int) Math.max(0, y - reach); j <= Math.min(cells - 1, y + reach + 1); j++) {
            Arrays.fill(row, 0);
            for (int i = first; i <= last; i++) {
                if (fine[j * cells + i] != 0) {
                    spreads[i % CELLS_PER_PIXEL].add(fine[j * cells + i], row, i / CELLS_PER_PIXEL);
                    fine[j * cells + i] = 0;
                }
            }
            spreads[j % CELLS_PER_PIXEL].add(row, binned, j / CELLS_PER_PIXEL);
        }
        return binned;
    }
}
