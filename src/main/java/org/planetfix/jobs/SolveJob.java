package org.planetfix.jobs;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.planetfix.camera.Picture;
import org.planetfix.files.InputException;
import org.planetfix.files.Output;
import org.planetfix.files.Readers;
import org.planetfix.files.Remedy;
import org.planetfix.files.frames.ImageFrame;
import org.planetfix.files.images.ImageFile;
import org.planetfix.files.output.ResultFolder;
import org.planetfix.files.stars.SolvedFrame;
import org.planetfix.files.stars.StarOverlay;
import org.planetfix.files.text.Times;
import org.planetfix.jobs.pictures.AllCores;
import org.planetfix.stars.Identification;
import org.planetfix.stars.StarField;
import org.planetfix.stars.StarHints;
import org.planetfix.stars.StarSolver;
import org.planetfix.stars.Unsolved;

/** Identifies the stars in each picture, and writes where it points. The table is also a frames CSV. */
public final class SolveJob {

    /** In rad: how far a rough pointing may be off, beyond half the field. */
    private static final double NEAR = Math.toRadians(2);

    /** A picture, and what became of it. Its frame has the time in its header, if it had none. */
    record Solved(int number, ImageFrame frame, Picture picture, StarField field, Identification identification) {}

    final Pictures pictures;
    private final Readers read;
    private @Nullable Vector3D near;
    private @Nullable Path overlays;

    public SolveJob(Pictures pictures) {
        this.pictures = pictures;
        this.read = pictures.read;
    }

    /** Searches only within about 2° of a direction in the ICRF. A field under 3° needs it. */
    public SolveJob near(@Nullable Vector3D direction) {
        near = direction;
        return this;
    }

    /** Saves each picture in a folder, with its stars ringed. */
    public SolveJob overlays(@Nullable Path folder) {
        overlays = folder;
        return this;
    }

    /** Solves, writes the table, and returns how many pictures were solved. */
    public int run(Output table) {
        List<ImageFrame> frames = pictures.frames(pictures.files);
        table.check();
        try (ResultFolder folder = pictures.overlays(overlays, "solve")) {
            List<SolvedFrame> rows =
                    solve(frames, true, solved -> row(solved, folder), frame -> new SolvedFrame(frame, null));
            Path tableFolder = table.file().orElse(Path.of("")).resolveSibling("");
            table.text(out -> SolvedFrame.write(out, rows, tableFolder, pictures::times));
            if (folder != null) {
                folder.commit().ifPresent(read::warn);
            }
            return (int) rows.stream().filter(SolvedFrame::isSolved).count();
        }
    }

    private static SolvedFrame row(Solved solved, @Nullable ResultFolder overlays) {
        if (overlays != null) {
            Pictures.save(
                    overlays,
                    solved.frame(),
                    solved.number(),
                    StarOverlay.png(solved.picture(), solved.field(), solved.identification(), List.of()));
        }
        return new SolvedFrame(solved.frame(), solved.identification());
    }

    /**
     * Solves the pictures on all cores.
     *
     * @param keepsLenses whether a frame's calibration is taken as exact, or only for its field of view
     * @param keeper gives what is kept of each picture, which should not be the picture
     */
    <R> List<R> solve(
            List<ImageFrame> frames,
            boolean keepsLenses,
            Function<Solved, R> keeper,
            Function<ImageFrame, R> unreadable) {
        // The catalogue takes as long to read as the time scales and the first picture.
        CompletableFuture<StarSolver> solver = CompletableFuture.supplyAsync(() -> new StarSolver(read.stars()));
        Map<Unsolved, Integer> failures = new ConcurrentSkipListMap<>();
        AllCores.Work<ImageFrame, R> work = (listed, index, warn) -> {
            Times times = pictures.times();
            Picture picture = ImageFile.read(listed.file());
            ImageFrame frame = datedIfPossible(listed, times, warn);
            StarHints hints = hints(frame, picture, keepsLenses);
            StarField field = StarField.of(picture);
            Identification identification = solver.join().solve(field, hints);
            if (identification instanceof Unsolved reason) {
                failures.merge(reason, 1, Integer::sum);
            }
            return keeper.apply(new Solved(index + 1, frame, picture, field, identification));
        };
        List<R> kept = pictures.map("Solving", frames, work, unreadable);
        failures.forEach((reason, count) ->
                read.warn(count + " of " + frames.size() + " not solved (" + reason + "): " + advice(reason)));
        return kept;
    }

    /** The stars need no time, but for their proper motions. */
    private static ImageFrame datedIfPossible(ImageFrame frame, Times times, Consumer<String> warn) {
        try {
            return frame.dated(times, warn);
        } catch (InputException e) {
            warn.accept(e.getMessage() + "; the picture is solved without its time");
            return frame;
        }
    }

    private static String advice(Unsolved reason) {
        return switch (reason) {
            case FEW_POINTS -> "six or seven stars are needed, light on a dark sky, and no trails or rings over 30 px";
            case FEW_CATALOGUE_STARS -> "so narrow a field needs " + Remedy.FAINTER_STARS;
            case NARROW_FIELD ->
                "so narrow a field needs " + Remedy.ROUGH_POINTING + ", and most likely " + Remedy.FAINTER_STARS;
            case NO_MATCH ->
                "no match is beyond doubt; there may be no stars, or they may be trails or rings over 30 px; else "
                        + Remedy.FIELD + ", or " + Remedy.ROUGH_POINTING + ", if given";
        };
    }

    private StarHints hints(ImageFrame frame, Picture picture, boolean keepsLenses) {
        StarHints hints = frame.hints(picture);
        Double field = frame.optics().field();
        if (!keepsLenses && frame.optics().lens() != null) {
            hints = hints.withField(Math.min(frame.cameraOf(picture).field(), StarHints.WIDEST_FIELD));
        }
        return near == null ? hints : hints.near(near, NEAR + (field == null ? 0 : field / 2));
    }
}
