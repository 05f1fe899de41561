package org.planetfix.report.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.orekit.orbits.Orbit;
import org.planetfix.estimation.Estimate;
import org.planetfix.planning.Forecast;
import org.planetfix.report.flight.Rtn;
import org.planetfix.report.page.Json;
import org.planetfix.report.page.Page;
import org.planetfix.report.page.Plot;
import org.planetfix.report.page.Plot.Style;
import org.planetfix.report.page.Remark;
import org.planetfix.report.page.Report;
import org.planetfix.report.page.Table;
import org.planetfix.report.page.Trace;
import org.planetfix.report.page.Words;
import org.planetfix.sky.Centre;
import org.planetfix.sky.SolarSystem;

/** How large the errors of a flight will be, by the filter's account and in truth, and where they come from. */
final class BudgetReport {

    private static final int POSITION = 0;
    private static final int VELOCITY = 3;

    /** A source with less than this share of every final variance is left off the page. */
    private static final double NEGLIGIBLE = 1e-6;

    /** A source with this share of the position's variance is named in the conclusion. */
    private static final double NOTABLE = 0.05;

    /** The true σ over the filter's, from which the filter misleads. */
    private static final double OVERCONFIDENT = 1.2;

    private static final RealMatrix NOTHING = MatrixUtils.createRealMatrix(6, 6);

    private final List<Forecast> forecasts;
    private final SolarSystem sky;
    private final Forecast last;
    private final Estimate claimed;
    private final Estimate real;

    /** Those that are not negligible, the largest in truth first. */
    private final List<Source> sources;

    /** A source's part of one covariance. */
    private record Contribution(RealMatrix covariance, Estimate whole) {

        /** It is negative for an error of fixed value that cancels another. */
        double variance(int block) {
            return trace(covariance, block);
        }

        double sigma(int block) {
            return Math.copySign(Math.sqrt(Math.abs(variance(block))), variance(block));
        }

        double share(int block) {
            return variance(block) / trace(whole.covariance(), block);
        }

        String percent(int block) {
            return Words.format("%.1f%%", 100 * variance(block) / trace(whole.covariance(), block));
        }

        Json json() {
            return Json.of("position_variance_km2", variance(POSITION) / 1e6)
                    .with("velocity_variance_m2_s2", variance(VELOCITY))
                    .with("position_share", share(POSITION));
        }
    }

    /** A source's parts of the true covariance and of the filter's own, and the true position σ without it, in m. */
    private record Source(String name, Contribution real, Contribution own, double without) {

        /** The share of the true position σ that would go with it. */
        double saving() {
            return 1 - without / real.whole.positionSigma();
        }

        boolean matters() {
            double inTruth = Math.abs(real.share(POSITION)) + Math.abs(real.share(VELOCITY));
            return inTruth + own.share(POSITION) + Math.abs(saving()) > NEGLIGIBLE;
        }
    }

    BudgetReport(List<Forecast> forecasts, SolarSystem sky) {
        this.forecasts = forecasts;
        this.sky = sky;
        this.last = forecasts.get(forecasts.size() - 1);
        this.claimed = last.estimate();
        this.real = last.trueEstimate();
        Map<String, RealMatrix> inTruth = last.trueBudget();
        Map<String, RealMatrix> own = last.budget();
        this.sources = Stream.concat(inTruth.keySet().stream(), own.keySet().stream())
                .distinct()
                .map(name -> new Source(
                        name,
                        new Contribution(inTruth.getOrDefault(name, NOTHING), real),
                        new Contribution(own.getOrDefault(name, NOTHING), claimed),
                        last.without(name).positionSigma()))
                .filter(Source::matters)
                .sorted(Comparator.comparingDouble(source -> -source.real.share(POSITION)))
                .toList();
    }

    private static double trace(RealMatrix covariance, int block) {
        return covariance.getSubMatrix(block, block + 2, block, block + 2).getTrace();
    }

    void addTo(Report report) {
        report.say("The true σ is " + Words.length(real.positionSigma()) + " and " + Words.speed(real.velocitySigma())
                + ".");
        Predicate<Source> large = source -> source.real.share(POSITION) >= NOTABLE;
        listed(large, source -> source.name + " (" + Math.round(100 * source.real.share(POSITION)) + "%)")
                .ifPresent(list -> report.say("The position's variance comes from " + list + "."));
        // White noise and the first guess can be made smaller, but a lasting error may really be calibrated away.
        Predicate<Source> costly = source -> !source.name.matches(".*(noise|guess)") && source.saving() >= NOTABLE;
        listed(costly.and(large.negate()), source -> Words.length(source.without) + " without the " + source.name)
                .ifPresent(list -> report.say("A small share can still be costly: the true σ would be " + list + "."));
        listed(source -> source.own.share(POSITION) >= NOTABLE && source.real.variance(POSITION) == 0, Source::name)
                .ifPresent(
                        list -> report.say("The filter also allows for " + list + ", of which this truth has none."));
        double ratio = Math.max(
                real.positionSigma() / claimed.positionSigma(), real.velocitySigma() / claimed.velocitySigma());
        if (ratio > OVERCONFIDENT) {
            report.add(new Remark(
                    "overconfident",
                    false,
                    "The true σ is " + Words.number(ratio) + " times the filter's own, because the truth has"
                            + " errors that the filter is not told of. The filter.* keys tell it. In flight it often"
                            + " notices a large random one by itself, unless filter.size_errors is false, and then does"
                            + " better than this."));
        }
        addKeys(report);
        report.draw(this::drawAccuracy).draw(this::drawBudget);
    }

