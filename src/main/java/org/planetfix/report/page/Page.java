package org.planetfix.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.text.StringEscapeUtils;

/** A report: one HTML file that needs nothing else, built from top to bottom. All text given to it stays text. */
public final class Page {

    /**
     * A headline figure.
     *
     * @param value with its unit
     * @param detail a few words more
     */
    public record Figure(String label, String value, String detail) {}

    /** A small picture, as the bytes of a PNG file. */
    @SuppressWarnings("ArrayRecordComponent") // only passed along
    public record Image(byte[] png, String caption) {}

    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/uPlot";
    private static final Pattern OPTION = Pattern.compile("(?<=^| )--[a-z][a-z\\d-]*( auto)?");

    private final String title;
    private final String subtitle;
    private final StringBuilder opening = new StringBuilder();
    private final StringBuilder body = new StringBuilder();
    private final List<String> sections = new ArrayList<>();

    /** A page with nothing on it but its title. */
    public Page(String title, String subtitle) {
        this.title = title;
        this.subtitle = subtitle;
    }

    /** Opens the page with its conclusion. The remarks set the colour, and the grave ones come before all else. */
    Page verdict(String headline, List<String> sentences, List<Remark> remarks) {
        boolean grave = remarks.stream().anyMatch(Remark::grave);
        String tone = grave ? "bad" : remarks.isEmpty() ? "good" : "mixed";
        opening.append("<section id=\"verdict\" class=\"" + tone + "\">" + element("h2", headline));
        String account = element("p", String.join(" ", sentences));
        opening.append(grave ? "" : account);
        for (Remark remark : remarks) {
            opening.append("<p class=\"remark" + (remark.grave() ? " grave" : "") + "\">")
                    .append(OPTION.matcher(escape(remark.text())).replaceAll("<code>$0</code>"))
                    .append("</p>");
        }
        opening.append(grave ? account : "").append("</section>\n");
        return this;
    }

    /** Adds headline figures, side by side. */
    public Page figures(Figure... figures) {
        StringBuilder html = sections.isEmpty() ? opening : body;
        html.append("<dl class=\"figures\">");
        for (Figure figure : figures) {
            html.append("<div>" + element("dt", figure.label))
                    .append("<dd>" + element("b", figure.value) + element("span", figure.detail) + "</dd></div>");
        }
        html.append("</dl>\n");
        return this;
    }

    /** Starts a section, with a link to it near the top of the page. */
    public Page section(String heading) {
        sections.add(heading);
        body.append("<h2 id=\"section-" + sections.size() + "\">" + escape(heading) + "</h2>\n");
        return this;
    }

    public Page text(String paragraph) {
        body.append(element("p", paragraph)).append('\n');
        return this;
    }

    /** Adds plots, two abreast where there is room. One with no points is left out. */
    public Page plots(Plot... plots) {
        body.append("<div class=\"plots\">\n");
        Arrays.stream(plots).filter(plot -> !plot.isEmpty()).forEach(this::plot);
        body.append("</div>\n");
        return this;
    }

    private void plot(Plot plot) {
        body.append("<figure class=\"plot\">" + element("h3", plot.title()))
                .append("<script type=\"application/json\">" + plot.json() + "</script>")
                .append(element("figcaption", plot.caption()) + "</figure>\n");
    }

    public Page table(Table<?> table) {
        return rows(table.rows());
    }

    /** Adds a table with no header, whose rows are each a label and its value. */
    public Page list(List<List<String>> rows) {
        return rows(rows.stream()
                .map(row -> row.stream().map(cell -> element("td", cell)).collect(Collectors.joining())));
    }

    private Page rows(Stream<CharSequence> rows) {
        body.append("<div class=\"table\"><table>");
        rows.forEach(row -> body.append("<tr>" + row + "</tr>\n"));
        body.append("</table></div>\n");
        return this;
    }

    /** Adds small pictures, side by side. */
    public Page images(List<Image> images) {
        body.append("<div class=\"images\">");
        for (Image image : images) {
            body.append("<figure><img alt=\"" + escape(image.caption) + "\" src=\"data:image/png;base64,")
                    .append(Base64.getEncoder().encodeToString(image.png))
                    .append("\">" + element("figcaption", image.caption) + "</figure>\n");
        }
        body.append("</div>\n");
        return this;
    }

    /** The whole file. */
    public String html() {
        StringBuilder links = new StringBuilder();
        for (int i = 1; i <= sections.size(); i++) {
            links.append("<a href=\"#section-" + i + "\">" + escape(sections.get(i - 1)) + "</a>");
        }
        return resource("page.html")
                .formatted(
                        escape(title),
                        escape(subtitle),
                        resource(UPLOT + ".min.css") + resource("page.css"),
                        opening,
                        links,
                        body,
                        resource(UPLOT + ".iife.min.js"),
                        resource("save.js") + resource("plots.js"));
    }

    private static String element(String tag, String text) {
        return "<" + tag + ">" + escape(text) + "</" + tag + ">";
    }

    static String escape(String text) {
        return StringEscapeUtils.escapeXml10(text);
    }

    private static String resource(String name) {
        return Uncheck.get(() -> IOUtils.toString(requireNonNull(Page.class.getResource(name), name), UTF_8));
    }
}
