package org.planetfix.report.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.planetfix.Fixtures.SKY;
import static org.planetfix.Fixtures.utc;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planetfix.report.page.Plot.Style;

class PageTest {

    private static final String MARKUP = "</script><script>throw new Error('ran')</script><img src=x>\"&%s<!--";

    @TempDir
    Path folder;

    private static Trace wave() {
        Trace wave = new Trace();
        for (int i = 0; i < 50; i++) {
            wave.add(1.6e9 + 3600 * i, 2 + Math.sin(i / 5.0));
        }
        return wave;
    }

    private List<String> faults(String html, int width) throws Exception {
        return Browser.faults(Files.writeString(folder.resolve("report.html"), html), width);
    }

    @Test
    void everyStyleDrawsAndMarkupInAnyTextStaysText() throws Exception {
        Page page = new Report(MARKUP, MARKUP)
                .say(MARKUP)
                .say(MARKUP)
                .add(new Remark("kind", true, MARKUP))
                .page()
                .figures(new Page.Figure(MARKUP, MARKUP, MARKUP))
                .section(MARKUP)
                .text(MARKUP)
                .table(new Table<>(List.of(MARKUP)).column(MARKUP, cell -> cell))
                .list(List.of(List.of(MARKUP, MARKUP)));
        for (Style style : Style.values()) {
            page.plots(
                    Plot.overTime(style.name(), MARKUP)
                            .add(MARKUP, style, wave())
                            .level(MARKUP, 2)
                            .caption(MARKUP),
                    Plot.against(MARKUP, MARKUP, "km").logarithmic().add("Mars", style, new Trace().add(1, 1)));
        }
        assertThat(page.html()).doesNotContain("<img src=x>").contains("&lt;img src=x&gt;&quot;&amp;%s");
        assertThat(faults(page.html(), 500)).isEmpty();
    }

    @Test
    void aDateAtTheRightEdgeAndALongNumberAreWhole() throws Exception {
        double midnight = Instant.parse("2020-08-20T00:00:00Z").getEpochSecond();
        Trace trace = new Trace().add(midnight - 86_400, -8e6).add(midnight - 1200, 8e6);
        String html = new Page("Labels", "")
                .plots(Plot.overTime("Edges", "km").add("Mars", Style.LINE, trace))
                .html();
        assertThat(faults(html, 1280)).isEmpty();
    }

    @Test
    void theBrowserCatchesAScriptErrorAndAnEmptyPlot() throws Exception {
        Trace unplottable = new Trace().add(1.6e9, -1);
        String html = new Page("Faulty", "")
                .plots(
                        Plot.overTime("Full", "km").add("Mars", Style.LINE, wave()),
                        Plot.overTime("Blank", "km")
                                .logarithmic()
                                .level("A level", 1)
                                .add("Mars", Style.DOTS, unplottable))
                .html()
                .replace("</body>", "<script>missing()</script></body>");
        assertThat(faults(html, 1280))
                .containsExactly("script error: Uncaught ReferenceError: missing is not defined", "empty plot: Blank");
    }

    @Test
    void thinningKeepsEverySpikeAndTheOrder() {
        Random random = new Random(1);
        Trace trace = new Trace();
        for (int i = 0; i < 1_000_003; i++) {
            trace.add(i, i % 9973 == 0 ? (i % 2 == 0 ? 50 : -50) : random.nextGaussian());
        }
        assertThat(trace.size()).isBetween(2048, 4096);
        trace.shrinkTo(1000);
        assertThat(trace.xs()).hasSizeBetween(500, 1000).isSorted().doesNotHaveDuplicates();
        for (int i = 0; i < 1_000_003; i += 9973) {
            assertThat(trace.xs()).contains(i);
        }
    }

    @ParameterizedTest
    @CsvSource({"2021-02-07T01:58:20", "2016-12-31T23:59:59", "2017-01-01T00:00:00", "1990-01-01T00:00:00"})
    void plotsCountTimeAsABrowserDoes(String time) {
        assertThat(Plot.time(utc(time + ".5"), SKY))
                .isEqualTo(Instant.parse(time + "Z").getEpochSecond() + 0.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0       | 0 m
            0.05123 | 0.0512 m
            1000    | 1.00 km
            1437e3  | 1,440 km
            999.7e3 | 1,000 km
            2.2e9   | 2.20 million km
            """)
    void lengthsAreSaidToThreeDigits(double metres, String said) {
        assertThat(Words.length(metres)).isEqualTo(said);
    }
}
