package org.planetfix.files.sightings;

import static org.orekit.files.ccsds.ndm.tdm.ObservationType.ANGLE_1;
import static org.orekit.files.ccsds.ndm.tdm.ObservationType.ANGLE_2;
import static org.orekit.files.ccsds.ndm.tdm.ObservationType.CLOCK_BIAS;
import static org.orekit.files.ccsds.ndm.tdm.ObservationType.CLOCK_DRIFT;
import static org.orekit.time.AbsoluteDate.FUTURE_INFINITY;
import static org.planetfix.files.InputException.quote;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.files.ccsds.definitions.FrameFacade;
import org.orekit.files.ccsds.ndm.ParserBuilder;
import org.orekit.files.ccsds.ndm.tdm.AngleType;
import org.orekit.files.ccsds.ndm.tdm.CorrectionApplied;
import org.orekit.files.ccsds.ndm.tdm.IntegrationReference;
import org.orekit.files.ccsds.ndm.tdm.Observation;
import org.orekit.files.ccsds.ndm.tdm.ObservationType;
import org.orekit.files.ccsds.ndm.tdm.TdmMetadata;
import org.orekit.files.ccsds.ndm.tdm.TimetagReference;
import org.orekit.files.ccsds.ndm.tdm.TrackingMode;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.planetfix.files.InputException;
import org.planetfix.files.Remedy;
import org.planetfix.files.ccsds.CcsdsReader;
import org.planetfix.files.ccsds.CentreAndAxes;
import org.planetfix.files.ccsds.FrameNames;
import org.planetfix.files.ccsds.TdmFile;
import org.planetfix.files.text.BodyNames;
import org.planetfix.files.text.Keyword;
import org.planetfix.files.text.RepeatedWarning;
import org.planetfix.files.text.TextFile;
import org.planetfix.files.text.Times;
import org.planetfix.measurements.Sighting;
import org.planetfix.measurements.Sighting.Direction;
import org.planetfix.sky.Body;
import org.planetfix.sky.LightModel;
import org.planetfix.sky.SolarSystem;

/** Sightings from the right ascensions and declinations of a CCSDS Tracking Data Message. */
final class TdmReader {

    private final TextFile text;
    private final SolarSystem sky;
    private final Consumer<String> warn;
    private final CcsdsReader ccsds;
    private final Times times;

    TdmReader(TextFile text, SolarSystem sky, Consumer<String> warn) {
        this.text = text;
        this.sky = sky;
        this.warn = warn;
        this.ccsds = new CcsdsReader(text, sky.context());
        this.times = Times.of(sky);
    }

    /** The numbers of the participants that the light leaves and reaches. */
    private record Link(int source, int receiver) {}

    void read(Sigmas sigmas, SoleObserver observer, Consumer<Sighting> sightings) {
        RepeatedWarning withoutAngles = new RepeatedWarning();
        Set<String> receivers = new HashSet<>();
        var segments = ccsds.parse(ParserBuilder::buildTdmParser).getSegments();
        for (int i = 0; i < segments.size(); i++) {
            TdmMetadata metadata = segments.get(i).getMetadata();
            List<Observation> data = segments.get(i).getData().getObservations();
            if (data.stream().noneMatch(o -> o.getType() == ANGLE_1 || o.getType() == ANGLE_2)) {
                withoutAngles.add(
                        () -> quote(String.join(", ", metadata.getParticipants().values())));
                continue;
            }
            String receiver =
                    metadata.getParticipants().getOrDefault(link(metadata).receiver(), "");
            // A name is free text, so two may mean one spacecraft. Our own files do not know theirs.
            if (receivers.add(receiver) && !receiver.equals(TdmFile.OBSERVER)) {
                observer.conflict(text.path(), receiver).ifPresent(cause -> warn.accept(text.path() + ": " + cause));
            }
            read(metadata, light(metadata, ccsds.comments(i)), data, sigmas, sightings);
        }
        segments.forEach(
                segment -> checkClocks(segment.getMetadata(), segment.getData().getObservations(), receivers));
        withoutAngles.report(warn, text.path() + ": segments with no angles are skipped");
        if (ccsds.has("DATA_QUALITY", "DEGRADED")) {
            warn.accept(text.path() + ": some of its DATA_QUALITY is DEGRADED, and is used like the rest");
        }
    }

