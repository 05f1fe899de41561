package org.planetfix.stars;

import static org.orekit.utils.Constants.ARC_SECONDS_TO_RADIANS;
import static org.orekit.utils.Constants.JULIAN_YEAR;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.planetfix.camera.Camera;
import org.planetfix.camera.model.Aberration;
import org.planetfix.camera.model.ErrorEllipse;
import org.planetfix.stars.fit.PlateEstimate;
import org.planetfix.stars.fit.PlateModel;

/** The catalogue's stars as a moving camera sees them on a date, which is null if it is unknown. */
record ApparentSky(StarCatalogue catalogue, @Nullable AbsoluteDate date, Aberration aberration) {

    /** Tycho-2's error some decades from its epoch, with the parallax that it leaves out. */
    private static final double CATALOGUE_SIGMA = 0.1 * ARC_SECONDS_TO_RADIANS;

    /** How far a star with no proper motion may have gone. Most such are bright, and so near and fast. */
    private static final double UNKNOWN_MOTION_SIGMA = 5 * ARC_SECONDS_TO_RADIANS;

    /** How far from J2000.0 an undated picture may be. */
    private static final double UNKNOWN_DATE_SIGMA = 25 * JULIAN_YEAR;

    /**
     * A star that a picture should show. The direction is that from which its light arrives, and each of its
     * coordinates has the variance, in px². The rank is in brightness among the picture's stars, from 0.
     */
    record ExpectedStar(Star star, Vector3D direction, double variance, int rank) {}

    /** An expected star, and where a plate puts it. */
    record Placed(ExpectedStar star, ErrorEllipse forecast) {}

    /** Up to so many of the brightest stars that a plate puts in the frame, brightest first. */
    List<Placed> inFrame(PlateEstimate estimate, int most) {
        PlateModel plate = estimate.plate();
        Camera camera = plate.camera();
        double radius = radius(camera);
        // The cone round the frame holds more stars than the frame.
        int inCone = (int) (1.2 * most * cone(radius) / solidAngle(camera));
        List<Placed> placed = new ArrayList<>();
        for (Star star : catalogue.brightest(plate.middle(), radius, inCone)) {
            ExpectedStar expected = expected(star, placed.size(), camera);
            ErrorEllipse forecast = estimate.forecast(expected.direction());
            if (placed.size() < most && isInFrame(forecast, camera)) {
                placed.add(new Placed(expected, forecast));
            }
        }
        return placed;
    }

    private static boolean isInFrame(ErrorEllipse place, Camera camera) {
        return place.x() >= 0 && place.x() <= camera.width() - 1 && place.y() >= 0 && place.y() <= camera.height() - 1;
    }

    ExpectedStar expected(Star star, int rank, Camera camera) {
        Vector3D motion = star.properMotion();
        double drift = motion == null ? UNKNOWN_MOTION_SIGMA : date == null ? motion.getNorm() * UNKNOWN_DATE_SIGMA : 0;
        double variance = (CATALOGUE_SIGMA * CATALOGUE_SIGMA + drift * drift) * camera.fx() * camera.fy();
        Vector3D astrometric = date == null ? star.direction() : star.directionAt(date);
        return new ExpectedStar(star, aberration.apparent(astrometric), variance, rank);
    }

    /** An angle from a frame's middle that takes in its corners, even through a fisheye lens. */
    static double radius(Camera camera) {
        return 1.1 * Math.hypot(camera.width() / camera.fx(), camera.height() / camera.fy()) / 2;
    }

    /** Roughly that of a frame, in sr. */
    static double solidAngle(Camera camera) {
        return 4 * Math.atan(camera.width() / camera.fx() / 2) * Math.atan(camera.height() / camera.fy() / 2);
    }

    /** The solid angle of a cone of this half-angle. */
    static double cone(double radius) {
        return 4 * Math.PI * Math.pow(Math.sin(Math.min(radius, Math.PI) / 2), 2);
    }
}
