package org.planetfix.report.pictures;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.orekit.time.AbsoluteDate;
import org.planetfix.files.table.CsvWriter;
import org.planetfix.files.text.Times;
import org.planetfix.report.page.Page;
import org.planetfix.report.page.Report;
import org.planetfix.report.page.Table;
import org.planetfix.report.page.Words;

/** What became of every picture of a flight, as a table and as a section of its report. */
public record PictureReport(List<PictureOutcome> outcomes, Times times) {

    /** A report lists no more pictures than this. */
    private static final int MOST_ROWS = 40;

    /** How many pictures had each status. */
    private Map<String, Long> counts() {
        return outcomes.stream().collect(groupingBy(PictureOutcome::status, TreeMap::new, counting()));
    }

    /** Such as "1 no-match, 5 ok". */
    public String tally() {
        return counts().entrySet().stream()
                .map(count -> Words.count(count.getValue()) + " " + count.getKey())
                .collect(joining(", "));
    }

    public void writeCsv(Writer out) throws IOException {
        CsvWriter csv = new CsvWriter(out, "file,time_utc,status,stars_matched,residual_px,seen,unseen");
        for (PictureOutcome outcome : outcomes) {
            AbsoluteDate date = outcome.frame().date();
            csv.text(outcome.frame().name());
            (date == null ? csv.empty() : csv.time(date, times))
                    .text(outcome.status())
                    .fixed(outcome.stars() == 0 ? Double.NaN : outcome.stars(), 0)
                    .fixed(outcome.residual(), 3)
                    .text(outcome.seenNames())
                    .text(outcome.unseenNames())
                    .endRow();
        }
    }

    /** Adds nothing for a flight with no picture. */
    public void addTo(Report report) {
        if (!outcomes.isEmpty()) {
            report.put("pictures", counts()).draw(this::draw);
        }
    }

    private void draw(Page page) {
        boolean all = outcomes.size() <= MOST_ROWS;
        List<PictureOutcome> rows = outcomes.stream()
                .sorted(Comparator.comparing(outcome -> !all && outcome.status().equals(PictureOutcome.OK)))
                .limit(MOST_ROWS)
                .toList();
        page.section("Pictures")
                .text(Words.count(outcomes.size(), "picture") + ": " + tally()
                        + ". The sightings are in sightings.csv, and"
                        + " pictures.csv says what became of each picture."
                        + (all ? "" : " The table here shows " + MOST_ROWS + ", first those that gave nothing."))
                .table(new Table<>(rows)
                        .column("Picture", row -> row.frame().name())
                        .column("Status", PictureOutcome::status)
                        .column(
                                "Stars",
                                row -> row.stars() == 0
                                        ? ""
                                        : row.stars() + ", to " + Words.number(row.residual()) + " px")
                        .column("Seen", PictureOutcome::seenNames)
                        .column("In the frame, but not seen", PictureOutcome::unseenNames));
        List<Page.Image> images = outcomes.stream()
                .map(PictureOutcome::marked)
                .filter(Objects::nonNull)
                .toList();
        if (!images.isEmpty()) {
            page.text(
                            "Identified stars are ringed in blue, other clear points in orange, and planets in red. A fitted limb is dashed.")
                    .images(images);
        }
    }
}
