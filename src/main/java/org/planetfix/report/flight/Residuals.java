package org.planetfix.report.flight;

import static org.orekit.utils.Constants.ARC_SECONDS_TO_RADIANS;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.stream.Stream;
import org.planetfix.estimation.Residual;
import org.planetfix.estimation.Update;
import org.planetfix.measurements.Sighting;
import org.planetfix.report.page.Json;
import org.planetfix.report.page.Page;
import org.planetfix.report.page.Plot;
import org.planetfix.report.page.Plot.Style;
import org.planetfix.report.page.Scatter;
import org.planetfix.report.page.Table;
import org.planetfix.report.page.Trace;
import org.planetfix.report.page.Words;
import org.planetfix.sky.Body;
import org.planetfix.sky.SolarSystem;

/** The residuals of a flight, by body: their statistics, their plots and the worst outliers. */
final class Residuals {

    private static final int OUTLIERS_LISTED = 10;

    /** Up to so many outliers on a plot are all drawn; beyond, the worst of each stretch. */
    private static final int OUTLIERS_DRAWN = 12_000;

    /** One kind of measurement of one body. A direction adds two angles. */
    private static final class Tally {
        private final Body body;
        private final String kind;
        private final int angles;
        private long used;
        private long rejected;
        private double squares;
        private double statedSquares;
        private double normalisedSquares;

        Tally(Body body, String kind, int angles) {
            this.body = body;
            this.kind = kind;
            this.angles = angles;
        }

        private void add(Residual residual, double stated) {
            if (residual.used()) {
                used++;
                squares += residual.postFit() * residual.postFit();
                statedSquares += stated * stated;
                normalisedSquares += residual.normalised() * residual.normalised();
            } else {
                rejected++;
            }
        }

        /** NaN if none was used. */
        private double rms(double sumOfSquares) {
            return Math.sqrt(sumOfSquares / used);
        }

        private Json json() {
            return Json.of(kind + "s_used", used / angles)
                    .with(kind + "s_rejected", rejected / angles)
                    .with(kind + "_rms_arcsec", rms(squares) / ARC_SECONDS_TO_RADIANS);
        }
    }

    /** All that was seen of one body. */
    static final class OfBody {
        final Trace measuredDiameter = new Trace();
        private final Tally directions;
        private final Tally diameters;
        private final Scatter azimuth = new Scatter();
        private final Scatter elevation = new Scatter();
        private final Scatter diameter = new Scatter();
        private final Scatter normalised = new Scatter();

        OfBody(Body body) {
            directions = new Tally(body, "direction", 2);
            diameters = new Tally(body, "diameter", 1);
        }
    }

    private record Outlier(Sighting sighting, String what, double size, double sigmas) {}

    private final SolarSystem sky;
    private int count;
    private final Map<Body, OfBody> bodies = new LinkedHashMap<>();
    private final Trace rejectedAzimuth = new Trace(OUTLIERS_DRAWN);
    private final Trace rejectedElevation = new Trace(OUTLIERS_DRAWN);
    private final Trace rejectedDiameter = new Trace(OUTLIERS_DRAWN);
    private final Trace rejectedNormalised = new Trace(OUTLIERS_DRAWN);
    private final PriorityQueue<Outlier> worst = new PriorityQueue<>(Comparator.comparingDouble(Outlier::sigmas));

    Residuals(SolarSystem sky) {
        this.sky = sky;
    }

    void add(Update update) {
        count++;
        Sighting sighting = update.sighting();
        OfBody body = bodies.computeIfAbsent(sighting.body(), OfBody::new);
        double time = Plot.time(sighting.date(), sky);
        Residual azimuth = update.azimuth();
        Residual elevation = update.elevation();
        body.directions.add(azimuth, sighting.direction().sigma());
        body.directions.add(elevation, sighting.direction().sigma());
        plot(time, azimuth, body.azimuth, rejectedAzimuth, body);
        plot(time, elevation, body.elevation, rejectedElevation, body);
        if (!update.directionUsed()) {
            double sigmas = Math.max(Math.abs(azimuth.normalised()), Math.abs(elevation.normalised()));
            list(new Outlier(sighting, "direction", Math.hypot(azimuth.innovation(), elevation.innovation()), sigmas));
        }
        Sighting.Diameter measured = sighting.diameter();
        Residual diameter = update.diameter();
        if (measured != null && diameter != null) {
            body.diameters.add(diameter, measured.sigma());
            plot(time, diameter, body.diameter, rejectedDiameter, body);
            if (diameter.used()) {
                body.measuredDiameter.add(time, measured.angle() / ARC_SECONDS_TO_RADIANS);
            } else {
                list(new Outlier(sighting, "diameter", diameter.innovation(), Math.abs(diameter.normalised())));
            }
        }
    }

