package org.planetfix.report.simulation;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.Verdict;
import org.planetfix.report.page.Advice;
import org.planetfix.report.page.Remark;
import org.planetfix.report.page.Words;
import org.planetfix.simulation.Ending;
import org.planetfix.simulation.RunResult;
import org.planetfix.simulation.Shortfall;
import org.planetfix.simulation.sensor.PictureStatus;
import org.planetfix.sky.SolarSystem;

/** What to know of a simulated flight, with advice in the keys of a scenario. */
public final class FlightRemarks {

    private FlightRemarks() {}

    public static List<Remark> of(RunResult result, SolarSystem sky) {
        List<Remark> remarks = new ArrayList<>();
        int pictures = result.pictures();
        for (PictureStatus status : PictureStatus.values()) {
            int count = result.count(status);
            // A few pictures lost to slews are the usual thing.
            if (status != PictureStatus.SEEN && count > (status == PictureStatus.SLEWING ? pictures / 4 : 0)) {
                String inSome = "In " + Words.count(count) + " of " + Words.count(pictures, "picture") + " ";
                remarks.add(lost(status, inSome, result.lostSince(), sky));
            }
        }
        if (result.ending() == Ending.OFF_COURSE) {
            remarks.add(new Remark(
                    "off-course",
                    true,
                    "The guidance failed, and " + result.failure().orElseThrow() + "."));
        }
        Shortfall shortfall = result.shortfall();
        if (shortfall != null) {
            remarks.add(new Remark(
                    "out-of-view", false, inWords(shortfall, result.count(PictureStatus.SEEN) > 0 ? "worst" : "best")));
        }
        Verdict verdict = result.verdict();
        if (verdict == null) {
            remarks.add(new Remark(
                    "no-sighting", true, "No picture gave a sighting, so the filter has only its first guess."));
        } else {
            verdict.findings().forEach(finding -> remarks.add(Remark.of(finding, Advice.Reader.SCENARIO)));
        }
        return remarks;
    }

    /** A key is suggested only where a small change of it would help. */
    private static String inWords(Shortfall least, String moment) {
        List<String> failures = new ArrayList<>();
        List<String> changes = new ArrayList<>();
        if (least.angleShort() > 0) {
            failures.add(Words.angle(least.sunAngle()) + " from the Sun, " + Words.angle(least.angleShort())
                    + " short of the limit of " + Words.angle(least.sunExclusion()));
            changes.add(
                    "pointing.sun_exclusion to " + Math.max(0, (int) Math.toDegrees(least.sunAngle()) - 1) + " deg");
        }
        if (least.magnitudesShort() > 0) {
            failures.add(Words.format(
                    "of magnitude %.1f, fainter by %.1f than the limit of %.1f",
                    least.magnitude(), least.magnitudesShort(), least.faintest()));
            changes.add(Words.format(
                    "pointing.faintest_magnitude, and any camera.faintest_magnitude, to %.1f",
                    least.magnitude() + 0.2));
        }
        return "When nothing could be seen, " + least.body() + " came nearest to being usable: at " + moment
                + " it was "
                + String.join(", and ", failures) + ". "
                + (least.isClose()
                        ? "If the camera allows it, set " + String.join(", and ", changes) + "."
                        : "That is far, so look for other candidates or other dates.");
    }

    private static Remark lost(PictureStatus status, String inSome, @Nullable AbsoluteDate lostSince, SolarSystem sky) {
        return switch (status) {
            case MISSED ->
                new Remark(
                        "planet-missed",
                        lostSince != null,
                        inSome + "the planet was missed: the estimate was so poor that the camera had to search for it."
                                + (lostSince == null
                                        ? ""
                                        : " Nothing was seen from " + Words.date(lostSince, sky) + " on.")
                                + " A wider field (camera.focal_length) or a better first_guess would help.");
            case NO_TARGET -> new Remark("no-target", false, inSome + "there was no usable planet.");
            case SLEWING ->
                new Remark(
                        "slewing",
                        false,
                        inSome
                                + "the spacecraft was still turning; see sensor.max_rate, pointing.dwell and the wheels' limits.");
            case NEAR_SUN ->
                new Remark("near-sun", false, inSome + "the planet was within pointing.sun_exclusion of the Sun.");
            case NIGHT_SIDE -> new Remark("night-side", false, inSome + "the target showed only its night side.");
            case HIDDEN -> new Remark("hidden", false, inSome + "the target was behind another body.");
            case TOO_FAINT -> new Remark("too-faint", false, inSome + "the target was too faint for the camera.");
            case WHEELS_FULL ->
                new Remark(
                        "wheels-full",
                        true,
                        inSome + "the camera could not be pointed: light pressure had filled the wheels"
                                + (lostSince == null ? "" : " by " + Words.date(lostSince, sky))
                                + ". Set spacecraft.unload_at.");
            case NO_STARS ->
                new Remark(
                        "no-stars",
                        false,
                        inSome
                                + "the stars could not be identified; see sensor.images.star_electrons and the camera's field.");
            default -> new Remark("unmeasured", false, inSome + "the planet was in view, but could not be measured.");
        };
    }
}
