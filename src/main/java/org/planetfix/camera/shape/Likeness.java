package org.planetfix.camera.shape;

import static org.hipparchus.util.FastMath.clamp;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.planetfix.camera.Camera;
import org.planetfix.camera.model.NormalEquations;
import org.planetfix.camera.pixels.Pixels;
import org.planetfix.camera.pixels.Quantiles.PixelValue;
import org.planetfix.camera.render.MeshTracer;
import org.planetfix.sky.Mesh;

/** What the light over all of a body says of a rendering, where the fit itself looks only at the limb. */
final class Likeness {

    /** The comparison takes in so many bounding radii to each side, so that light beyond the shape counts too. */
    private static final double SURROUNDINGS = 1.3;

    /** As a share of the mean radius. Noise, boulders and craters are smaller than this, and a wrong shape is not. */
    private static final double DETAIL = 0.05;

    private Likeness() {}

    /** The lunar-Lambert law is linear in its share, so the picture is regressed on renderings with its two ends. */
    static double lambertShare(Pixels picture, MeshTracer view, double blur) {
        float[] dusty =
                view.light(0, blur).in(picture.width(), picture.height()).values();
        float[] matt = view.light(1, blur).in(picture.width(), picture.height()).values();
        NormalEquations equations = new NormalEquations(3);
        for (int i = 0; i < dusty.length; i++) {
            if (dusty[i] > 0 && !Float.isNaN(picture.values()[i])) {
                equations.add(new double[] {dusty[i], matt[i], 1, picture.values()[i]}, 1);
            }
        }
        double[] parts = equations.solution();
        double share = parts[1] / (parts[0] + parts[1]);
        return Double.isNaN(share) ? Template.USUAL_SHARE : clamp(share, 0, 1);
    }

    /**
     * The root mean square of the broad features in which a picture and a rendering differ, as a share of the body's
     * light. The rendering gets the tone curve that fits best, so that neither the exposure nor saturation counts.
     */
    static double mismatch(Pixels picture, Pixels rendering, Camera camera, Mesh mesh, Pose pose) {
        Vector2D origin = camera.project(pose.position());
        double reach = SURROUNDINGS * pose.pixels(mesh.boundingRadius(), camera);
        int apart = (int) Math.ceil(DETAIL * pose.pixels(mesh.meanRadius(), camera));
        int step = Math.max(1, apart / 2);
        List<int[]> places = new ArrayList<>();
        NormalEquations tone = new NormalEquations(3);
        for (int y = (int) Math.max(0, origin.getY() - reach);
                y < Math.min(picture.height(), origin.getY() + reach);
                y += step) {
            for (int x = (int) Math.max(0, origin.getX() - reach);
                    x < Math.min(picture.width(), origin.getX() + reach);
                    x += step) {
                if (!Float.isNaN(picture.at(x, y) + picture.at(x + apart, y) + picture.at(x, y + apart))) {
                    places.add(new int[] {x, y});
                    tone.add(new double[] {1, rendering.at(x, y), Math.sqrt(rendering.at(x, y)), picture.at(x, y)}, 1);
                }
            }
        }
        double[] curve = tone.solution();
        PixelValue light = (x, y) -> curve[1] * rendering.at(x, y) + curve[2] * Math.sqrt(rendering.at(x, y));
        PixelValue residual = (x, y) -> picture.at(x, y) - curve[0] - light.at(x, y);
        double products = 0;
        double squares = 0;
        for (int[] place : places) {
            int x = place[0];
            int y = place[1];
            products += residual.at(x, y) * (residual.at(x + apart, y) + residual.at(x, y + apart)) / 2;
            squares += light.at(x, y) * light.at(x, y);
        }
        return Math.sqrt(Math.max(0, products) / squares);
    }
}