    /** Which of two clocks tagged the pictures, and which is right, is not for a reader to guess. */
    private void checkClocks(TdmMetadata metadata, List<Observation> data, Set<String> receivers) {
        Optional<ObservationType> offset = data.stream()
                .filter(o -> (o.getType() == CLOCK_BIAS || o.getType() == CLOCK_DRIFT) && o.getMeasurement() != 0)
                .map(Observation::getType)
                .findFirst();
        if (offset.isEmpty()) {
            return;
        }
        String clocks = String.join(", ", metadata.getParticipants().values());
        if (receivers.stream()
                .anyMatch(name -> clocks.toUpperCase(Locale.ROOT).contains(name.toUpperCase(Locale.ROOT)))) {
            throw ccsds.error(
                    offset.get().name(),
                    "",
                    offset.get() + " says that the observer's clock is off; correct the angles' times, and remove it");
        }
        warn.accept(text.path() + ": the " + offset.get() + " of " + quote(clocks)
                + " is not applied to the angles' times");
    }

    private void read(
            TdmMetadata metadata,
            @Nullable LightModel light,
            List<Observation> data,
            Sigmas sigmas,
            Consumer<Sighting> sightings) {
        Link link = link(metadata);
        String name = metadata.getParticipants().getOrDefault(link.source(), "");
        Body body = body(name)
                .orElseThrow(() -> ccsds.error(
                        "PARTICIPANT_" + link.source(), name, "the tracked participant " + BodyNames.unknown(name)));
        Frame axes = axes(metadata);
        double sigma = InputException.within(text.path(), () -> sigmas.ofDirection(Double.NaN));
        boolean correct = needsCorrection(metadata);
        // The signal is tagged this much after it reached the camera.
        double delay = metadata.getReceiveDelays().getOrDefault(link.receiver(), 0.0);
        double toMiddle = toMiddleOfExposure(metadata) - delay;
        List<Observation> ascensions = inOrder(data, ANGLE_1);
        List<Observation> declinations = inOrder(data, ANGLE_2);
        for (int i = 0; i < Math.max(ascensions.size(), declinations.size()); i++) {
            AbsoluteDate tag = sharedTime(ascensions, declinations, i);
            Direction seen;
            try {
                seen = Plausible.direction(
                        ascensions.get(i).getMeasurement() + (correct ? metadata.getCorrectionAngle1() : 0),
                        declinations.get(i).getMeasurement() + (correct ? metadata.getCorrectionAngle2() : 0),
                        sigma);
            } catch (InputException e) {
                throw new InputException(text.path(), "at " + times.format(tag) + " UTC, " + e.getMessage());
            }
            AbsoluteDate date = tag.shiftedBy(toMiddle);
            sightings.accept(new Sighting(date, body, inIcrf(seen, axes, date), null, light, null));
        }
    }

    private static Direction inIcrf(Direction seen, Frame axes, AbsoluteDate date) {
        if (axes.equals(CentreAndAxes.ICRF)) {
            return seen;
        }
        Vector3D turned = axes.getStaticTransformTo(CentreAndAxes.ICRF, date).transformVector(seen.unitVector());
        return Direction.of(turned, seen.sigma());
    }

    /** Between two participants, many files get the path's order wrong. */
    private Link link(TdmMetadata metadata) {
        Map<Integer, String> participants = metadata.getParticipants();
        int[] path = metadata.getPath();
        Link stated = path == null || path.length < 2
                ? new Link(Math.min(2, participants.size()), 1)
                : new Link(path[path.length - 2], path[path.length - 1]);
        // A spacecraft may well share an asteroid's name, as Psyche does.
        String first = participants.getOrDefault(1, "");
        String second = participants.getOrDefault(2, "");
        boolean reversed = stated.source() == 1
                && participants.size() == 2
                && BodyNames.planet(first).isEmpty()
                && (BodyNames.planet(second).isPresent()
                        || (body(first).isEmpty() && body(second).isPresent()));
        return reversed ? new Link(2, 1) : stated;
    }

    private Optional<Body> body(String name) {
        return BodyNames.body(name, sky);
    }