    private Optional<String> listed(Predicate<Source> which, Function<Source, String> words) {
        List<String> said = sources.stream().filter(which).map(words).toList();
        return said.isEmpty() ? Optional.empty() : Optional.of(Words.list(said));
    }

    private void addKeys(Report report) {
        report.put("final_position_sigma_km", claimed.positionSigma() / 1e3)
                .put("final_velocity_sigma_m_s", claimed.velocitySigma())
                .put("final_position_true_sigma_km", real.positionSigma() / 1e3)
                .put("final_velocity_true_sigma_m_s", real.velocitySigma());
        Rtn.sigmas(claimed).addTo(report, "final", "sigma");
        Rtn.sigmas(real).addTo(report, "final", "true_sigma");
        Json inTruth = new Json();
        last.trueBudget().forEach((name, part) -> {
            Estimate without = last.without(name);
            Json json = new Contribution(part, real)
                    .json()
                    .with("position_sigma_without_km", without.positionSigma() / 1e3)
                    .with("velocity_sigma_without_m_s", without.velocitySigma());
            inTruth.put(key(name), json);
        });
        Json own = new Json();
        last.budget().forEach((name, part) -> own.put(key(name), new Contribution(part, claimed).json()));
        report.put("error_budget", inTruth).put("filter_error_budget", own);
    }

    private static String key(String source) {
        return source.toLowerCase(Locale.ROOT).replaceAll("\\W+", "_");
    }

    private void drawAccuracy(Page page) {
        List<Estimate> inTruth = forecasts.stream().map(Forecast::trueEstimate).toList();
        page.section("Accuracy")
                .text("σ is the root of the covariance's trace, here just after each sighting. The filter's own is what"
                        + " it will report. The true σ is the RMS error that many simulated runs would show.")
                .plots(
                        sigmas("Position σ", "km", inTruth, estimate -> estimate.positionSigma() / 1e3),
                        sigmas("Velocity σ", "m/s", inTruth, Estimate::velocitySigma));
        Centre centre = claimed.centre(sky);
        Orbit axes = claimed.about(centre).orbit();
        Rtn.tabulate(
                page,
                centre,
                List.of(Map.entry("σ", Rtn.sigmas(claimed, axes)), Map.entry("true σ", Rtn.sigmas(real, axes))));
    }

    private Plot sigmas(String title, String unit, List<Estimate> inTruth, ToDoubleFunction<Estimate> sigma) {
        List<Estimate> own = forecasts.stream().map(Forecast::estimate).toList();
        return Plot.overTime(title, unit)
                .logarithmic()
                .add("The filter's own", Style.AREA, Trace.overTime(own, sky, sigma))
                .add("True", Style.DASHED, Trace.overTime(inTruth, sky, sigma));
    }

    private void drawBudget(Page page) {
        Plot parts = Plot.overTime("What each source adds to the true position σ", "km")
                .logarithmic()
                .caption(
                        "The squares add up to the square of the true σ. Parts under a thousandth of it are not drawn.");
        List<Trace> traces = Stream.generate(Trace::new).limit(sources.size()).toList();
        for (Forecast forecast : forecasts) {
            Map<String, RealMatrix> budget = forecast.trueBudget();
            double least = 1e-3 * forecast.trueEstimate().positionSigma();
            for (int i = 0; i < sources.size(); i++) {
                double part = Math.sqrt(trace(budget.getOrDefault(sources.get(i).name, NOTHING), POSITION));
                traces.get(i).add(Plot.time(forecast.getDate(), sky), part > least ? part / 1e3 : Double.NaN);
            }
        }
        IntStream.range(0, sources.size()).forEach(i -> parts.add(sources.get(i).name, Style.LINE, traces.get(i)));
        List<Source> rows = new ArrayList<>(sources);
        rows.add(new Source(
                "all",
                new Contribution(real.covariance(), real),
                new Contribution(claimed.covariance(), claimed),
                Double.NaN));
        page.section("Error budget")
                .text("Where the final variance comes from. A source's σ is what would be left if it were the only one"
                        + " and the filter were unchanged. Two errors of fixed value that cancel have opposite"
                        + " signs. The σ without it is that of a filter that need not allow for it, which gains"
                        + " even where it estimates the error well.")
                .table(new Table<>(rows)
                        .column("Source", Source::name)
                        .column("Position", row -> Words.length(row.real.sigma(POSITION)))
                        .column("Share", row -> row.real.percent(POSITION))
                        .column("True σ without it", BudgetReport::without)
                        .column("Velocity", row -> Words.speed(row.real.sigma(VELOCITY)))
                        .column("Share", row -> row.real.percent(VELOCITY))
                        .column("Position, as the filter has it", row -> Words.length(row.own.sigma(POSITION)))
                        .column("Share", row -> row.own.percent(POSITION)))
                .plots(parts);
    }

    private static String without(Source source) {
        String change = Words.format(" (%+d%%)", Math.round(-100 * source.saving()));
        return Words.orDash(source.without, sigma -> Words.length(sigma) + change);
    }
}
