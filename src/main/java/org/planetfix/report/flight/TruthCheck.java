package org.planetfix.report.flight;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.Estimate;
import org.planetfix.files.text.Times;
import org.planetfix.report.arrival.ArrivalReport;
import org.planetfix.report.page.Remark;
import org.planetfix.report.page.Report;
import org.planetfix.report.page.Words;
import org.planetfix.sky.SolarSystem;

/** Holds each estimate against the truth, where there is one, and says whether the covariance told the truth. */
final class TruthCheck {

    /** A burn stays unseen for a while, so a short stretch outside the covariance says nothing against the filter. */
    private static final double NOTABLE_SHARE = 0.05;

    private static final double GRAVE_SHARE = 0.5;

    private final @Nullable KnownTrajectory truth;
    private final SolarSystem sky;
    private long estimates;
    private long checked;
    private long outside;
    private long withinThreeSigma;
    private @Nullable Miss last;
    private boolean coversTheEnd;

    TruthCheck(@Nullable KnownTrajectory truth, SolarSystem sky) {
        this.truth = truth;
        this.sky = sky;
    }

    /** The error of any estimate, which does not count toward the verdict; null where there is no truth. */
    @Nullable
    Miss miss(Estimate estimate) {
        return truth != null && truth.covers().test(estimate.getDate()) ? Miss.of(estimate, truth) : null;
    }

    /** The error of the filter's next estimate; null where there is no truth. */
    @Nullable
    Miss check(Estimate estimate) {
        Miss miss = miss(estimate);
        estimates++;
        coversTheEnd = miss != null;
        if (miss != null) {
            last = miss;
            checked++;
            outside += miss.isClearlyOutside() ? 1 : 0;
            withinThreeSigma += miss.isWithinThreeSigma() ? 1 : 0;
        }
        return miss;
    }

    /** The error at the last sighting. */
    Optional<Miss> atTheEnd() {
        return Optional.ofNullable(coversTheEnd ? last : null);
    }

    /** Adds the true arrival, if the truth covers the end. */
    void addTo(ArrivalReport arrival) {
        atTheEnd()
                .ifPresent(miss ->
                        arrival.addTruth(miss.truth(), requireNonNull(truth).whereabouts()));
    }

    long checked() {
        return checked;
    }

    double shareWithinThreeSigma() {
        return (double) withinThreeSigma / checked;
    }

    /** Tells of the error at the last estimate that the truth covers, if there is one. */
    void addTo(Report report) {
        if (last == null) {
            return;
        }
        AbsoluteDate date = last.estimate().getDate();
        report.say("Against the truth" + (coversTheEnd ? "" : ", last compared at " + Words.date(date, sky))
                + ", the error is "
                + Words.length(last.position()) + " (" + Words.sigmas(last.positionSigmas()) + ") and "
                + Words.speed(last.velocity()) + " (" + Words.sigmas(last.velocitySigmas()) + ").");
        if (!coversTheEnd) {
            report.put("last_compared_time_utc", Times.of(sky).format(date))
                    .put("last_compared_position_sigma_km", last.estimate().positionSigma() / 1e3);
        }
        String when = coversTheEnd ? "final" : "last_compared";
        report.put(when + "_position_error_km", last.position() / 1e3)
                .put(when + "_velocity_error_m_s", last.velocity())
                .put(when + "_nees", last.nees());
        if (coversTheEnd) {
            Rtn.of(last.error(), last.estimate().orbit()).addTo(report, when, "error");
        }
        report.put("estimates_compared", checked).put("fraction_within_3_sigma", shareWithinThreeSigma());
    }

    List<Remark> remarks() {
        List<Remark> remarks = new ArrayList<>();
        if (last != null && last.isClearlyOutside()) {
            remarks.add(new Remark(
                    "truth-outside-covariance",
                    true,
                    "The truth is far outside the covariance: " + sizes(last)
                            + ". Unless the truth is another spacecraft's, a force or a camera error is missing from"
                            + " the filter's models."));
        } else if (last != null && (!last.isWithinThreeSigma() || last.nees() > Miss.UNUSUAL_NEES)) {
            remarks.add(new Remark(
                    "truth-at-edge", false, "The truth is further off than chance makes likely: " + sizes(last) + "."));
        }
        if (last != null && !last.isClearlyOutside() && outside > NOTABLE_SHARE * checked) {
            boolean grave = outside > GRAVE_SHARE * checked;
            remarks.add(new Remark(
                    grave ? "truth-mostly-outside" : "truth-partly-outside",
                    grave,
                    "The truth is far outside the covariance at " + Words.count(outside) + " of "
                            + Words.count(checked, "estimate") + ", though not at the last."));
        }
        if (truth != null && checked < estimates) {
            remarks.add(new Remark(
                    "truth-incomplete",
                    false,
                    "The truth covers only " + Words.count(checked) + " of " + Words.count(estimates, "estimate")
                            + (coversTheEnd ? "" : ", and not the last") + ". It was not extrapolated."));
        }
        return remarks;
    }

    private String sizes(Miss miss) {
        return "at " + Words.date(miss.estimate().getDate(), sky) + " the position is " + Words.length(miss.position())
                + " off (" + Words.sigmas(miss.positionSigmas()) + "), the velocity " + Words.speed(miss.velocity())
                + " (" + Words.sigmas(miss.velocitySigmas()) + "), and the NEES is " + Words.number(miss.nees())
                + " where about 6 is expected";
    }
}
