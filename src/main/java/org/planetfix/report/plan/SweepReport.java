package org.planetfix.report.plan;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.planetfix.files.table.CsvWriter;
import org.planetfix.report.flight.Rtn;
import org.planetfix.report.page.Page;
import org.planetfix.report.page.Plot;
import org.planetfix.report.page.Plot.Style;
import org.planetfix.report.page.Remark;
import org.planetfix.report.page.Report;
import org.planetfix.report.page.Table;
import org.planetfix.report.page.Trace;
import org.planetfix.report.page.Words;

/** The figures of each setting of a sweep, in its order: {@code sweep.csv}, and their plots. */
public record SweepReport(Sweep sweep, List<Row> rows) {

    private static final String OWN = "final_position_sigma_km";
    private static final String TRUE = "final_position_true_sigma_km";
    private static final String B_PLANE = "arrival.true_semi_major_sigma_km";
    private static final String DELIVERY = "guidance.delivery_rms_km";
    private static final String MEAN_DELTA_V = "guidance.delta_v_mean_m_s";
    private static final String HIGH_DELTA_V = "guidance.delta_v_99_m_s";

    /** A column of the report's table, which shows a figure of the summary if any setting has it. */
    private record Column(String heading, String key, DoubleFunction<String> words) {}

    private static final List<Column> COLUMNS = List.of(
            new Column("Position σ", OWN, SweepReport::kilometres),
            new Column("True position σ", TRUE, SweepReport::kilometres),
            new Column("True velocity σ", "final_velocity_true_sigma_m_s", Words::speed),
            new Column("True σ on the B-plane", B_PLANE, SweepReport::kilometres),
            new Column("Delivery, RMS", DELIVERY, SweepReport::kilometres),
            new Column("Δv, mean", MEAN_DELTA_V, Words::speed),
            new Column("Δv, 99%", HIGH_DELTA_V, Words::speed),
            new Column("Sightings", "sightings", count -> Words.count((long) count)));

    private static final Set<String> NOT_IN_THE_TABLE = Set.of("bodies", "filter_error_budget");

    /** What came of one setting: the summary's figures by column, and the kinds of its findings. */
    public record Row(List<String> setting, Map<String, Double> figures, boolean trusted, String findings) {

        public static Row of(List<String> setting, Report report) {
            Map<String, Double> figures = new LinkedHashMap<>();
            flatten("", report.summary(), figures);
            String kinds = report.remarks().stream().map(Remark::kind).collect(Collectors.joining(" "));
            return new Row(setting, figures, report.trusted(), kinds);
        }

        public static Row brokenOff(List<String> setting, String why) {
            Remark remark = new Remark("broke-off", true, "The flight broke off: " + why + ".");
            return new Row(setting, Map.of(), false, remark.kind());
        }

        private static void flatten(String prefix, Map<?, ?> json, Map<String, Double> figures) {
            json.forEach((key, value) -> {
                if (value instanceof Number number) {
                    figures.put(prefix + key, number.doubleValue());
                } else if (value instanceof double[] byAxis) {
                    IntStream.range(0, 3).forEach(i -> figures.put(prefix + key + "." + Rtn.AXES.get(i), byAxis[i]));
                } else if (value instanceof List<?> items && key.equals("corrections")) {
                    IntStream.range(0, items.size())
                            .forEach(i ->
                                    flatten(prefix + key + "." + (i + 1) + ".", (Map<?, ?>) items.get(i), figures));
                } else if (value instanceof Map<?, ?> inner && !NOT_IN_THE_TABLE.contains(key.toString())) {
                    flatten(prefix + key + ".", inner, figures);
                }
            });
        }

        double get(String column) {
            return figures.getOrDefault(column, Double.NaN);
        }
    }

    public void writeCsv(Writer out) throws IOException {
        // A setting that failed lacks most figures, so the fullest row sets the order.
        List<String> columns = rows.stream()
                .sorted(Comparator.comparingInt(row -> -row.figures.size()))
                .flatMap(row -> row.figures.keySet().stream())
                .distinct()
                .toList();
        List<String> header = new ArrayList<>();
        sweep.axes().forEach(axis -> header.add(axis.key()));
        header.addAll(columns);
        CsvWriter csv = new CsvWriter(out, String.join(",", header), "trusted", "findings");
        for (Row row : rows) {
            row.setting.forEach(csv::text);
            columns.forEach(column -> csv.significant(row.get(column), 7));
            csv.text(Boolean.toString(row.trusted)).text(row.findings).endRow();
        }
    }

