package org.planetfix.report.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.planetfix.report.Page;
import org.planetfix.report.Remark;

/**
 * How a simulation ended, in three forms.
 *
 * @param lines for the terminal
 * @param summary the content of {@code summary.json}, to which more may be added
 * @param page the report, to which more may be added
 */
public record Results(boolean trusted, List<String> lines, Map<String, Object> summary, Page page) {

    /** Whether the filter had a sighting to work with. */
    public boolean hasEstimates() {
        return summary.containsKey("final_position_sigma_km");
    }

    /** Results that start from a verdict alone. */
    static Results of(Page page, String headline, List<String> sentences, List<Remark> remarks) {
        List<String> lines = new ArrayList<>(List.of(headline));
        remarks.stream().filter(Remark::grave).forEach(remark -> lines.add("  ! " + remark.text()));
        sentences.forEach(sentence -> lines.add("  " + sentence));
        remarks.stream().filter(remark -> !remark.grave()).forEach(remark -> lines.add("  Note: " + remark.text()));
        boolean trusted = remarks.stream().noneMatch(Remark::grave);
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("trusted", trusted);
        summary.put("verdict", headline);
        summary.put(
                "findings",
                remarks.stream()
                        .sorted(Comparator.comparing(remark -> !remark.grave()))
                        .map(remark -> new TreeMap<>(
                                Map.of("kind", remark.kind(), "grave", remark.grave(), "text", remark.text())))
                        .toList());
        return new Results(trusted, lines, summary, page.verdict(headline, sentences, remarks));
    }
}