    /** Whether the corrections in the metadata are left for the reader to add. */
    private boolean needsCorrection(TdmMetadata metadata) {
        boolean aberration =
                metadata.getCorrectionAberrationYearly() != 0 || metadata.getCorrectionAberrationDiurnal() != 0;
        if (metadata.getCorrectionsApplied() == null
                && (aberration || metadata.getCorrectionAngle1() != 0 || metadata.getCorrectionAngle2() != 0)) {
            throw new InputException(
                    text.path(), "a segment has corrections to its angles, and needs CORRECTIONS_APPLIED = YES or NO");
        }
        return metadata.getCorrectionsApplied() == CorrectionApplied.NO;
    }

    /** A yearly aberration that is stated tells whether the angles still hold it. Our own files have a comment. */
    private @Nullable LightModel light(TdmMetadata metadata, List<String> comments) {
        boolean unapplied = needsCorrection(metadata);
        if (metadata.getCorrectionAberrationYearly() != 0) {
            if (unapplied) {
                warn.accept(text.path() + ": the angles still hold the aberration, so they are taken as apparent");
            }
            return unapplied ? LightModel.APPARENT : LightModel.ASTROMETRIC;
        }
        if (unapplied && metadata.getCorrectionAberrationDiurnal() != 0) {
            warn.accept(text.path() + ": CORRECTION_ABERRATION_DIURNAL is not applied; if the angles hold all the"
                    + " aberration, " + Remedy.APPARENT_LIGHT);
        }
        return comments.stream()
                .filter(comment -> comment.startsWith(TdmFile.LIGHT_COMMENT))
                .findFirst()
                .map(comment -> comment.substring(TdmFile.LIGHT_COMMENT.length()))
                .map(name -> InputException.within(
                        text.path() + ": the light", () -> Keyword.constant(name, LightModel.class)))
                .orElse(null);
    }

    private Frame axes(TdmMetadata metadata) {
        if (metadata.getAngleType() != AngleType.RADEC) {
            throw ccsds.error(
                    "ANGLE_TYPE",
                    String.valueOf(metadata.getAngleType()),
                    "ANGLE_TYPE must be RADEC: other angles are those of a ground station");
        }
        if (metadata.getTimetagRef() == TimetagReference.TRANSMIT) {
            throw ccsds.error("TIMETAG_REF", "TRANSMIT", "TIMETAG_REF must be RECEIVE: the time of the picture");
        }
        if (metadata.getMode() == TrackingMode.SINGLE_DIFF) {
            throw ccsds.error("MODE", "SINGLE_DIFF", "MODE must be SEQUENTIAL: differences of angles are not read");
        }
        FrameFacade frame = metadata.getReferenceFrame();
        if (frame == null) {
            throw new InputException(text.path(), "the angles have no REFERENCE_FRAME; add one, such as ICRF");
        }
        return FrameNames.axes(frame, null, sky.context())
                .orElseThrow(() -> FrameNames.unknown("REFERENCE_FRAME", frame, ccsds));
    }

    private static double toMiddleOfExposure(TdmMetadata metadata) {
        IntegrationReference tagged = metadata.getIntegrationRef();
        double half = metadata.getIntegrationInterval() / 2;
        return tagged == IntegrationReference.START ? half : tagged == IntegrationReference.END ? -half : 0;
    }

    private static List<Observation> inOrder(List<Observation> angles, ObservationType type) {
        return angles.stream()
                .filter(angle -> angle.getType() == type)
                .sorted(Comparator.comparing(Observation::getEpoch))
                .toList();
    }

    private AbsoluteDate sharedTime(List<Observation> ascensions, List<Observation> declinations, int index) {
        AbsoluteDate first = index < ascensions.size() ? ascensions.get(index).getEpoch() : FUTURE_INFINITY;
        AbsoluteDate second =
                index < declinations.size() ? declinations.get(index).getEpoch() : FUTURE_INFINITY;
        if (!first.equals(second)) {
            String lone =
                    first.isBefore(second) ? "ANGLE_1 at " + times.format(first) : "ANGLE_2 at " + times.format(second);
            throw new InputException(text.path(), "the " + lone + " UTC lacks its other angle");
        }
        return first;
    }
}
