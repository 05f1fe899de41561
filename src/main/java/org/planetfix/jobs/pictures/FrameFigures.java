package org.planetfix.jobs.pictures;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.planetfix.files.InputException;
import org.planetfix.files.Readers;
import org.planetfix.files.beacons.BeaconSources;
import org.planetfix.files.frames.ImageFrame;
import org.planetfix.files.frames.Subject;
import org.planetfix.files.shapes.ShapeFile;
import org.planetfix.files.text.BodyNames;
import org.planetfix.sky.Body;
import org.planetfix.sky.Figure;
import org.planetfix.sky.Mesh;
import org.planetfix.sky.SizeError;
import org.planetfix.sky.SolarSystem;
import org.planetfix.sky.Spheroid;

/** Gives frames the shape models of their bodies: from their table, from the user's own list, or from a kernel. */
public final class FrameFigures {

    private final Readers read;

    public FrameFigures(Readers read) {
        this.read = read;
    }

    /** A frame that has a shape's axes and no body's name is of the one body whose shape was given, if there is one. */
    public ImageFrame named(ImageFrame frame) {
        Set<String> names = read.shapes().keySet();
        return frame.subject().name().isEmpty() && frame.placement().axes() != null && names.size() == 1
                ? frame.named(names.iterator().next())
                : frame;
    }

    /** The frame with all that is known of its body's size and shape, to be measured with no orbit. */
    public ImageFrame sized(ImageFrame frame) {
        Subject subject = frame.subject();
        // A planet's radii need no ephemeris, which takes time to load.
        boolean sought = !subject.name().isEmpty() && (subject.shape().isEmpty() || mayHaveFigure(frame));
        Body body = sought ? BodyNames.body(subject.name(), read.sky()).orElse(null) : null;
        Figure figure = figure(
                frame, sought ? BeaconSources.figure(subject.name(), read.sky()).orElse(null) : null);
        ImageFrame shaped = figure == null ? null : shaped(frame, figure, body);
        if (shaped != null) {
            return shaped;
        }
        if (subject.shape().isPresent()) {
            return frame;
        }
        return body != null
                ? frame.withShape(body.shape(), body.sizeError())
                : figure == null
                        ? frame
                        : frame.withShape(
                                Spheroid.sphere(figure.mesh().meanRadius()),
                                SizeError.lumpy(figure.mesh().meanRadius()));
    }

    public boolean mayHaveFigure(ImageFrame frame) {
        return frame.placement().file() != null || !read.skyFiles().isEmpty();
    }

    /** Null if a kernel's ellipsoid cannot be turned or lit, and the body counts as a sphere. */
    private @Nullable ImageFrame shaped(ImageFrame frame, Figure figure, @Nullable Body body) {
        ImageFrame.Pointing pointing = frame.pointing();
        AbsoluteDate date = frame.date();
        Rotation axes = frame.placement().axes();
        Vector3D toSun = frame.placement().toSun();
        if (pointing != null && date != null) {
            if (axes == null && figure.spin() != null) {
                axes = figure.axes(
                        pointing.attitude().rotation(),
                        date,
                        requireNonNullElse(frame.placement().range(), 0.0));
            }
            if (toSun == null && body != null) {
                toSun = pointing.attitude()
                        .toCamera(body.trajectory()
                                .getPosition(date, read.sky().frame())
                                .negate());
            }
        }
        if (axes != null && toSun != null) {
            return frame.withMesh(figure.mesh(), axes, toSun);
        }
        if (frame.placement().file() == null
                && read.shapes().values().stream().map(read::mesh).noneMatch(figure.mesh()::equals)) {
            return null;
        }
        throw axes == null
                ? unturned(frame)
                : new InputException(
                        frame.file(),
                        "a shape needs the Sun's direction: give sun_x, sun_y and sun_z, or the time, the attitude and a known body's name");
    }

    /** Lets the sky, if it is not made yet, have the shapes that a flight's table gives to its bodies. */
    public List<ImageFrame> announced(List<ImageFrame> listed) {
        List<ImageFrame> frames = listed.stream().map(this::named).toList();
        for (ImageFrame frame : frames) {
            Path file = frame.placement().file();
            if (file != null) {
                if (frame.subject().name().isEmpty()) {
                    throw new InputException(
                            frame.file(), "to navigate by a shape takes its body's orbit; name it in a column body");
                }
                read.shape(frame.subject().name(), file);
            }
        }
        return frames;
    }

    /** The body that a frame names, with the frame's own shape if it has one. */
    Optional<Body> body(ImageFrame frame, SolarSystem sky) {
        return BodyNames.body(frame.subject().name(), sky).map(body -> {
            Figure figure = figure(frame, body.figure());
            if (figure != null && figure.spin() == null && frame.placement().axes() == null) {
                throw unturned(frame);
            }
            return figure == null || figure.equals(body.figure()) ? body : body.withFigure(figure);
        });
    }

    private @Nullable Figure figure(ImageFrame frame, @Nullable Figure known) {
        Path file = frame.placement().file();
        if (file == null) {
            return known;
        }
        Mesh mesh = read.mesh(file);
        Double radius = frame.subject().shape().map(Spheroid::equatorialRadius).orElse(null);
        ShapeFile.requireKilometres(file, mesh, radius);
        return new Figure(mesh, known == null ? null : known.spin());
    }

    private static InputException unturned(ImageFrame frame) {
        return new InputException(
                frame.file(),
                "a shape needs its orientation: give body_qw to body_qz, or the time, the attitude and a text kernel with the body's rotation");
    }
}
