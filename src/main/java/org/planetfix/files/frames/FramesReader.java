package org.planetfix.files.frames;

import static java.util.Objects.requireNonNull;
import static org.planetfix.files.InputException.quote;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.planetfix.camera.CameraAttitude;
import org.planetfix.camera.Distortion;
import org.planetfix.camera.Target;
import org.planetfix.files.InputException;
import org.planetfix.files.table.CsvTable;
import org.planetfix.files.table.CsvTable.Column;
import org.planetfix.files.text.Keyword;
import org.planetfix.files.text.TextFile;
import org.planetfix.files.text.Times;
import org.planetfix.sky.LightModel;
import org.planetfix.sky.Spheroid;

/** Reads a frames CSV: a row for each picture. Only {@code file} is required. */
final class FramesReader {

    /** Rows in one table. */
    static final int MAX_FRAMES = 200_000;

    /** Each column's name, then the other names that it goes by. */
    private static final List<String> COLUMNS = List.of("""
            file, body, pixel_urad, time_utc, equatorial_radius_km, polar_radius_km, phase_deg, expected_range_km,
            qw qc, qx, qy, qz, ra_deg boresight_ra_deg right_ascension_deg, dec_deg boresight_dec_deg declination_deg,
            roll_deg boresight_roll_deg, sigma_attitude_arcsec, sun_ra_deg, sun_dec_deg, pole_ra_deg, pole_dec_deg,
            sun_x, sun_y, sun_z, pole_x, pole_y, pole_z, fx_px fx, fy_px fy, cx_px cx, cy_px cy, k1, k2, p1, p2, k3,
            k4, k5, k6, distortion_model, lens_from,
            shape, body_qw, body_qx, body_qy, body_qz,
            field_deg, mirrored, short_file, calibration, light, vx_km_s, vy_km_s, vz_km_s""".split(",\\s"));

    /** What {@code solve} writes for people to read. */
    private static final List<String> HARMLESS =
            List.of("status", "centre_ra_deg", "centre_dec_deg", "centre_roll_deg", "stars_matched", "residual_px");

    /** A quaternion farther than this from unit length is something else. */
    private static final double NORM_TOLERANCE = 0.01;

    /** In km/s: more than the speed of escape from the surface of the Sun. */
    private static final double FASTEST = 1000;

    private final Path file;
    private final CsvTable table;
    private final ImageFrame defaults;
    private final boolean fromSolve;
    private final Supplier<Times> times;
    private final Map<String, Column> columns = new LinkedHashMap<>();
    private final Map<Path, Lens> calibrations = new HashMap<>();
    private final List<String> unreadTimes = new ArrayList<>();

    private FramesReader(ImageFrame defaults, CsvTable table, Supplier<Times> times) {
        this.file = defaults.file();
        this.table = table;
        this.defaults = defaults;
        this.times = times;
        table.require("file");
        for (String column : COLUMNS) {
            String[] names = column.split(" ", -1);
            columns.put(names[0], table.find(names));
        }
        if (table.find("q1").exists()) {
            // CCSDS numbers the vector's parts, and calls the scalar QC.
            if (!column("qw").exists()
                    || column("qx").exists()
                    || table.find("q0", "q4").exists()) {
                throw table.headerError(
                        "numbered quaternion columns do not say which is the scalar; use qw, qx, qy, qz");
            }
            columns.putAll(Map.of("qx", table.require("q1"), "qy", table.require("q2"), "qz", table.require("q3")));
        }
        fromSolve = table.find("stars_matched").exists();
    }

    /** The frames in file order. The table is the file of the defaults, which stand in for its empty cells. */
    static List<ImageFrame> read(ImageFrame defaults, Supplier<Times> times, Consumer<String> warn) {
        String[] usual = COLUMNS.stream().map(names -> names.split(" ", -1)[0]).toArray(String[]::new);
        if (TextFile.lines(defaults.file()) > MAX_FRAMES) {
            // Making the frames takes many times as long as counting them.
            try (CsvTable table = CsvTable.open(defaults.file(), usual)) {
                for (int rows = 0; table.next(); rows++) {
                    requireRoom(table, rows);
                }
            }
        }
        try (CsvTable table = CsvTable.open(defaults.file(), usual)) {
            return new FramesReader(defaults, table, times).frames(warn);
        }
    }

    private static void requireRoom(CsvTable table, int rowsSoFar) {
        if (rowsSoFar == MAX_FRAMES) {
            throw table.error("the table has more than the limit of " + MAX_FRAMES + " frames");
        }
    }

