package org.planetfix.jobs;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planetfix.files.InputException;
import org.planetfix.files.Readers;
import org.planetfix.files.frames.CalibratedLens;
import org.planetfix.files.frames.Frames;
import org.planetfix.files.frames.ImageFrame;
import org.planetfix.files.frames.Lens;
import org.planetfix.files.frames.Optics;
import org.planetfix.files.frames.Subject;
import org.planetfix.files.output.ResultFolder;
import org.planetfix.files.text.Times;
import org.planetfix.jobs.pictures.AllCores;

/** Pictures, or frames CSVs that list them, and what is known of them. A setting stands in where a table is silent. */
public final class Pictures {

    final Readers read;
    final List<Path> files;
    Subject subject = Subject.UNKNOWN;

    @Nullable
    Double attitudeSigma;

    private @Nullable Path calibration;
    private @Nullable Double pixelAngle;
    private @Nullable Double field;

    /** The pictures are FITS, VICAR, PDS3, PNG, JPEG or TIFF. */
    public Pictures(Readers read, List<Path> files) {
        this.read = read;
        this.files = read.protect(files);
    }

    /** Takes the lens from a calibration by OpenCV, ROS or {@link CalibrateJob}. */
    public Pictures calibration(@Nullable Path file) {
        calibration = file;
        read.protect(Stream.ofNullable(file).toList());
        return this;
    }

    /** Sets the angle of one pixel at the boresight, in rad, for a perfect lens with no calibration. */
    public Pictures pixelAngle(@Nullable Double angle) {
        pixelAngle = angle;
        return this;
    }

    /** Sets the angle across the width, in rad and good to 10%, which speeds up the search for stars. */
    public Pictures field(@Nullable Double angle) {
        field = angle;
        return this;
    }

    /** Sets the σ of a boresight that a table gives, in rad. */
    public Pictures attitudeSigma(@Nullable Double sigma) {
        attitudeSigma = sigma;
        return this;
    }

    /** Names the body that they show: a planet, the Moon, an asteroid or the Sun. */
    public Pictures body(String name) {
        subject = new Subject(name.strip(), subject.equatorialRadius(), subject.polarRadius(), subject.phase());
        return this;
    }

    /** Sets that body's radii, in m. */
    public Pictures radii(@Nullable Double equatorial, @Nullable Double polar) {
        subject = new Subject(subject.name(), equatorial, polar, subject.phase());
        return this;
    }

    /** Sets the angle between the Sun and the camera, seen from the body, in rad. By default the picture tells it. */
    public Pictures phase(@Nullable Double angle) {
        subject = new Subject(subject.name(), subject.equatorialRadius(), subject.polarRadius(), angle);
        return this;
    }

    /** The frames of some of the files, in order. */
    List<ImageFrame> frames(List<Path> sources) {
        Lens lens = calibration != null
                ? CalibratedLens.read(calibration)
                : pixelAngle == null ? null : Lens.pinhole(pixelAngle);
        List<ImageFrame> frames = Frames.read(sources, subject, new Optics(lens, field, null), this::times, read::warn);
        frames.forEach(frame -> read.protect(frame.inputs()));
        return frames;
    }

    /** Pictures with no date need no leap seconds, so they are loaded when asked for. */
    synchronized Times times() {
        return new Times(read.context().getTimeScales());
    }

    /**
     * Works on each frame, on all cores. A picture that cannot be read is a fault only if none can.
     *
     * @param unreadable the result for a frame whose work ends in an {@link InputException}
     */
    <R> List<R> map(
            String task,
            List<ImageFrame> frames,
            AllCores.Work<ImageFrame, R> work,
            Function<ImageFrame, R> unreadable) {
        AtomicInteger unread = new AtomicInteger();
        List<R> results = AllCores.map(frames, read.progress(task, frames.size()), read::warn, (frame, index, warn) -> {
            try {
                return work.on(frame, index, warn);
            } catch (InputException e) {
                if (frames.size() == 1) {
                    throw e;
                }
                warn.accept(String.valueOf(e.getMessage()));
                unread.incrementAndGet();
                return unreadable.apply(frame);
            }
        });
        if (unread.get() == frames.size()) {
            throw new InputException("none of the " + frames.size() + " pictures could be read");
        }
        return results;
    }

    /** Opens the folder for a command's overlays, if one is wanted. */
    @Nullable
    ResultFolder overlays(@Nullable Path folder, String command) {
        return folder == null ? null : ResultFolder.open(folder, command, read.inputs());
    }

    /** Saves the overlay of a frame with this number. A failure ends the job, since it is no fault of the picture. */
    static void save(ResultFolder overlays, ImageFrame frame, int number, byte[] png) {
        try {
            overlays.write(frame.overlayName(number), png);
        } catch (InputException e) {
            throw new CompletionException(e);
        }
    }
}
