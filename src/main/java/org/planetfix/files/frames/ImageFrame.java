package org.planetfix.files.frames;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.planetfix.camera.Camera;
import org.planetfix.camera.CameraAttitude;
import org.planetfix.camera.Picture;
import org.planetfix.camera.Target;
import org.planetfix.camera.model.Aberration;
import org.planetfix.files.InputException;
import org.planetfix.files.images.ImageFile;
import org.planetfix.files.text.Times;
import org.planetfix.sky.LightModel;
import org.planetfix.sky.Mesh;
import org.planetfix.sky.SizeError;
import org.planetfix.sky.Spheroid;
import org.planetfix.stars.StarHints;

/**
 * A picture on disk, and what is known of it.
 *
 * @param name of the file, as the user wrote it
 * @param file where it is
 * @param shortFile a shorter exposure of the same view, in which the body is not overexposed
 * @param subject what it shows
 * @param target the same for the finder, with the Sun and the pole where they are known
 * @param date of the middle of the exposure
 */
public record ImageFrame(
        String name,
        Path file,
        @Nullable Path shortFile,
        Subject subject,
        Target target,
        Optics optics,
        @Nullable AbsoluteDate date,
        @Nullable Pointing pointing,
        Placement placement) {

    /** Where the scale is unknown, a lens so narrow that perspective plays no part. */
    private static final Lens TELESCOPE = Lens.pinhole(1e-6);

    /** In rad: how far a rough boresight may be from the middle of the picture. */
    private static final double ROUGH_POINTING = Math.toRadians(3);

    /**
     * How the camera was turned in the ICRF. What was not given is null.
     *
     * @param sigma of the boresight on the sky, in rad
     * @param rounding the σ that its printed digits add to that, in rad
     * @param light the kind of direction that this attitude gives
     * @param velocity the camera's about the Sun, in m/s
     * @param withItsLens whether the lens was fitted with it, to the same stars
     */
    public record Pointing(
            CameraAttitude attitude,
            @Nullable Double sigma,
            double rounding,
            @Nullable LightModel light,
            @Nullable Vector3D velocity,
            boolean withItsLens) {

        /** In rad, for an attitude with no stated σ: our own estimate for a small spacecraft's star tracker. */
        public static final double USUAL_SIGMA = 10 * Constants.ARC_SECONDS_TO_RADIANS;

        /** The whole σ of one picture, given the user's for the attitudes that state none. */
        public double sigmaOr(@Nullable Double given) {
            return Math.hypot(rounding, sigma != null ? sigma : requireNonNullElse(given, USUAL_SIGMA));
        }

        /** The attitude without the aberration that the stars put into it, where the velocity is known. */
        CameraAttitude trueAttitude() {
            return light == LightModel.ASTROMETRIC && velocity != null
                    ? new CameraAttitude(new Aberration(velocity).trueAttitude(attitude.rotation()))
                    : attitude;
        }
    }

    /**
     * What it takes to fit a shape model. What was not given is null.
     *
     * @param file of the model
     * @param axes from its components to the camera's
     * @param toSun from the body, in the camera's axes
     * @param range as it is expected, in m
     */
    public record Placement(
            @Nullable Path file,
            @Nullable Rotation axes,
            @Nullable Vector3D toSun,
            @Nullable Double range) {
        static final Placement UNKNOWN = new Placement(null, null, null, null);
    }

    /** A picture with no table to describe it. */
    public static ImageFrame of(Path file, Subject subject, Optics optics) {
        return new ImageFrame(
                file.toString(), file, null, subject, subject.target(), optics, null, null, Placement.UNKNOWN);
    }

    /** This frame with the time in its picture's header, if it had none and the header has one. */
    public ImageFrame dated(Times times, Consumer<String> warn) {
        AbsoluteDate known = date != null
                ? date
                : ImageFile.middleOfExposure(file, times, warn).orElse(null);
        return new ImageFrame(name, file, shortFile, subject, target, optics, known, pointing, placement);
    }

    /** This frame with its body's radii known. */
    public ImageFrame withShape(Spheroid shape, SizeError error) {
        Subject sized =
                new Subject(subject.name(), shape.equatorialRadius(), shape.polarRadius(), subject.phase(), error);
        Target known = target.withShape(shape);
        if (placement.range != null && placement.range > shape.equatorialRadius()) {
            known = known.withExpectedDiameter(shape.apparentDiameter(placement.range));
        }
        return showing(sized, known);
    }

    /** This frame with its body's shape model. The fit's own σ holds the error of that. */
    public ImageFrame withMesh(Mesh mesh, Rotation axes, Vector3D toSun) {
        ImageFrame sized = withShape(Spheroid.sphere(mesh.meanRadius()), SizeError.NONE);
        return showing(sized.subject, sized.target.withMesh(mesh, axes).withSun(toSun));
    }

    private ImageFrame showing(Subject body, Target sought) {
        return new ImageFrame(name, file, shortFile, body, sought, optics, date, pointing, placement);
    }

    /** This frame with its body's name known. */
    public ImageFrame named(String body) {
        return showing(new Subject(body, subject.equatorialRadius(), subject.polarRadius(), subject.phase()), target);
    }

    /** Whether it needs no stars. With no exact scale, an attitude is only a rough one. */
    public boolean hasAttitude() {
        return pointing != null && optics.lens() != null;
    }

    /** Whether its lens is known apart from its own stars. */
    public boolean isCalibrated() {
        return optics.lens() instanceof CalibratedLens && (pointing == null || !pointing.withItsLens());
    }

    /** A safe name for its overlay, which sorts by the frame's number. */
    public String overlayName(int number) {
        String stem = String.valueOf(file.getFileName()).replaceAll("\\.[^.]*$|[^\\w.-]", "");
        return String.format(Locale.ROOT, "%04d-%.100s.png", number, stem);
    }

    /** The files that reading it may open. */
    public List<Path> inputs() {
        return Stream.concat(Stream.of(file), Stream.ofNullable(shortFile))
                .flatMap(path -> ImageFile.parts(path).stream())
                .toList();
    }

    /** What this frame and its file say that helps to identify the stars in its picture. An attitude is a rough one. */
    public StarHints hints(Picture picture) {
        StarHints hints = ImageFile.hints(file, picture);
        Double field = optics.field();
        Boolean mirrored = optics.mirrored();
        if (optics.lens() instanceof CalibratedLens) {
            hints = hints.withLens(cameraOf(picture));
        } else if (optics.lens() != null) {
            // A pixel's angle says nothing of the distortion, which the stars are left to show.
            hints = hints.withField(Math.min(cameraOf(picture).field(), StarHints.WIDEST_FIELD));
        } else if (field != null) {
            hints = hints.withField(field);
        }
        hints = mirrored == null ? hints : hints.withMirrored(mirrored);
        hints = date == null ? hints : hints.withDate(date);
        return pointing == null ? hints : hints.near(pointing.attitude().toInertial(Vector3D.PLUS_K), ROUGH_POINTING);
    }

    /**
     * The true camera, which moved at a velocity in m/s. A lens that was fitted to the catalogue's stars has taken up
     * the aberration's change of scale, which would else be corrected twice.
     */
    public Camera cameraOf(Picture picture, Vector3D velocity) {
        Camera given = cameraOf(picture);
        if (pointing == null || !pointing.withItsLens() || pointing.light() != LightModel.ASTROMETRIC) {
            return given;
        }
        double scale = new Aberration(velocity).scale(pointing.attitude().toInertial(Vector3D.PLUS_K));
        double fx = given.fx() / scale;
        double fy = given.fy() / scale;
        return new Camera(given.width(), given.height(), fx, fy, given.cx(), given.cy(), given.distortion());
    }

    /** The camera that took this frame's picture. */
    public Camera cameraOf(Picture picture) {
        Lens lens = optics.lens();
        return InputException.within(file, () -> (lens == null ? TELESCOPE : lens).cameraOf(picture));
    }
}