    private List<ImageFrame> frames(Consumer<String> warn) {
        table.warnOfUnusedColumns(HARMLESS, warn);
        List<ImageFrame> frames = new ArrayList<>();
        Set<List<String>> seen = new HashSet<>();
        List<Column> present = columns.values().stream().filter(Column::exists).toList();
        int repeats = 0;
        while (table.next()) {
            requireRoom(table, frames.size() + repeats);
            if (seen.add(texts(present))) {
                frames.add(frame());
            } else {
                repeats++;
            }
        }
        if (repeats > 0) {
            warn.accept(file + ": rows that repeat an earlier one count once (" + repeats + " left out)");
        }
        if (!unreadTimes.isEmpty()) {
            warn.accept(unreadTimes.get(0) + "; times that cannot be read are left out (" + unreadTimes.size() + ")");
        }
        if (frames.isEmpty()) {
            throw new InputException(file, "lists no pictures");
        }
        return frames;
    }

    private ImageFrame frame() {
        String name = text("file").orElseThrow(() -> table.error("file is empty"));
        Subject subject = subject();
        boolean modelled = cell("shape").or(() -> cell("body_qw")).isPresent();
        Optics optics = optics();
        CameraAttitude attitude = attitude();
        if (attitude != null && optics.lens() == null && optics.field() == null) {
            throw table.error(
                    "an attitude is of no use without the camera's scale; give pixel_urad, or a rough field_deg");
        }
        ImageFrame.Pointing pointing = attitude == null ? null : pointing(attitude);
        attitude = pointing == null ? null : pointing.trueAttitude();
        Target target = subject.target();
        Optional<Vector3D> toSun = direction("sun", attitude);
        target = toSun.map(target::withSun).orElse(target);
        target = direction("pole", attitude).map(target::withPole).orElse(target);
        Double range = number("expected_range_km");
        ImageFrame.Placement placement = new ImageFrame.Placement(
                text("shape").map(this::path).orElse(null), quaternion("body_q"), toSun.orElse(null), range);
        // A shape model's size is not known until its file is read.
        if (range != null && (subject.shape().isPresent() || !modelled)) {
            Spheroid shape = subject.shape()
                    .filter(s -> range > s.equatorialRadius() && s.apparentDiameter(range) > 0)
                    .orElseThrow(() -> table.error("expected_range_km needs the body's radius, and must exceed it"));
            target = target.withExpectedDiameter(shape.apparentDiameter(range));
        }
        return new ImageFrame(
                name,
                path(name),
                text("short_file").map(this::path).orElse(null),
                subject,
                target,
                optics,
                date(pointing != null),
                pointing,
                placement);
    }

    /** A picture can be measured with no time, so one that gives no sighting is kept whatever stands there. */
    private @Nullable AbsoluteDate date(boolean needed) {
        try {
            return cell("time_utc").map(time -> table.time(time, times.get())).orElse(null);
        } catch (InputException e) {
            if (needed) {
                throw e;
            }
            unreadTimes.add(e.getMessage());
            return null;
        }
    }

