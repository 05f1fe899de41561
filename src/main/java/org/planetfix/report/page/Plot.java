package org.planetfix.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.DateComponents;
import org.orekit.time.TimeOffset;
import org.orekit.time.TimeScale;
import org.orekit.utils.Constants;
import org.planetfix.files.text.Keyword;
import org.planetfix.sky.SolarSystem;

/** One zoomable plot of a {@link Page}. A series named for a planet has that planet's colour on every plot. */
public final class Plot {

    /** How a series is drawn. */
    public enum Style {
        /** A line through the points. */
        LINE,
        /** A thin pale line, for one of many. Series of the same name share one entry in the legend. */
        FAINT,
        /** A dashed line, for a bound. */
        DASHED,
        /** The area between zero and the values. */
        AREA,
        /** The area between the values and their negatives. */
        BAND,
        /** A dot at each point. */
        DOTS,
        /** A pale bar between the points of each pair. */
        PERIODS,
        /** A strong, narrower bar between the points of each pair, wide enough to be seen however short. */
        BARS,
        /** A large dot with the series' name beside it. */
        MARKER,
        /** Crosses that do not stretch the axis: those beyond it are drawn as arrows on its edge. */
        OUTLIERS
    }

    /** What the series of one plot may hold together, outliers apart; it keeps a page to a few megabytes. */
    public static final int MOST_POINTS = 12_288;

    /** When a clock on TAI read the start of 1970. Orekit counts from that clock's noon of J2000. */
    private static final AbsoluteDate TAI_1970 =
            new AbsoluteDate(new TimeOffset((DateComponents.JAVA_EPOCH.getJ2000Day() - 0.5) * Constants.JULIAN_DAY));

    private record Series(String name, Style style, Trace trace) {}

    private static final String THINNED =
            "Long series are thinned. Each stretch keeps its extremes, so they look more common than they are.";

    private final String title;
    private final Json options;
    private final List<Series> series = new ArrayList<>();
    private final List<Json> levels = new ArrayList<>();
    private final List<Json> events = new ArrayList<>();
    private String caption = "";

    private Plot(String title, String kind, String xLabel, String unit) {
        this.title = title;
        this.options = Json.of("kind", kind).with("xLabel", xLabel).with("unit", unit);
    }

    /** A plot against the date, whose x values come from {@link #time}. All such plots of a page zoom together. */
    public static Plot overTime(String title, String unit) {
        return new Plot(title, "time", "UTC", unit);
    }

    /** A plot against any other quantity, which the label names with its unit. */
    public static Plot against(String xLabel, String title, String unit) {
        return new Plot(title, "xy", xLabel, unit);
    }

    /** A plot of paths in a plane, to the same scale on both axes. */
    public static Plot map(String title, String unit) {
        return new Plot(title, "map", unit, unit);
    }

    /** The x value of a date: the seconds since 1970 as a browser counts them, with no leap seconds. */
    public static double time(AbsoluteDate date, SolarSystem sky) {
        TimeScale utc = sky.context().getTimeScales().getUTC();
        return date.durationFrom(TAI_1970) + utc.offsetFromTAI(date).toDouble();
    }

    /** Makes the vertical axis logarithmic; values that are not positive are left out. */
    public Plot logarithmic() {
        options.put("log", true);
        return this;
    }

    /** Names the two axes of a map. */
    public Plot withAxes(String horizontal, String vertical) {
        options.put("xLabel", horizontal);
        options.put("yLabel", vertical);
        return this;
    }

    /** Makes the vertical axis grow downward. */
    public Plot downward() {
        options.put("downward", true);
        return this;
    }

    /** Writes these in place of the x values 0, 1, 2 and so on. */
    public Plot withColumns(List<String> names) {
        options.put("columns", names);
        return this;
    }

    /** Writes these in place of the y values 0, 1, 2 and so on, from the top down. */
    public Plot withRows(List<String> names) {
        options.put("rows", names);
        return downward();
    }

    /** Stretches the vertical axis to the outliers, for when they are the rule and their pattern is what matters. */
    public void fitOutliers() {
        options.put("fitOutliers", true);
    }

    /** Sets the sentence or two below the plot that say how to read it. */
    public Plot caption(String text) {
        caption = text;
        return this;
    }

    /** Adds a series, drawn over the earlier ones. An empty one is left out. */
    public Plot add(String name, Style style, Trace trace) {
        if (trace.size() > 0) {
            series.add(new Series(name, style, trace));
        }
        return this;
    }

    /** Adds a {@link Style#MARKER} at one point. */
    public Plot mark(String name, double x, double y) {
        return add(name, Style.MARKER, new Trace().add(x, y));
    }

    /** Adds a named horizontal line. */
    public Plot level(String name, double y) {
        levels.add(Json.of("name", name).with("y", y));
        return this;
    }

    /** Shades a named span of x; a span of no length is a vertical line. */
    public Plot event(String name, double from, double to) {
        events.add(Json.of("from", from).with("name", name).with("to", to));
        return this;
    }

    String title() {
        return title;
    }

    public String caption() {
        shrink();
        boolean thinned = series.stream().anyMatch(s -> s.trace.isThinned());
        return thinned ? (caption + " " + THINNED).strip() : caption;
    }

    public boolean isOverTime() {
        return "time".equals(options.get("kind"));
    }

    boolean isEmpty() {
        return series.isEmpty();
    }

    /** What the page's script draws from. Times count from the first, which makes them short. */
    public String json() {
        shrink();
        boolean timed = isOverTime();
        double origin = timed ? Math.floor(series.get(0).trace.xs()[0]) : 0;
        DoubleUnaryOperator brief = x -> timed ? Math.rint((x - origin) * 1e3) / 1e3 : round(x);
        return new Json()
                .with(options)
                .with("origin", origin)
                .with("levels", levels)
                .with("events", events)
                .with("series", series.stream().map(s -> json(s, brief)).toList())
                .forScript();
    }

    private static Json json(Series series, DoubleUnaryOperator x) {
        return Json.of("name", series.name)
                .with("style", Keyword.of(series.style))
                .with("x", Arrays.stream(series.trace.xs()).map(x).toArray())
                .with("y", Arrays.stream(series.trace.ys()).map(Plot::round).toArray());
    }

    /** To seven significant digits, and quickly, since there are very many. */
    private static double round(double value) {
        if (!(Math.abs(value) > 1e-200 && Math.abs(value) < 1e200)) {
            return value;
        }
        int decimals = 6 - (int) Math.floor(Math.log10(Math.abs(value)));
        double scale = Math.pow(10, Math.abs(decimals));
        return decimals >= 0 ? Math.rint(value * scale) / scale : Math.rint(value / scale) * scale;
    }

    private void shrink() {
        List<Trace> traces = series.stream()
                .filter(s -> s.style != Style.OUTLIERS)
                .map(Series::trace)
                .toList();
        if (traces.stream().mapToInt(Trace::size).sum() > MOST_POINTS) {
            traces.forEach(trace -> trace.shrinkTo(MOST_POINTS / traces.size()));
        }
    }
}
