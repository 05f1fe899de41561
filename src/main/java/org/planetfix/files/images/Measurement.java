package org.planetfix.files.images;

import static org.orekit.utils.Constants.ARC_SECONDS_TO_RADIANS;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.planetfix.camera.Camera;
import org.planetfix.camera.Detection;
import org.planetfix.camera.Disc;
import org.planetfix.files.CsvWriter;
import org.planetfix.files.SightingsCsv;
import org.planetfix.files.Times;
import org.planetfix.measurements.Sighting.Direction;

/**
 * One row of what {@code measure} writes. What was not measured is NaN.
 *
 * @param status "ok", or the reason why not
 * @param centre in px
 * @param lineOfSight in the camera's axes
 * @param sigmaDirection in rad
 * @param diameter in rad
 * @param focalLength in px
 */
public record Measurement(
        Frame frame,
        String status,
        Vector2D centre,
        Vector3D lineOfSight,
        double sigmaDirection,
        Disc.Diameter diameter,
        double focalLength) {

    private static final String OK = "ok";
    private static final Disc.Diameter NO_DIAMETER = new Disc.Diameter(Double.NaN, Double.NaN);
    private static final List<String> COLUMNS = List.of(
            "file",
            "status",
            "x_px",
            "y_px",
            "diameter_px",
            "sigma_diameter_px",
            "range_km",
            "sigma_centre_px",
            "sigma_range_km");

    /** What the finder made of a frame. */
    public static Measurement of(Frame frame, Camera camera, Detection detection) {
        return detection instanceof Disc disc
                ? new Measurement(
                        frame,
                        OK,
                        disc.centre(),
                        disc.lineOfSight(),
                        disc.sigmaDirection(),
                        disc.diameter().orElse(NO_DIAMETER),
                        camera.focalLength())
                : failed(frame, detection.toString());
    }

    /** A frame that gave nothing. */
    public static Measurement failed(Frame frame, String reason) {
        return new Measurement(frame, reason, Vector2D.NaN, Vector3D.NaN, Double.NaN, NO_DIAMETER, Double.NaN);
    }

    /** Whether the body was found. */
    public boolean isOk() {
        return status.equals(OK);
    }

    /**
     * Writes a table, with the sightings columns too if any frame has a time and an attitude.
     *
     * @param sigmaAttitude in rad, for frames that state none
     */
    public static void write(Writer out, List<Measurement> rows, double sigmaAttitude, Supplier<Times> times)
            throws IOException {
        boolean sightings = rows.stream().anyMatch(row -> row.frame.pointing() != null);
        List<String> columns = new ArrayList<>(COLUMNS);
        columns.addAll(sightings ? SightingsCsv.COLUMNS : List.of());
        CsvWriter csv = new CsvWriter(out, columns.toArray(String[]::new));
        for (Measurement row : rows) {
            row.writeDisc(csv);
            if (sightings) {
                row.writeSighting(csv, sigmaAttitude, times.get());
            }
            csv.endRow();
        }
    }

    private void writeDisc(CsvWriter csv) {
        double tangent = Math.tan(diameter.angle() / 2);
        double range = frame.subject()
                .shape()
                .filter(shape -> frame.lens() != null)
                .map(shape -> shape.range(diameter.angle()))
                .orElse(Double.NaN);
        csv.text(frame.name())
                .text(status)
                .fixed(centre.getX(), 3)
                .fixed(centre.getY(), 3)
                .fixed(2 * focalLength * tangent, 3)
                .fixed(diameter.sigma() * focalLength * (1 + tangent * tangent), 3)
                .fixed(range / 1e3, 3)
                .fixed(sigmaDirection * focalLength, 3)
                .fixed(range / 1e3 * diameter.sigma() / (2 * tangent), 3);
    }

    private void writeSighting(CsvWriter csv, double sigmaAttitude, Times times) {
        Frame.Pointing pointing = frame.pointing();
        (pointing == null ? csv.empty() : csv.time(pointing.date(), times))
                .text(frame.subject().name());
        if (pointing == null || !isOk()) {
            csv.empty().empty().empty().empty().empty();
            return;
        }
        Direction direction = Direction.of(
                pointing.attitude().toInertial(lineOfSight),
                Math.hypot(sigmaDirection, Objects.requireNonNullElse(pointing.sigma(), sigmaAttitude)));
        csv.fixed(Math.toDegrees(direction.azimuth()), 10)
                .fixed(Math.toDegrees(direction.elevation()), 10)
                .significant(diameter.angle() / ARC_SECONDS_TO_RADIANS, 10)
                .significant(direction.sigma() / ARC_SECONDS_TO_RADIANS, 8)
                .significant(diameter.sigma() / ARC_SECONDS_TO_RADIANS, 8);
    }
}
