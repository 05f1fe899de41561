package org.planetfix.report.simulation;

import java.util.List;
import java.util.Map;
import org.planetfix.report.Conclusion;
import org.planetfix.report.Page;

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

    /** Results that start from a conclusion alone. */
    static Results of(Page page, Conclusion conclusion) {
        page.verdict(conclusion.headline(), conclusion.sentences(), conclusion.remarks());
        return new Results(conclusion.trusted(), conclusion.lines(), conclusion.summary(), page);
    }
}
