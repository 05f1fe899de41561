package org.planetfix.files.frames;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.planetfix.camera.Camera;
import org.planetfix.camera.Detection;
import org.planetfix.camera.Disc;
import org.planetfix.camera.Picture;
import org.planetfix.files.sightings.SightingsCsv;
import org.planetfix.files.table.CsvWriter;
import org.planetfix.files.text.Times;
import org.planetfix.measurements.Provenance;
import org.planetfix.measurements.Sighting;
import org.planetfix.sighting.plate.OnSky;
import org.planetfix.sighting.plate.Plate;
import org.planetfix.sky.LightModel;
import org.planetfix.sky.Spheroid;

/**
 * One row of what {@code measure} writes. What was not measured is NaN.
 *
 * @param status "ok", or the reason why not
 * @param centre in px, as the picture is stored
 * @param sigmaCentre in px
 * @param diameter in px
 * @param range in m
 * @param onSky null unless the body was found in a frame with a time and an attitude
 * @param light as the user stated it; if nobody did, it is left to {@code navigate}
 */
public record MeasuredFrame(
        ImageFrame frame,
        String status,
        Vector2D centre,
        double sigmaCentre,
        Length diameter,
        Length range,
        @Nullable OnSky onSky,
        @Nullable LightModel light,
        Provenance provenance) {

    private static final String OK = "ok";

    /** A length with its standard deviation. */
    public record Length(double value, double sigma) {
        private static final Length NONE = new Length(Double.NaN, Double.NaN);
    }

    /**
     * What the finder made of a frame, whose rows were reversed first if it is mirrored.
     *
     * @param sigmaAttitude in rad, if the frame states none
     * @param light if the frame states none
     */
    public static MeasuredFrame of(
            ImageFrame frame,
            Picture picture,
            Detection detection,
            @Nullable Double sigmaAttitude,
            @Nullable LightModel light) {
        if (!(detection instanceof Disc disc)) {
            return failed(frame, detection.toString());
        }
        Camera camera = frame.cameraOf(picture);
        Provenance provenance = Provenance.NONE;
        ImageFrame.Pointing pointing = frame.pointing();
        boolean scaled = frame.optics().lens() != null;
        OnSky onSky = null;
        LightModel stated = pointing == null || pointing.light() == null ? light : pointing.light();
        if (pointing != null && scaled && frame.date() != null) {
            onSky = Plate.given(
                            camera,
                            pointing.attitude(),
                            pointing.sigmaOr(sigmaAttitude),
                            requireNonNullElse(stated, LightModel.ASTROMETRIC),
                            pointing.velocity())
                    .onSky(disc);
            provenance = FrameErrors.of(
                    frame,
                    disc.lineOfSight(),
                    sigmaAttitude,
                    FrameErrors.lighting(picture, camera, disc, onSky.roll()));
            onSky = new OnSky(
                    FrameErrors.widened(onSky.direction(), frame, disc.lineOfSight()),
                    onSky.diameter(),
                    onSky.light(),
                    onSky.roll());
        }
        Vector2D centre = disc.centre();
        return new MeasuredFrame(
                frame,
                OK,
                frame.optics().isMirrored() ? new Vector2D(centre.getX(), camera.height() - 1 - centre.getY()) : centre,
                disc.sigmaDirection() * camera.focalLength(),
                disc.diameter().map(diameter -> pixels(camera, diameter)).orElse(Length.NONE),
                disc.diameter()
                        .filter(diameter -> scaled)
                        .map(diameter -> range(frame, diameter))
                        .orElse(Length.NONE),
                onSky,
                stated,
                provenance);
    }

    private static Length pixels(Camera camera, Sighting.Diameter diameter) {
        double pixelsPerRadian = camera.focalLength() / Math.pow(Math.cos(diameter.angle() / 2), 2);
        return new Length(camera.pixelsAcross(diameter.angle()), pixelsPerRadian * diameter.sigma());
    }

    private static Length range(ImageFrame frame, Sighting.Diameter diameter) {
        Spheroid shape = frame.subject().shape().orElse(null);
        if (shape == null) {
            return Length.NONE;
        }
        double sizeSigma = Math.hypot(frame.subject().sizeSigma(), FrameErrors.scaleSigma(frame));
        double range = shape.range(diameter.angle());
        return new Length(
                range, range * Math.hypot(sizeSigma, diameter.sigma() / (2 * Math.tan(diameter.angle() / 2))));
    }

    /** A frame that gave nothing. */
    public static MeasuredFrame failed(ImageFrame frame, String reason) {
        return new MeasuredFrame(
                frame, reason, Vector2D.NaN, Double.NaN, Length.NONE, Length.NONE, null, null, Provenance.NONE);
    }

    /** Whether the body was found. */
    public boolean isOk() {
        return status.equals(OK);
    }

    /** Writes a table, with the sightings columns too if any frame has a time and an attitude. */
    public static void write(Writer out, List<MeasuredFrame> rows, Supplier<Times> times) throws IOException {
        boolean sightings = rows.stream().anyMatch(row -> row.frame.pointing() != null && row.frame.date() != null);
        List<String> columns = new ArrayList<>(SightingsCsv.PICTURE_COLUMNS);
        columns.addAll(sightings ? SightingsCsv.COLUMNS : List.of());
        columns.addAll(sightings ? SightingsCsv.CAMERA_COLUMNS : List.of());
        boolean shared = rows.stream().anyMatch(row -> !row.provenance.isEmpty());
        columns.addAll(shared ? SightingsCsv.PROVENANCE_COLUMNS : List.of());
        CsvWriter csv = new CsvWriter(out, columns.toArray(String[]::new));
        for (MeasuredFrame row : rows) {
            row.writeDisc(csv);
            if (sightings) {
                row.writeSighting(csv, times.get());
            }
            (shared ? SightingsCsv.provenance(csv, row.provenance) : csv).endRow();
        }
    }

    private void writeDisc(CsvWriter csv) {
        // Metres are too coarse beside a small asteroid.
        int decimals = range.sigma() < 1e3 ? 5 : 3;
        csv.text(frame.name())
                .text(status)
                .fixed(centre.getX(), 3)
                .fixed(centre.getY(), 3)
                .fixed(diameter.value(), 3)
                .fixed(diameter.sigma(), 3)
                .fixed(range.value() / 1e3, decimals)
                .fixed(sigmaCentre, 3)
                .fixed(range.sigma() / 1e3, decimals);
    }

    private void writeSighting(CsvWriter csv, Times times) {
        AbsoluteDate date = frame.date();
        (date == null ? csv.empty() : csv.time(date, times))
                .text(frame.subject().name());
        if (onSky == null) {
            csv.empty(7);
        } else {
            SightingsCsv.angles(csv, onSky.direction(), onSky.diameter());
            SightingsCsv.camera(csv, light, onSky.roll());
        }
    }
}
