package org.planetfix.report.lens;

import static org.planetfix.report.page.Words.format;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.linear.RealMatrix;
import org.planetfix.camera.Camera;
import org.planetfix.camera.Distortion;
import org.planetfix.files.frames.LensModels;
import org.planetfix.report.page.Page;
import org.planetfix.report.page.Plot;
import org.planetfix.report.page.Plot.Style;
import org.planetfix.report.page.Remark;
import org.planetfix.report.page.Report;
import org.planetfix.report.page.Scatter;
import org.planetfix.report.page.Table;
import org.planetfix.report.page.Trace;
import org.planetfix.report.page.Words;
import org.planetfix.stars.LensCalibration;
import org.planetfix.stars.PlateSolution;
import org.planetfix.stars.StarMatch;

/** What {@code calibrate} says of a lens, on the terminal and on a page. */
public final class LensReport {

    /** Residuals are averaged in squares, so many along the frame's longer side. */
    private static final int CELLS = 12;

    private record Term(String name, double value, double variance) {}

    private final LensCalibration calibration;
    private final List<String> names;
    private final Camera lens;
    private final PlateSolution first;
    private final List<StarMatch> stars;

    /** The names are those of the calibration's pictures, in its order. */
    public LensReport(LensCalibration calibration, List<String> names) {
        this.calibration = calibration;
        this.names = names;
        this.lens = calibration.camera();
        this.first = calibration.solutions().get(0);
        this.stars = calibration.solutions().stream()
                .flatMap(solution -> solution.matches().stream())
                .toList();
    }

    public Report write() {
        Report report = new Report("Lens calibration", lens.width() + " × " + lens.height() + " px");
        if (first.mirrored()) {
            report.add(new Remark(
                    "mirrored", false, "The pictures are mirrored: the lens is theirs with the rows reversed."));
        }
        double corner = cornerSigma();
        if (!(corner < 1)) {
            String loose = "The stars fix a corner of the frame only to %.1f px. Add pictures with stars there.";
            report.add(new Remark("loose-corner", false, format(loose, corner)));
        }
        return report.say(format(
                        "The lens leaves a residual of %.3f px on %s in %s.",
                        calibration.residual(),
                        Words.count(stars.size(), "star"),
                        Words.count(names.size(), "picture")))
                .say(format(
                        "Its focal length is %.2f px, and its field %.4f° across %d px. Its model is %s.",
                        lens.focalLength(),
                        Math.toDegrees(first.field()),
                        lens.width(),
                        LensModels.name(lens.distortion().model())))
                .draw(this::draw);
    }

    /** In px, at the worst corner. */
    private double cornerSigma() {
        return IntStream.range(0, 4)
                        .mapToDouble(i -> first.sigmaAt((i % 2) * (lens.width() - 1), (i >> 1) * (lens.height() - 1)))
                        .max()
                        .orElseThrow()
                * lens.focalLength();
    }

    private void draw(Page page) {
        List<PlateSolution> solutions = calibration.solutions();
        page.section("Residuals")
                .plots(overTheFrame(), outward())
                .section("Lens")
                .table(new Table<>(terms())
                        .column("Term", Term::name)
                        .column("Value", term -> format("%.6g", term.value))
                        .column("σ", term -> format("%.2g", Math.sqrt(term.variance))))
                .section("Pictures")
                .table(new Table<>(IntStream.range(0, names.size()).boxed().toList())
                        .column("File", names::get)
                        .column(
                                "Stars",
                                i -> String.valueOf(solutions.get(i).matches().size()))
                        .column(
                                "Residual",
                                i -> format("%.3f px", solutions.get(i).residual())));
    }

    private Plot overTheFrame() {
        double side = (double) Math.max(lens.width(), lens.height()) / CELLS;
        Collection<List<StarMatch>> cells = stars.stream()
                .collect(Collectors.groupingBy(
                        star -> CELLS * (int) (star.point().y() / side)
                                + (int) (star.point().x() / side),
                        TreeMap::new,
                        Collectors.toList()))
                .values();
        long gain = Math.max(1, Math.round(side / Math.max(0.01, calibration.residual())));
        Plot plot = Plot.map("Residuals over the frame", "px")
                .withAxes("x", "y")
                .downward()
                .caption("Each line is the mean residual of the stars about its dot, drawn " + gain + " times as long."
                        + " Lines that agree with their neighbours show distortion that the lens lacks.");
        Trace dots = new Trace();
        for (List<StarMatch> cell : cells) {
            Vector2D place = mean(cell, LensReport::place);
            Vector2D end = place.add((double) gain, mean(cell, StarMatch::residual));
            dots.add(place.getX(), place.getY());
            plot.add("Mean residual", Style.FAINT, Trace.through(Stream.of(place, end), 1));
        }
        return plot.add("Stars", Style.DOTS, dots);
    }

    private static Vector2D mean(List<StarMatch> cell, Function<StarMatch, Vector2D> quantity) {
        return cell.stream().map(quantity).reduce(Vector2D.ZERO, Vector2D::add).scalarMultiply(1.0 / cell.size());
    }

    private static Vector2D place(StarMatch star) {
        return new Vector2D(star.point().x(), star.point().y());
    }

    private Plot outward() {
        Vector2D middle = new Vector2D(lens.width() - 1, lens.height() - 1).scalarMultiply(0.5);
        Scatter dots = new Scatter();
        for (StarMatch star : stars) {
            Vector2D radius = place(star).subtract(middle);
            dots.add(radius.getNorm(), star.residual().dotProduct(radius) / radius.getNorm());
        }
        Plot plot = Plot.against("Distance from the middle, px", "Outward residual", "px")
                .caption("Each dot is a star. A wave in this band shows radial distortion that the lens lacks.");
        dots.drawOn(plot, "Stars", 1);
        return plot;
    }

    private List<Term> terms() {
        RealMatrix covariance = first.covariance();
        double logFocal = covariance.getEntry(3, 3) + covariance.getEntry(4, 4);
        double cross = 2 * covariance.getEntry(3, 4);
        Distortion d = lens.distortion();
        List<Term> terms = new ArrayList<>(List.of(
                new Term("fx, px", lens.fx(), lens.fx() * lens.fx() * (logFocal + cross)),
                new Term("fy, px", lens.fy(), lens.fy() * lens.fy() * (logFocal - cross)),
                new Term("cx, px", lens.cx(), covariance.getEntry(5, 5)),
                new Term("cy, px", lens.cy(), covariance.getEntry(6, 6))));
        for (int i = 0; i < d.coefficients().length; i++) {
            terms.add(new Term(d.model().terms().get(i), d.coefficients()[i], covariance.getEntry(7 + i, 7 + i)));
        }
        return terms;
    }
}
