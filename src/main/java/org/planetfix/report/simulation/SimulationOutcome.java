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
public record SimulationOutcome(boolean trusted, List<String> lines, Map<String, Object> summary, Page page) {

    /** Whether the filter had a sighting to work with. */
    public boolean hasEstimates() {
        return summary.containsKey("final_position_sigma_km");
    }

    /** An outcome that starts from a conclusion alone. */
    static SimulationOutcome of(Page page, Conclusion conclusion) {
        page.verdict(conclusion.headline(), conclusion.sentences(), conclusion.remarks());
        return new SimulationOutcome(conclusion.trusted(), conclusion.lines(), conclusion.summary(), page);
    }
}
