package org.planetfix.report.flight;

import static org.orekit.utils.Constants.ARC_SECONDS_TO_RADIANS;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.planetfix.estimation.EstimatedError;
import org.planetfix.estimation.Verdict;
import org.planetfix.estimation.errors.ErrorFamilies;
import org.planetfix.report.page.Json;
import org.planetfix.report.page.Page;
import org.planetfix.report.page.Report;
import org.planetfix.report.page.Table;
import org.planetfix.report.page.Words;

/** The errors that were estimated with the orbit, each with its σ, in the units that people use. */
final class EstimatedErrors {

    private static final int MOST_IN_WORDS = 8;
    private static final int MOST_EPHEMERIS_ROWS = 6;

    private final List<EstimatedError> errors;

    EstimatedErrors(Verdict verdict) {
        errors = verdict.errors().stream().map(EstimatedErrors::converted).toList();
    }

    private static EstimatedError converted(EstimatedError error) {
        return switch (error.unit()) {
            case "rad" -> in(error, "arcsec", ARC_SECONDS_TO_RADIANS);
            case "m" -> in(error, "km", 1e3);
            case "" -> in(error, "%", 0.01);
            default -> error;
        };
    }

    private static EstimatedError in(EstimatedError error, String unit, double size) {
        return new EstimatedError(error.name(), error.value() / size, error.sigma() / size, unit);
    }

    /** Every flight has these, three for each body, and they seldom matter. */
    private static boolean isOfAnEphemeris(EstimatedError error) {
        return error.name().contains(ErrorFamilies.EPHEMERIS.label());
    }

    private List<EstimatedError> chief() {
        return errors.stream().filter(error -> !isOfAnEphemeris(error)).toList();
    }

    private static String quantity(double value, EstimatedError of) {
        return Words.number(value) + (of.unit().equals("%") ? "" : " ") + of.unit();
    }

    void addTo(Report report) {
        addKeys(report, "direction bias in azimuth", "azimuth_bias", "_arcsec");
        addKeys(report, "direction bias in elevation", "elevation_bias", "_arcsec");
        addKeys(report, "diameter scale error", "diameter_scale", "_percent");
        report.put(
                "estimated_errors", errors.stream().map(EstimatedErrors::json).toList());
        List<String> said = chief().stream()
                .limit(MOST_IN_WORDS)
                .map(error -> error.name() + " " + Words.number(error.value()) + " ± " + quantity(error.sigma(), error))
                .toList();
        int more = chief().size() - said.size();
        if (!said.isEmpty()) {
            report.say("Estimated with the orbit: " + String.join("; ", said)
                    + (more > 0 ? "; and " + more + " more." : "."));
        }
    }

    /** A few errors have keys of their own too. */
    private void addKeys(Report report, String name, String key, String unit) {
        errors.stream()
                .filter(error -> error.name().equals(name))
                .forEach(error -> report.put(key + unit, error.value()).put(key + "_sigma" + unit, error.sigma()));
    }

    private static Json json(EstimatedError error) {
        return Json.of("name", error.name())
                .with("value", error.value())
                .with("sigma", error.sigma())
                .with("unit", error.unit());
    }

    /** An error of which nothing was learnt is zero but for rounding. */
    private static double shown(EstimatedError error) {
        return Math.abs(error.value()) < 1e-6 * error.sigma() ? 0 : error.value();
    }

    void draw(Page page) {
        if (errors.isEmpty()) {
            return;
        }
        Stream<EstimatedError> ephemerides = errors.stream()
                .filter(EstimatedErrors::isOfAnEphemeris)
                .sorted(Comparator.comparingDouble(error -> -Math.abs(error.value()) / error.sigma()))
                .limit(MOST_EPHEMERIS_ROWS);
        List<EstimatedError> rows = Stream.concat(chief().stream(), ephemerides).toList();
        page.section("Estimated errors")
                .text("These were estimated with the orbit, and their uncertainty is in its σ. The values are those at"
                        + " the last sighting."
                        + (rows.size() < errors.size()
                                ? " Of the ephemeris errors, only the most significant are here; summary.json has all."
                                : ""))
                .table(new Table<>(rows)
                        .column("Error", EstimatedError::name)
                        .column("Estimate", error -> quantity(shown(error), error))
                        .column("1σ", error -> quantity(error.sigma(), error)));
    }
}
