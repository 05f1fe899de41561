package org.planetfix.jobs;

import static java.util.Objects.requireNonNullElse;
import static org.planetfix.files.InputException.quote;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.planetfix.camera.Camera;
import org.planetfix.camera.Detection;
import org.planetfix.camera.DiscFinder;
import org.planetfix.camera.Picture;
import org.planetfix.files.InputException;
import org.planetfix.files.Output;
import org.planetfix.files.Readers;
import org.planetfix.files.Remedy;
import org.planetfix.files.frames.ImageFrame;
import org.planetfix.files.frames.MeasuredFrame;
import org.planetfix.files.frames.Subject;
import org.planetfix.files.images.ImageFile;
import org.planetfix.files.images.Png;
import org.planetfix.files.output.ResultFolder;
import org.planetfix.jobs.pictures.FrameFigures;
import org.planetfix.report.pictures.PictureOutcome;
import org.planetfix.sky.LightModel;

/**
 * Finds a body in each picture, and writes a table of its centre, diameter and range. With times and attitudes, the
 * table is also a file of sightings.
 */
public final class MeasureJob {

    private final Pictures pictures;
    private final Readers read;
    private @Nullable LightModel light;
    private @Nullable Path overlays;

    public MeasureJob(Pictures pictures) {
        this.pictures = pictures;
        this.read = pictures.read;
    }

    /**
     * States what the attitudes give: apparent directions if they are true, astrometric if they fit catalogue stars.
     */
    public MeasureJob light(@Nullable LightModel model) {
        light = model;
        return this;
    }

    /** Saves each picture in a folder, with the fit drawn on it. */
    public MeasureJob overlays(@Nullable Path folder) {
        overlays = folder;
        return this;
    }

    /** Measures, writes the table, and returns how many pictures gave a measurement. */
    public int run(Output table) {
        List<ImageFrame> frames = frames();
        table.check();
        try (ResultFolder folder = pictures.overlays(overlays, "measure")) {
            List<MeasuredFrame> rows = pictures.map(
                    "Measuring",
                    frames,
                    (frame, index, warn) -> measure(frame, index + 1, folder, warn),
                    frame -> MeasuredFrame.failed(frame, PictureOutcome.UNREADABLE));
            table.text(out -> MeasuredFrame.write(out, rows, pictures::times));
            if (folder != null) {
                folder.commit().ifPresent(read::warn);
            }
            List<ImageFrame> measured = rows.stream()
                    .filter(MeasuredFrame::isOk)
                    .map(MeasuredFrame::frame)
                    .toList();
            warnOfGaps(measured, rows.size());
            return measured.size();
        }
    }

    private List<ImageFrame> frames() {
        List<ImageFrame> frames = pictures.frames(pictures.files);
        if (pictures.subject.name().isEmpty()) {
            requireOneBody(frames, pictures.subject.equatorialRadius());
        }
        FrameFigures figures = new FrameFigures(read);
        return frames.stream()
                .map(figures::named)
                .map(frame -> figures.sized(figures.mayHaveFigure(frame) ? dated(frame) : frame))
                .toList();
    }

    /** A shape's orientation may hang on the time in a header. A picture that cannot be read is reported later. */
    private ImageFrame dated(ImageFrame frame) {
        try {
            return frame.pointing() == null ? frame : frame.dated(pictures.times(), warning -> {});
        } catch (InputException e) {
            return frame;
        }
    }

    /** A radius given for no body in particular goes to every frame that has none of its own. */
    private static void requireOneBody(List<ImageFrame> frames, @Nullable Double radius) {
        List<Subject> served = frames.stream()
                .map(ImageFrame::subject)
                .filter(subject -> radius != null && radius.equals(subject.equatorialRadius()))
                .toList();
        for (Subject other : served) {
            if (!other.isCalled(served.get(0).name())) {
                throw new InputException("the given radius would serve both " + label(served.get(0)) + " and "
                        + label(other) + "; " + Remedy.BODY + " to say whose it is");
            }
        }
    }

    private static String label(Subject subject) {
        return subject.name().isEmpty() ? "an unnamed body" : quote(subject.name());
    }

    private MeasuredFrame measure(ImageFrame listed, int number, @Nullable ResultFolder folder, Consumer<String> warn) {
        ImageFrame frame = listed.pointing() == null ? listed : listed.dated(pictures.times(), warn);
        Picture stored = ImageFile.read(requireNonNullElse(frame.shortFile(), frame.file()));
        Picture picture = frame.optics().isMirrored() ? stored.withRowsReversed() : stored;
        Vector3D velocity = frame.pointing() == null ? null : frame.pointing().velocity();
        Camera camera = frame.cameraOf(picture, requireNonNullElse(velocity, Vector3D.ZERO));
        Detection detection = new DiscFinder(camera).measure(picture, frame.target());
        if (folder != null) {
            Pictures.save(folder, frame, number, Png.withFit(picture, detection));
        }
        return MeasuredFrame.of(frame, picture, detection, pictures.attitudeSigma, light);
    }

    /** Says what the results lack, and why. */
    private void warnOfGaps(List<ImageFrame> measured, int all) {
        measured.stream()
                .map(ImageFrame::subject)
                .filter(subject -> subject.shape().isEmpty())
                .map(subject -> subject.name().isEmpty()
                        ? "no range without the body's radius: " + Remedy.BODY + ", or " + Remedy.RADIUS
                        : "no range for " + quote(subject.name()) + ", whose radius is not built in: " + Remedy.RADIUS
                                + ", or a column equatorial_radius_km")
                .forEach(read::warn);
        if (measured.stream().anyMatch(frame -> frame.optics().lens() == null)) {
            read.warn("no range or direction without the camera's scale: " + Remedy.SCALE);
        }
        if (pictures.attitudeSigma == null
                && measured.stream().map(ImageFrame::pointing).anyMatch(p -> p != null && p.sigma() == null)) {
            read.warn("attitudes with no σ are taken to be good to 10″;  " + Remedy.ATTITUDE_SIGMA);
        }
        long undated = measured.stream()
                .filter(frame -> frame.pointing() != null && frame.date() == null)
                .count();
        if (undated > 0) {
            read.warn("pictures with an attitude but no time_utc, and no time in their header, give no sighting ("
                    + undated + " of " + all + ")");
        }
        if (measured.size() < all) {
            read.warn("pictures with no measurement: " + (all - measured.size()) + " of " + all
                    + "; the status column says why");
        }
    }
}