    /** A line or two for the terminal and the report. */
    private String inWords() {
        long failed = rows.stream().filter(row -> !row.trusted).count();
        return (range("the true position σ", TRUE, SweepReport::kilometres)
                        + range("the RMS delivery", DELIVERY, SweepReport::kilometres)
                        + range("the Δv of 99% of flights", HIGH_DELTA_V, Words::speed)
                        + (failed == 0
                                ? ""
                                : Words.count(failed) + " of " + Words.count(rows.size(), "setting") + " failed."))
                .strip();
    }

    private String range(String what, String key, DoubleFunction<String> words) {
        List<String> ranked = rows.stream()
                .filter(row -> row.trusted && Double.isFinite(row.get(key)))
                .sorted(Comparator.comparingDouble(row -> row.get(key)))
                .map(row -> words.apply(row.get(key)) + " (" + sweep.describe(row.setting, -1) + ")")
                .toList();
        return ranked.isEmpty()
                ? ""
                : "Over the sweep, " + what + " goes from " + ranked.get(0) + " to " + ranked.get(ranked.size() - 1)
                        + ". ";
    }

    private static String kilometres(double kilometres) {
        return Words.length(1e3 * kilometres);
    }

    public void addTo(Report report) {
        report.say(inWords()).draw(this::draw);
    }

    private void draw(Page page) {
        Table<Row> table = new Table<>(rows);
        IntStream.range(0, sweep.axes().size())
                .forEach(i -> table.column(sweep.axes().get(i).key(), row -> row.setting.get(i)));
        for (Column column : COLUMNS) {
            if (rows.stream().anyMatch(row -> row.figures.containsKey(column.key))) {
                table.column(column.heading, row -> Words.orDash(row.get(column.key), column.words));
            }
        }
        Plot delivery = plot("Delivery: the RMS miss on the B-plane", "km").logarithmic();
        Plot deltaV = plot("Δv of all corrections", "m/s")
                .caption("Dots on solid lines are the Δv that serves 99% of flights, and dashed lines the mean.");
        page.section("Sweep")
                .text(inWords() + " The other sections are of the " + (sweep.compares() ? "first " : "")
                        + "scenario, without the sweep's changes.")
                .plots(
                        sigmas("Final position σ", "km", OWN, TRUE),
                        sigmas("Final velocity σ", "m/s", "final_velocity_sigma_m_s", "final_velocity_true_sigma_m_s"),
                        sigmas("Longest 1σ semi-axis on the B-plane", "km", "arrival.semi_major_sigma_km", B_PLANE),
                        draw(delivery, "RMS miss", DELIVERY, true),
                        draw(draw(deltaV, "Mean", MEAN_DELTA_V, false), "99%", HIGH_DELTA_V, true))
                .table(table.column("Findings", Row::findings));
    }

    private Plot sigmas(String title, String unit, String own, String real) {
        return draw(draw(plot(title, unit).logarithmic(), "The filter's own σ", own, false), "True σ", real, true)
                .caption("Dots on solid lines are the true σ, and dashed lines the filter's own.");
    }

    /** The index of the axis that runs along the plots: the first key, or else the scenarios. */
    private int along() {
        return sweep.compares() && sweep.axes().size() > 1 ? 1 : 0;
    }

    private Plot plot(String title, String unit) {
        Sweep.Axis axis = sweep.axes().get(along());
        return Plot.against(axis.key(), title, unit)
                .withColumns(axis.values().stream()
                        .map(value -> sweep.label(along(), value))
                        .toList());
    }

    /** Adds a figure, with a line for each setting of the other axes. Where there are none, the line has the name. */
    private Plot draw(Plot plot, String name, String key, boolean solid) {
        Map<String, Trace> lines = new LinkedHashMap<>();
        List<String> values = sweep.axes().get(along()).values();
        for (Row row : rows) {
            String line = row.setting.size() == 1 ? name : sweep.describe(row.setting, along());
            lines.computeIfAbsent(line, first -> new Trace())
                    .add(values.indexOf(row.setting.get(along())), row.trusted ? row.get(key) : Double.NaN);
        }
        List<Style> styles = solid ? List.of(Style.DOTS, Style.LINE) : List.of(Style.DASHED);
        lines.forEach((line, trace) -> styles.forEach(style -> plot.add(line, style, trace)));
        return plot;
    }
}
