package org.planetfix.camera.shape;

import org.planetfix.camera.Camera;
import org.planetfix.camera.Detection;
import org.planetfix.camera.Disc;
import org.planetfix.camera.Refusal;
import org.planetfix.camera.model.Outline;
import org.planetfix.camera.pixels.Pixels;
import org.planetfix.camera.spot.Spot;
import org.planetfix.measurements.Sighting.Diameter;

/** What a round outline is worth when it was fitted to a lumpy body whose shape is not known. */
public final class Lump {

    /** As a share of the radius. Less than this shows in the residuals of a limb, whose own σ then covers it. */
    public static final double LEAST_RELIEF = 0.01;

    /** With less relief than this, no end or flank of a body is round enough by itself to be fitted. */
    private static final double ELONGATED = 0.08;

    /** Half a limb doubles an error of the outline, both in the centre and in the radius. */
    private static final double DILUTION = 2;

    /** The lit part of a round body, from a crescent to a full disc, reaches about one radius from its middle. */
    private static final double LEAST_REACH = 0.5;

    private static final double MOST_REACH = 1.25;

    /** In px, for the blur. */
    private static final double SLACK = 2;

    private Lump() {}

    /**
     * The disc with wider σ, or a refusal if it follows one end or one flank of the body, and so is not of its size.
     */
    public static Detection of(Disc disc, double relief, Pixels picture, Camera camera) {
        double radius = Outline.pixelRadius(disc, camera);
        if (disc.diameter().isPresent()
                && relief > ELONGATED
                && Spot.ofBody(picture)
                        .filter(spot -> spot.reach() > MOST_REACH * radius + SLACK
                                || (!spot.isCut() && spot.reach() < LEAST_REACH * radius - SLACK))
                        .isPresent()) {
            return Refusal.NO_LIMB;
        }
        double error = DILUTION * relief * radius / camera.focalLength();
        return new Disc(
                disc.centre(),
                disc.lineOfSight(),
                Math.hypot(disc.sigmaDirection(), error),
                disc.diameter().map(round -> new Diameter(round.angle(), Math.hypot(round.sigma(), 2 * error))),
                disc.limbPoints(),
                disc.outline(),
                disc.position());
    }
}