    /** A table written on Windows may part its folders by backslashes. */
    private Path path(String name) {
        try {
            Path path = file.resolveSibling(name);
            return Files.exists(path) ? path : file.resolveSibling(name.replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw table.error(quote(name) + " cannot be a file's name; letters beyond ASCII need a UTF-8 locale");
        }
    }

    private Subject subject() {
        Subject given = defaults.subject();
        String body = text("body").orElse(given.name());
        Double equatorial = number("equatorial_radius_km");
        Double polar = number("polar_radius_km");
        Double phase = number("phase_deg");
        // Radii given for one body are not another's.
        boolean inherits = equatorial == null && polar == null && (given.name().isEmpty() || given.isCalled(body));
        return table.inThisRow(() -> new Subject(
                body,
                inherits ? given.equatorialRadius() : equatorial,
                inherits ? given.polarRadius() : polar,
                phase == null ? given.phase() : phase));
    }

    private Optics optics() {
        Lens lens = lens();
        Double field =
                cell("field_deg").map(table::number).orElse(defaults.optics().field());
        Boolean mirrored = cell("mirrored")
                .map(column -> table.read(column, Keyword::isYes))
                .orElse(defaults.optics().mirrored());
        return table.inThisRow(() -> new Optics(lens, field, mirrored));
    }

    private @Nullable Lens lens() {
        double[] matrix = together("fx_px", "fy_px", "cx_px", "cy_px");
        Distortion distortion = distortion();
        if (matrix.length > 0) {
            return table.inThisRow(() -> new CalibratedLens(
                    matrix[0], matrix[1], matrix[2], matrix[3], distortion, 0, 0, CalibratedLens.Doubt.NONE));
        }
        if (!distortion.equals(Distortion.NONE)) {
            throw table.error("distortion coefficients need fx_px, fy_px, cx_px and cy_px");
        }
        Optional<Path> calibration = text("calibration").map(this::path);
        if (calibration.isPresent()) {
            return calibrations.computeIfAbsent(calibration.get(), CalibratedLens::read);
        }
        Double pixel = number("pixel_urad");
        Lens given = defaults.optics().lens();
        return pixel == null || given instanceof CalibratedLens ? given : table.inThisRow(() -> Lens.pinhole(pixel));
    }

    private Distortion distortion() {
        Map<String, Double> terms = new HashMap<>();
        Distortion.Model.RATIONAL
                .terms()
                .forEach(term -> cell(term).ifPresent(cell -> terms.put(term, table.number(cell))));
        String model = text("distortion_model").orElse("");
        return table.inThisRow(() -> LensModels.distortion(model, terms));
    }

    private @Nullable CameraAttitude attitude() {
        Rotation q = quaternion("q");
        double[] angles = together("ra_deg", "dec_deg", "roll_deg");
        if (q != null && angles.length > 0) {
            throw table.error("give the attitude as a quaternion or as ra_deg, dec_deg and roll_deg, not both");
        }
        if (angles.length > 0) {
            return CameraAttitude.ofBoresight(angles[0], declination(angles[1], "dec_deg"), angles[2]);
        }
        return q == null ? null : new CameraAttitude(q);
    }

    /** The rotation in the four columns whose names start alike; null if they are empty. */
    private @Nullable Rotation quaternion(String start) {
        String[] names = {start + "w", start + "x", start + "y", start + "z"};
        double[] q = together(names);
        if (q.length == 0) {
            return null;
        }
        if (!(Math.abs(Math.sqrt(Arrays.stream(q).map(x -> x * x).sum()) - 1) < NORM_TOLERANCE)) {
            throw table.error("the quaternion " + String.join(", ", names) + " is not of unit length");
        }
        return CameraAttitude.ofQuaternion(q[0], q[1], q[2], q[3]).rotation();
    }

    /** Two angles in different units are rounded apart, and the coarser counts. */
    private double rounding() {
        List<Column> quaternion = filled("qw", "qx", "qy", "qz");
        if (!quaternion.isEmpty()) {
            return PrintedAngles.ofQuaternion(texts(quaternion), numbers(quaternion));
        }
        return filled("ra_deg", "dec_deg").stream().collect(Collectors.groupingBy(Column::toSi)).values().stream()
                .mapToDouble(alike -> PrintedAngles.ofAngles(
                        texts(alike), numbers(alike), alike.get(0).toSi()))
                .max()
                .orElseThrow();
    }

    private ImageFrame.Pointing pointing(CameraAttitude attitude) {
        Double sigma = number("sigma_attitude_arcsec");
        if (sigma != null && !(sigma >= 0 && sigma < 1)) {
            throw table.error("sigma_attitude_arcsec cannot be negative, nor as large as a radian");
        }

        double[] velocity = together("vx_km_s", "vy_km_s", "vz_km_s");
        if (!Arrays.stream(velocity).allMatch(component -> Math.abs(component) < FASTEST)) {
            throw table.error("vx_km_s, vy_km_s and vz_km_s must each be under 1000");
        }
        return new ImageFrame.Pointing(
                attitude,
                sigma,
                rounding(),
                table.constant(column("light"), LightModel.class),
                velocity.length == 0 ? null : new Vector3D(1e3, new Vector3D(velocity)),
                text("lens_from").map("stars"::equalsIgnoreCase).orElse(fromSolve));
    }

    /** In the camera's axes, from components in those axes or from angles in the ICRF. */
    private Optional<Vector3D> direction(String of, @Nullable CameraAttitude attitude) {
        double[] components = together(of + "_x", of + "_y", of + "_z");
        double[] angles = together(of + "_ra_deg", of + "_dec_deg");
        if (angles.length > 0) {
            if (attitude == null || components.length > 0) {
                throw table.error(of + "_ra_deg needs the camera's attitude, and cannot go with " + of + "_x");
            }
            return Optional.of(attitude.toCamera(new Vector3D(angles[0], declination(angles[1], of + "_dec_deg"))));
        }
        if (components.length == 0) {
            return Optional.empty();
        }
        Vector3D vector = new Vector3D(components);
        if (!(vector.getNorm() > 0 && Double.isFinite(vector.getNorm()))) {
            throw table.error(of + "_x, " + of + "_y and " + of + "_z give no direction");
        }
        return Optional.of(vector);
    }

    private double declination(double angle, String column) {
        if (Math.abs(angle) > Math.PI / 2) {
            throw table.error(column + " must be from -90 to 90");
        }
        return angle;
    }

    /** The values of columns that mean something only together; none if all are empty. */
    private double[] together(String... names) {
        double[] values = numbers(filled(names));
        if (values.length > 0 && values.length < names.length) {
            throw table.error("give all of " + String.join(", ", names) + ", or none");
        }
        return values;
    }

    private List<String> texts(List<Column> cells) {
        return cells.stream().map(table::text).toList();
    }

    private double[] numbers(List<Column> cells) {
        return cells.stream().mapToDouble(table::number).toArray();
    }

    private List<Column> filled(String... names) {
        return Stream.of(names).map(this::column).filter(table::has).toList();
    }

    private Optional<String> text(String name) {
        return cell(name).map(table::text);
    }

    private Column column(String name) {
        return requireNonNull(columns.get(name));
    }

    private Optional<Column> cell(String name) {
        return Optional.of(column(name)).filter(table::has);
    }

    private @Nullable Double number(String name) {
        return table.numberOrNull(column(name));
    }
}
