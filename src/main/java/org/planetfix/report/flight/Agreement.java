package org.planetfix.report.flight;

import java.util.List;
import org.planetfix.estimation.Finding;
import org.planetfix.estimation.Verdict;
import org.planetfix.report.page.Report;
import org.planetfix.report.page.Words;

/** Says how many measurements were rejected, and how well the others agree with their stated noise. */
final class Agreement {

    /** The RMS of fewer innovations than this says little about the noise. */
    private static final int FEW_SIGHTINGS = 10;

    private Agreement() {}

    static void addTo(Report report, Verdict verdict) {
        Verdict.Count directions = verdict.directions();
        Verdict.Count diameters = verdict.diameters();
        boolean anyDiameter = diameters.used() + diameters.rejected() > 0;
        report.say("Of " + rejected(directions, "sighting")
                + (anyDiameter ? "; of " + rejected(diameters, "diameter") : "") + ".");
        if (directions.used() < FEW_SIGHTINGS) {
            report.say("Too few were used to check the residuals against the stated noise.");
            return;
        }
        String ofDiameters = " in direction, and " + Words.number(ratio(diameters)) + " in diameter";
        report.say("The residuals" + (report.trusted() ? " " : " of the sightings used ") + judgement(verdict)
                + " the stated noise: " + Words.number(ratio(directions)) + " times the size expected"
                + (diameters.used() == 0 ? "" : ofDiameters) + ".");
    }

    /** NaN if none was used. */
    static double ratio(Verdict.Count count) {
        return count.used() == 0 ? Double.NaN : count.residualRatio();
    }

    private static String rejected(Verdict.Count count, String thing) {
        return Words.count(count.used() + count.rejected(), thing) + ", "
                + (count.rejected() == 0 ? "none" : Words.count(count.rejected()))
                + (count.rejected() > 1 ? " were" : " was") + " rejected";
    }

    private static String judgement(Verdict verdict) {
        List<Finding.Kind> found =
                verdict.findings().stream().map(Finding::kind).toList();
        if (found.contains(Finding.Kind.NOISE_UNDERSTATED)) {
            return "are larger than";
        }
        if (exceeds(verdict.directions(), 2) || exceeds(verdict.diameters(), 1)) {
            return "are somewhat larger than";
        }
        return found.contains(Finding.Kind.NOISE_OVERSTATED) ? "are smaller than" : "agree with";
    }

    /** Whether the ratio is over 1 by a tenth and beyond chance. The RMS of n unit normals scatters by 1 / √(2n). */
    private static boolean exceeds(Verdict.Count count, int anglesEach) {
        return count.residualRatio() > 1 + Math.max(0.1, 3 / Math.sqrt(2.0 * anglesEach * count.used()));
    }
}
