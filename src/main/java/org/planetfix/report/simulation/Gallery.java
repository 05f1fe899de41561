package org.planetfix.report.simulation;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.planetfix.camera.Camera;
import org.planetfix.camera.Detection;
import org.planetfix.camera.Disc;
import org.planetfix.camera.Picture;
import org.planetfix.files.images.Png;
import org.planetfix.files.stars.StarOverlay;
import org.planetfix.report.page.Page;
import org.planetfix.report.page.Words;
import org.planetfix.sighting.Survey;
import org.planetfix.simulation.sensor.RenderedFrame;
import org.planetfix.sky.SolarSystem;
import org.planetfix.stars.Identification;
import org.planetfix.stars.PlateSolution;
import org.planetfix.stars.StarField;

/** A few of a flight's rendered pictures for its report: some evenly spread, and the first that was refused. */
final class Gallery {

    private static final int SPREAD = 4;

    private final Camera camera;
    private final SolarSystem sky;
    private final double lastStep;
    private final List<Page.Image> images = new ArrayList<>();
    private int spread;
    private boolean refusalShown;

    Gallery(Camera camera, double pictures, SolarSystem sky) {
        this.camera = camera;
        this.sky = sky;
        this.lastStep = pictures - 1;
    }

    void offer(int step, RenderedFrame frame) {
        Survey survey = frame.survey();
        boolean seen = !survey.seen().isEmpty();
        if (seen ? step * (SPREAD - 1.0) < spread * lastStep : refusalShown) {
            return;
        }
        String what = frame.body() + " at " + Words.date(frame.date(), sky) + ": ";
        Picture stars = frame.stars();
        Identification identified = survey.stars();
        if (stars != null && identified != null && (!seen || spread == 0)) {
            List<Vector2D> planets =
                    survey.seen().stream().map(Survey.Seen::pixel).toList();
            images.add(new Page.Image(
                    StarOverlay.png(stars, StarField.of(stars), identified, planets),
                    what
                            + (identified instanceof PlateSolution solution
                                    ? "the long exposure, with "
                                            + solution.matches().size() + " stars ringed in blue."
                                    : "its stars were not identified (" + identified + ").")));
        }
        Detection detection = survey.brightest();
        if (detection != null) {
            images.add(new Page.Image(Png.closeUp(frame.picture(), detection), what + words(detection, seen)));
        }
        spread += seen ? 1 : 0;
        refusalShown |= !seen;
    }

    private String words(Detection detection, boolean seen) {
        if (!(detection instanceof Disc disc)) {
            return seen ? "measured as a point of light." : "not measured (" + detection + ").";
        }
        return !seen
                ? "too close to a star."
                : disc.diameter()
                        .map(width -> Words.number(camera.pixelsAcross(width.angle())) + " px wide, ± "
                                + Words.number(width.sigma() * camera.focalLength()) + " px.")
                        .orElse("too small for a diameter.");
    }

    void draw(Page page) {
        if (!images.isEmpty()) {
            page.section("Pictures")
                    .text("Every picture was rendered and then measured. These are close-ups of a few, with the limb"
                            + " points in orange, the fitted outline in blue and the centre in red.")
                    .images(images);
        }
    }
}