    private void plot(double time, Residual residual, Scatter used, Trace rejected, OfBody body) {
        double arcseconds = residual.postFit() / ARC_SECONDS_TO_RADIANS;
        if (residual.used()) {
            used.add(time, arcseconds);
            body.normalised.add(count, residual.normalised());
        } else {
            rejected.add(time, arcseconds);
            rejectedNormalised.add(count, residual.normalised());
        }
    }

    private void list(Outlier outlier) {
        worst.add(outlier);
        if (worst.size() > OUTLIERS_LISTED) {
            worst.remove();
        }
    }

    /** In the order in which they were first seen. */
    Map<Body, OfBody> bodies() {
        return bodies;
    }

    List<Plot> plots() {
        return List.of(
                plot(Plot.overTime("Azimuth residuals, on the sky", "arcsec"), body -> body.azimuth, rejectedAzimuth),
                plot(Plot.overTime("Elevation residuals", "arcsec"), body -> body.elevation, rejectedElevation),
                plot(Plot.overTime("Diameter residuals", "arcsec"), body -> body.diameter, rejectedDiameter),
                plot(
                                Plot.against("Sighting number", "Normalised innovations", "σ"),
                                body -> body.normalised,
                                rejectedNormalised)
                        .level("+3σ", 3)
                        .level("−3σ", -3)
                        .caption("Each angle's miss before the update, over the σ that the filter expected."
                                + " All but 0.3% lie within ±3 when the models are true."));
    }

    private Plot plot(Plot plot, Function<OfBody, Scatter> used, Trace rejected) {

        bodies.forEach((body, seen) -> used.apply(seen).drawOn(plot, body.name(), bodies.size()));
        if (rejected.count()
                > bodies.values().stream().map(used).mapToLong(Scatter::count).sum()) {
            plot.fitOutliers();
        }
        return plot.add("Rejected", Style.OUTLIERS, rejected);
    }

    Json json() {
        Json json = new Json();
        bodies.forEach(
                (body, seen) -> json.put(body.name(), seen.directions.json().with(seen.diameters.json())));
        return json;
    }

    Table<?> table() {
        List<Tally> tallies = bodies.values().stream()
                .flatMap(seen -> Stream.of(seen.directions, seen.diameters))
                .filter(tally -> tally.used + tally.rejected > 0)
                .toList();
        return new Table<>(tallies)
                .column("Body", row -> row.body.name())
                .column("Measured", row -> row.kind)
                .column("Used", row -> Words.count(row.used / row.angles))
                .column("Rejected", row -> Words.count(row.rejected / row.angles))
                .column("RMS residual", row -> Words.orDash(row.rms(row.squares), Words::angle))
                .column("Stated σ", row -> Words.orDash(row.rms(row.statedSquares), Words::angle))
                .column("RMS innovation / its σ", row -> Words.orDash(row.rms(row.normalisedSquares), Words::number));
    }

    void listOutliers(Page page) {
        if (worst.isEmpty()) {
            return;
        }
        List<Outlier> rows = worst.stream()
                .sorted(Comparator.comparingDouble(Outlier::sigmas).reversed())
                .toList();
        page.text("The worst of the rejected measurements follow; residuals.csv has them all. On the plots they are"
                        + " crosses, or arrows on the edge where they lie beyond it.")
                .table(new Table<>(rows)
                        .column("Time", row -> Words.date(row.sighting.date(), sky))
                        .column("Body", row -> row.sighting.body().name())
                        .column("Rejected", Outlier::what)
                        .column("Off by", row -> Words.angle(row.size))
                        .column("Innovation", row -> Words.sigmas(row.sigmas)));
    }
}
