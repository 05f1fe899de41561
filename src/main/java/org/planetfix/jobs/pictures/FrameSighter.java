package org.planetfix.jobs.pictures;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.planetfix.camera.Camera;
import org.planetfix.camera.Disc;
import org.planetfix.camera.Picture;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Navigation;
import org.planetfix.files.InputException;
import org.planetfix.files.frames.FrameErrors;
import org.planetfix.files.frames.ImageFrame;
import org.planetfix.files.images.ImageFile;
import org.planetfix.files.images.Png;
import org.planetfix.files.stars.StarOverlay;
import org.planetfix.measurements.Provenance;
import org.planetfix.measurements.Sighting;
import org.planetfix.report.pictures.PictureOutcome;
import org.planetfix.sighting.Shot;
import org.planetfix.sighting.SightingFinder;
import org.planetfix.sighting.Survey;
import org.planetfix.stars.Identification;
import org.planetfix.stars.PlateSolution;
import org.planetfix.stars.StarField;
import org.planetfix.stars.Unsolved;

/**
 * Reads one dated frame and finds its sightings.
 *
 * @param navigation gives the sky, and the light of an attitude whose frame states none
 * @param sigmaAttitude in rad, likewise
 */
record FrameSighter(
        SightingFinder finder,
        FrameFigures figures,
        Navigation navigation,
        @Nullable Double sigmaAttitude) {

    /** A picture that cannot be read has an outcome like any other, and a warning. */
    PictureOutcome sight(ImageFrame frame, Estimate belief, boolean shown, Consumer<String> warn) {
        try {
            Picture picture = read(frame, frame.file());
            Survey survey = finder.find(shot(frame, picture, belief), belief);
            PictureOutcome outcome = PictureOutcome.of(frame, survey, seen -> withErrors(seen, frame, picture, survey));
            return shown ? outcome.showing(marked(picture, survey), survey.others()) : outcome;
        } catch (InputException e) {
            warn.accept(String.valueOf(e.getMessage()));
            return PictureOutcome.failed(frame, PictureOutcome.UNREADABLE);
        }
    }

    private Sighting withErrors(Survey.Seen seen, ImageFrame frame, Picture picture, Survey survey) {
        Sighting plain = seen.sighting();
        Camera camera = frame.cameraOf(picture);
        Vector3D sight = camera.lineOfSight(seen.pixel().getX(), seen.pixel().getY());
        Double roll = plain.roll();
        Provenance.Lighting lighting = roll != null && frame.hasAttitude() && survey.brightest() instanceof Disc disc
                ? FrameErrors.lighting(picture, camera, disc, roll)
                : null;
        return new Sighting(
                plain.date(),
                plain.body(),
                FrameErrors.widened(plain.direction(), frame, sight),
                plain.diameter(),
                plain.light(),
                roll,
                FrameErrors.of(frame, sight, sigmaAttitude, lighting));
    }

    /** A given attitude is that of the upright picture. Stars tell by themselves which way up it is. */
    private static Picture read(ImageFrame frame, Path file) {
        Picture picture = ImageFile.read(file);
        return frame.hasAttitude() && frame.optics().isMirrored() ? picture.withRowsReversed() : picture;
    }

    private Shot shot(ImageFrame frame, Picture picture, Estimate belief) {
        Shot shot = Shot.of(picture, requireNonNull(frame.date())).withHints(frame.hints(picture));
        ImageFrame.Pointing pointing = frame.pointing();
        if (pointing != null && frame.hasAttitude()) {
            shot = shot.withAttitude(
                    frame.cameraOf(picture, belief.orbit().getVelocity()),
                    pointing.attitude(),
                    pointing.sigmaOr(sigmaAttitude),
                    requireNonNullElse(pointing.light(), navigation.light()));
        }
        Path shortFile = frame.shortFile();
        if (shortFile != null) {
            Picture exposure = read(frame, shortFile);
            if (exposure.width() != picture.width() || exposure.height() != picture.height()) {
                throw new InputException(shortFile, "is not of the size of " + frame.name());
            }
            shot = shot.withShortExposure(exposure);
        }
        Rotation axes = frame.placement().axes();
        shot = axes == null ? shot : shot.withBodyAxes(axes);
        return figures.body(frame, navigation.sky()).map(shot::aimedAt).orElse(shot);
    }

    private static byte[] marked(Picture picture, Survey survey) {
        Identification stars = survey.stars();
        if (stars == null && survey.brightest() instanceof Disc disc) {
            return Png.closeUp(picture, disc);
        }
        if (stars instanceof PlateSolution solution
                && survey.seen().stream().anyMatch(seen -> StarOverlay.showsLimb(seen, picture))) {
            return StarOverlay.photograph(
                    picture,
                    solution,
                    Stream.concat(survey.seen().stream(), survey.others().stream())
                            .toList());
        }
        return StarOverlay.png(
                picture,
                StarField.of(picture),
                requireNonNullElse(stars, Unsolved.NO_MATCH),
                survey.seen().stream().map(Survey.Seen::pixel).toList());
    }
}
