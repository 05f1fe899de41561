package org.planetfix.stars;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.planetfix.camera.Camera;
import org.planetfix.camera.Distortion;

/**
 * A lens through which to look at a picture's points while nothing better is known.
 *
 * @param shapeError how much the real lens may bend a triangle, as a share of its size
 * @param sizeError the factor by which the real focal length may differ
 * @param penalty how many times its search must be cheaper than the likeliest lens's, to come before it
 */
record TrialLens(Camera camera, double shapeError, double sizeError, double penalty) {

    /** The narrowest field that is sought over the whole sky when none is given. */
    private static final double NARROWEST_BLIND = Math.toRadians(3);

    private static final double NARROWEST = Math.toRadians(0.1);
    private static final double WIDEST = Math.toRadians(105);
    private static final double SIZE_ERROR = 1.18;

    /** From this field on, a fisheye bends triangles more than a pinhole's tolerance allows. */
    private static final double WIDE = Math.toRadians(30);

    /** As a share of the longer side: how far a cropped frame's boresight is taken to be from its middle. */
    private static final double OFF_CENTRE = 0.25;

    /** The penalty of a lens that is not as the hints say, in its field or in its centre. */
    private static final double UNHINTED = 12;

    /** The lenses that the hints leave possible, the likeliest first. A field may be wrong, as a cropped frame's is. */
    static List<TrialLens> allowedBy(StarHints hints, int width, int height) {
        if (hints.lens != null) {
            return List.of(new TrialLens(hints.lens, 0.002, 1.005, 1));
        }
        List<TrialLens> lenses = new ArrayList<>();
        if (hints.field != null) {
            lenses.addAll(ofField(hints.field, hints.aspect, width, height, 1));
        }
        double narrowest = hints.centre == null ? NARROWEST_BLIND : NARROWEST;
        for (double across = 2 * Math.tan(WIDEST / 2);
                across * SIZE_ERROR > narrowest;
                across /= SIZE_ERROR * SIZE_ERROR) {
            // A narrow field needs more of the sky's stars, and so a longer search.
            double penalty = UNHINTED * Math.max(1, 1 / across);
            lenses.addAll(ofField(2 * Math.atan(across / 2), hints.aspect, width, height, penalty));
        }
        return Stream.concat(lenses.stream(), lenses.stream().flatMap(TrialLens::offCentre))
                .toList();
    }

    /** This lens for a frame that was cut from one side of a larger one, if it is so wide that the cut would tell. */
    private Stream<TrialLens> offCentre() {
        double side = Math.max(camera.width(), camera.height());
        double by = OFF_CENTRE * side;
        return side < WIDE * camera.fx() || !camera.distortion().equals(Distortion.NONE)
                ? Stream.empty()
                : Stream.of(moved(by, 0), moved(-by, 0), moved(0, by), moved(0, -by));
    }

    private TrialLens moved(double x, double y) {
        Camera moved = camera.resampled(new Vector2D(-x, -y), 1, camera.width(), camera.height());
        return new TrialLens(moved, shapeError, sizeError, UNHINTED * penalty);
    }

    private static List<TrialLens> ofField(double field, double aspect, int width, int height, double penalty) {
        double shapeError = 0.002 + 0.03 * Math.min(field, 1);
        Camera pinhole = Camera.pinhole(width, height, 2 * Math.tan(field / 2) / width);
        double f = width / field;
        Camera fisheye =
                new Camera(width, height, f, f, pinhole.cx(), pinhole.cy(), Distortion.of(Distortion.Model.FISHEYE));
        return (field < WIDE ? Stream.of(pinhole) : Stream.of(pinhole, fisheye))
                .map(camera -> new TrialLens(camera.zoomed(1, 1 / aspect), shapeError, SIZE_ERROR, penalty))
                .toList();
    }
}
