package org.planetfix.files.stars;

import static org.orekit.utils.Constants.ARC_SECONDS_TO_RADIANS;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.MathUtils;
import org.jspecify.annotations.Nullable;
import org.planetfix.camera.Camera;
import org.planetfix.camera.CameraAttitude;
import org.planetfix.camera.Distortion;
import org.planetfix.files.frames.ImageFrame;
import org.planetfix.files.frames.LensModels;
import org.planetfix.files.frames.Subject;
import org.planetfix.files.table.CsvWriter;
import org.planetfix.files.text.Keyword;
import org.planetfix.files.text.Times;
import org.planetfix.sky.LightModel;
import org.planetfix.stars.Identification;
import org.planetfix.stars.PlateSolution;

/** A row of the table that {@code solve} writes, which is also a frames CSV. It keeps the numbers and not the stars. */
public final class SolvedFrame {

    private static final String SOLUTION = "centre_ra_deg,centre_dec_deg,centre_roll_deg,mirrored,field_deg,"
            + "stars_matched,residual_px,ra_deg,dec_deg,roll_deg,sigma_attitude_arcsec,light,"
            + "fx_px,fy_px,cx_px,cy_px,k1,k2,p1,p2,k3";
    private static final String KEPT = "time_utc,body,equatorial_radius_km,polar_radius_km,phase_deg,short_file";
    private static final String WIDE_LENS = "distortion_model,k4,k5,k6,lens_from";

    /** The attitude's σ is averaged over so many places along each side of the frame. */
    private static final int PLACES = 4;

    private final ImageFrame frame;
    private final String status;
    private final @Nullable Figures figures;

    private record Figures(
            CameraAttitude middle,
            boolean mirrored,
            double field,
            int stars,
            double residual,
            CameraAttitude attitude,
            double sigma,
            Camera lens) {}

    /** The identification is null for a picture that could not be read. */
    public SolvedFrame(ImageFrame frame, @Nullable Identification identification) {
        this.frame = frame;
        this.status = status(identification);
        this.figures = identification instanceof PlateSolution s
                ? new Figures(
                        s.middle(),
                        s.mirrored(),
                        s.field(),
                        s.matches().size(),
                        s.residual(),
                        s.attitude(),
                        meanSigma(s),
                        s.camera())
                : null;
    }

    /** "ok", or why a picture has no solution. */
    private static String status(@Nullable Identification identification) {
        return identification == null
                ? "unreadable"
                : identification instanceof PlateSolution ? "ok" : identification.toString();
    }

    private static double meanSigma(PlateSolution solution) {
        double sum = 0;
        for (int row = 0; row < PLACES; row++) {
            for (int column = 0; column < PLACES; column++) {
                double x = (column + 0.5) / PLACES * solution.camera().width();
                double y = (row + 0.5) / PLACES * solution.camera().height();
                sum += Math.pow(solution.sigmaAt(x, y), 2);
            }
        }
        return Math.sqrt(sum) / PLACES;
    }

    public boolean isSolved() {
        return figures != null;
    }

    /** Writes the table, with its pictures named as they are reached from the folder in which it will lie. */
    public static void write(Writer out, List<SolvedFrame> rows, Path folder, Supplier<Times> times)
            throws IOException {
        CsvWriter csv = new CsvWriter(out, "file,status", SOLUTION, KEPT, WIDE_LENS);
        for (SolvedFrame row : rows) {
            ImageFrame frame = row.frame;
            csv.text(from(folder, frame.file(), frame.name()));
            csv.text(row.status);
            if (row.figures != null) {
                write(csv, row.figures);
            } else {
                csv.empty(SOLUTION.split(",", -1).length);
            }
            if (frame.date() != null) {
                csv.time(frame.date(), times.get());
            } else {
                csv.empty();
            }
            Subject subject = frame.subject();
            csv.text(subject.name());
            csv.significant(orNaN(subject.equatorialRadius()) / 1e3, 10);
            csv.significant(orNaN(subject.polarRadius()) / 1e3, 10);
            csv.significant(Math.toDegrees(orNaN(subject.phase())), 10);
            Path shortFile = frame.shortFile();
            csv.text(shortFile == null ? "" : from(folder, shortFile, String.valueOf(shortFile.getFileName())));
            if (row.figures != null) {
                Distortion d = row.figures.lens().distortion();
                csv.text(LensModels.name(d.model()))
                        .significant(d.k4(), 10)
                        .significant(d.k5(), 10)
                        .significant(d.k6(), 10)
                        .text(frame.isCalibrated() ? "calibration" : "stars");
            } else {
                csv.empty(WIDE_LENS.split(",", -1).length);
            }
            csv.endRow();
        }
    }

    private static void write(CsvWriter csv, Figures figures) {
        angles(csv, figures.middle());
        csv.text(figures.mirrored() ? "yes" : "no");
        csv.significant(Math.toDegrees(figures.field()), 6);
        csv.fixed(figures.stars(), 0).fixed(figures.residual(), 3);
        angles(csv, figures.attitude());
        csv.significant(figures.sigma() / ARC_SECONDS_TO_RADIANS, 3).text(Keyword.of(LightModel.ASTROMETRIC));
        Camera lens = figures.lens();
        Distortion d = lens.distortion();
        Stream.of(lens.fx(), lens.fy(), lens.cx(), lens.cy(), d.k1(), d.k2(), d.p1(), d.p2(), d.k3())
                .forEach(value -> csv.significant(value, 10));
    }

    /** The inverse of {@link CameraAttitude#ofBoresight}. */
    private static void angles(CsvWriter csv, CameraAttitude attitude) {
        Vector3D boresight = attitude.toInertial(Vector3D.PLUS_K);
        Vector3D up = attitude.toInertial(Vector3D.MINUS_J);
        Vector3D east = new Vector3D(boresight.getAlpha() + Math.PI / 2, 0);
        double roll = Math.atan2(up.dotProduct(east), up.dotProduct(boresight.crossProduct(east)));
        csv.fixed(Math.toDegrees(MathUtils.normalizeAngle(boresight.getAlpha(), Math.PI)), 7);
        csv.fixed(Math.toDegrees(boresight.getDelta()), 7);
        csv.fixed(Math.toDegrees(MathUtils.normalizeAngle(roll, Math.PI)), 7);
    }

    private static double orNaN(@Nullable Double value) {
        return value == null ? Double.NaN : value;
    }

    /** A path that leads from a folder to a file: the user's own if it does, and else a relative one if links allow. */
    private static String from(Path folder, Path file, String given) throws IOException {
        if (!Files.exists(file) || leadsTo(folder.resolve(given), file)) {
            return given;
        }
        Path start = folder.toAbsolutePath().normalize();
        Path end = file.toAbsolutePath().normalize();
        Path relative = Objects.equals(start.getRoot(), end.getRoot()) ? start.relativize(end) : end;
        return (leadsTo(folder.resolve(relative), file) ? relative : file.toRealPath()).toString();
    }

    private static boolean leadsTo(Path path, Path file) throws IOException {
        return Files.exists(path) && Files.isSameFile(path, file);
    }
}
