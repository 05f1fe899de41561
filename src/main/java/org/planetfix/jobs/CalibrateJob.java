package org.planetfix.jobs;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.planetfix.camera.Distortion;
import org.planetfix.estimation.NavigationException;
import org.planetfix.files.InputException;
import org.planetfix.files.Output;
import org.planetfix.files.Readers;
import org.planetfix.files.frames.ImageFrame;
import org.planetfix.files.stars.LensFile;
import org.planetfix.report.lens.LensReport;
import org.planetfix.report.page.Report;
import org.planetfix.stars.LensCalibration;
import org.planetfix.stars.PlateSolution;

/** Fits one lens to the stars in pictures from one camera. */
public final class CalibrateJob {

    /** All their stars are held at once. A lens gains nothing from more. */
    private static final int MOST_PICTURES = 1000;

    private record Found(ImageFrame frame, PlateSolution solution) {

        String describe() {
            return String.format(
                    Locale.ROOT,
                    "%s has %d × %d pixels across %.3g°%s",
                    frame.file(),
                    solution.camera().width(),
                    solution.camera().height(),
                    Math.toDegrees(solution.field()),
                    solution.mirrored() ? ", mirrored" : "");
        }
    }

    private final SolveJob stars;
    private final Readers read;
    private Distortion.@Nullable Model model;

    /** For the pictures of a job that says how to search them. */
    public CalibrateJob(SolveJob stars) {
        this.stars = stars;
        this.read = stars.pictures.read;
    }

    /** Fits this model of a lens. By default that is Brown and Conrady's, unless a fisheye fits clearly better. */
    public CalibrateJob model(Distortion.@Nullable Model lens) {
        model = lens;
        return this;
    }

    /**
     * Writes the calibration in OpenCV's YAML, and beside it a page that plots the residuals: for {@code lens.yml},
     * {@code lens-residuals.html}.
     *
     * @throws NavigationException if no picture was solved
     */
    public Result run(Path file) {
        List<ImageFrame> frames = stars.pictures.frames(stars.pictures.files);
        if (frames.size() > MOST_PICTURES) {
            throw new InputException(frames.size() + " pictures are more than the limit of " + MOST_PICTURES);
        }
        Path page =
                file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("(\\.[^.]*)?$", "-residuals.html"));
        Output lensFile = Output.to(file, read).by("calibrate").check();
        Output pageFile = Output.to(page, read).by("calibrate").check();
        List<Found> found = stars.solve(frames, false, CalibrateJob::found, frame -> List.<Found>of()).stream()
                .flatMap(List::stream)
                .toList();
        if (found.isEmpty()) {
            throw new NavigationException("no picture was solved, so no lens is written");
        }
        requireOneCamera(found);
        List<PlateSolution> solutions = found.stream().map(Found::solution).toList();
        LensCalibration calibration =
                model == null ? LensCalibration.of(solutions) : LensCalibration.of(solutions, model);
        List<String> names = found.stream().map(one -> one.frame().name()).toList();
        Report report = new LensReport(calibration, names).write();
        pageFile.text(out -> out.write(report.page().html()));
        lensFile.text(out -> LensFile.write(out, calibration));
        return new Result(report, page, null);
    }

    private static List<Found> found(SolveJob.Solved solved) {
        return solved.identification() instanceof PlateSolution solution
                ? List.of(new Found(solved.frame(), solution))
                : List.of();
    }

    private static void requireOneCamera(List<Found> found) {
        for (Found other : found) {
            if (!LensCalibration.shareALens(found.get(0).solution(), other.solution())) {
                throw new InputException(
                        "one lens cannot fit these pictures: " + found.get(0).describe() + ", and " + other.describe());
            }
        }
    }
}
