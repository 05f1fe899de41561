package org.planetfix.report.pictures;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.planetfix.files.frames.ImageFrame;
import org.planetfix.measurements.Sighting;
import org.planetfix.report.page.Page.Image;
import org.planetfix.sighting.Survey;
import org.planetfix.sighting.Survey.Unseen;
import org.planetfix.stars.PlateSolution;
import org.planetfix.stars.Unsolved;

/**
 * What became of one picture. It holds neither pixels nor stars, since a flight may have very many.
 *
 * @param status "ok", or why it gave no sighting
 * @param stars how many gave the attitude; zero if none did
 * @param residual of those, in px
 * @param marked the picture as a PNG with its stars and planets marked, for the few that are shown
 */
public record PictureOutcome(
        ImageFrame frame,
        String status,
        int stars,
        double residual,
        List<Sighting> sightings,
        List<Unseen> unseen,
        @Nullable Image marked) {

    public static final String OK = "ok";
    public static final String UNREADABLE = "unreadable";
    public static final String NO_TIME = "no-time";

    /** A picture that was not searched. */
    public static PictureOutcome failed(ImageFrame frame, String why) {
        return new PictureOutcome(frame, why, 0, Double.NaN, List.of(), List.of(), null);
    }

    public static PictureOutcome of(ImageFrame frame, Survey survey, Function<Survey.Seen, Sighting> finished) {
        if (survey.stars() instanceof Unsolved why) {
            return failed(frame, why.toString());
        }
        List<Sighting> sightings = survey.seen().stream().map(finished).toList();
        String status = survey.seen().isEmpty() ? "no-planet" : OK;
        return survey.stars() instanceof PlateSolution stars
                ? new PictureOutcome(
                        frame, status, stars.matches().size(), stars.residual(), sightings, survey.unseen(), null)
                : new PictureOutcome(frame, status, 0, Double.NaN, sightings, survey.unseen(), null);
    }

    /** This outcome, with its picture to show, in which some other bodies may be marked too. */
    public PictureOutcome showing(byte[] png, List<Survey.Seen> others) {
        String beside = others.stream()
                .sorted(Comparator.comparingDouble(other -> other.pixel().getX()))
                .map(other -> other.sighting().body().name())
                .collect(joining(", ", " Also ringed, from the left: ", "."));
        String caption = frame.name() + ": " + (sightings.isEmpty() ? "no sighting (" + status + ")" : seenNames())
                + "." + (others.isEmpty() ? "" : beside);
        return new PictureOutcome(frame, status, stars, residual, sightings, unseen, new Image(png, caption));
    }

    String seenNames() {
        return sightings.stream().map(sighting -> sighting.body().name()).collect(joining(", "));
    }

    String unseenNames() {
        return unseen.stream()
                .map(body -> body.body().name() + " (" + body.reason() + ")")
                .collect(joining(", "));
    }
}
