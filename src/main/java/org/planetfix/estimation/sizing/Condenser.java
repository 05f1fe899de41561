package org.planetfix.estimation.sizing;

import static java.util.Objects.requireNonNullElse;
import static org.orekit.utils.Constants.JULIAN_DAY;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.estimation.filter.Edit;
import org.planetfix.estimation.filter.Edit.Gate;
import org.planetfix.estimation.filter.FilterModel;
import org.planetfix.estimation.filter.Observation.Optical;
import org.planetfix.estimation.filter.Observation.Part;
import org.planetfix.estimation.filter.Prediction;
import org.planetfix.estimation.filter.Step;
import org.planetfix.estimation.filter.Tangent;
import org.planetfix.estimation.filter.Tracking;
import org.planetfix.estimation.motion.Cartesian;
import org.planetfix.estimation.motion.Leg;
import org.planetfix.estimation.motion.Matrices;
import org.planetfix.estimation.motion.OffsetResponse;
import org.planetfix.estimation.motion.PacedTask;
import org.planetfix.estimation.motion.PackedMatrix;
import org.planetfix.estimation.sizing.Averager.Sample;
import org.planetfix.measurements.Sighting;
import org.planetfix.sky.Body;
import org.planetfix.sky.LightModel;

/** Condenses a filter's steps, in order. The last stretch is anchored at the last step. */
final class Condenser {
    /** A stretch lasts no longer than this share of the flight so far. */
    private static final double SHARE = 0.02;

    /** Nor than this share of the range over the speed about the centre, in which the geometry changes. */
    private static final double SHARE_OF_A_PASS = 0.1;

    /** Nor than this share of the correlation time of an error that changes. */
    private static final double SHARE_OF_A_CORRELATION = 0.25;

    private static final double LONGEST = JULIAN_DAY / 2;

    /** Up to about so many tracking measurements each have a stretch of their own. More are averaged. */
    private static final int TRACKING_STRETCHES = 256;

    private final FilterModel model;
    private final List<Step> steps;
    private final List<Edit> edits;
    private final IntFunction<Edit.Reference> smoothed;
    private TimeStampedPVCoordinates reference;
    private int anchor = -1;

    /** The edits may differ from the steps' own. The start is the reference at the date before the first step. */
    Condenser(
            FilterModel model,
            List<Step> steps,
            List<Edit> edits,
            IntFunction<Edit.Reference> smoothed,
            TimeStampedPVCoordinates start) {
        this.model = model;
        this.steps = steps;
        this.edits = edits;
        this.smoothed = smoothed;
        this.reference = start;
    }

    List<Stretch> stretches() {
        List<Stretch> stretches = new ArrayList<>();
        int last = steps.size() - 1;
        long together = steps.stream().filter(step -> step.sighting() == null).count() / TRACKING_STRETCHES;
        double flight = steps.get(last).date().durationFrom(model.noise().start());
        for (int first = 0, end; first <= last; first = end) {
            end = endOfStretch(first, Math.min(LONGEST, SHARE * flight), together);
            int middle = (first + end) / 2;
            stretches.add(new Stretch(
                    steps.get(first).date(),
                    coastTo(middle),
                    points(first, end, steps.get(middle).date()),
                    tracking(first, end, middle)));
        }
        if (anchor < last) {
            stretches.add(new Stretch(steps.get(last).date(), coastTo(last), List.of(), List.of()));
        }
        return stretches;
    }

    /** For stretches of at most a time in s, and at most so many tracking measurements beside any other. */
    private int endOfStretch(int first, double share, long mostTracking) {
        Step start = steps.get(first);
        TimeStampedPVCoordinates state = start.state().coordinates();
        double speed = model.sky()
                .centreAt(start.date(), state.getPosition())
                .relative(state)
                .getVelocity()
                .getNorm();
        int end = first + 1;
        int tracking = start.sighting() == null ? 1 : 0;
        while (end < steps.size()) {
            Step step = steps.get(end);
            tracking += step.sighting() == null ? 1 : 0;
            double changing = SHARE_OF_A_CORRELATION
                    * model.errors().shortestCorrelation(step.state().layout());
            double longest = Math.min(Math.min(share, changing), SHARE_OF_A_PASS * step.range() / speed);
            if (tracking > mostTracking
                    || step.duration() > model.errors().sessionGap()
                    || step.date().durationFrom(start.date()) > longest) {
                break;
            }
            end++;
        }
        return end;
    }

    private List<NormalPoint> points(int first, int end, AbsoluteDate date) {
        record Kind(
                Body body,
                Part part,
                boolean hasDiameter,
                @Nullable LightModel light) {}
        Map<Kind, List<Sample>> samples = new LinkedHashMap<>();
        for (int k = first; k < end; k++) {
            for (int i = 0; i < edits.get(k).observations().size(); i++) {
                if (isUsable(k, i) && edits.get(k).observations().get(i) instanceof Optical optical) {
                    Sighting seen = optical.sighting();
                    Kind kind = new Kind(seen.body(), optical.part(), seen.diameter() != null, seen.light());
                    samples.computeIfAbsent(kind, none -> new ArrayList<>()).add(new Sample(seen, smoothed.apply(k)));
                }
            }
        }
        List<NormalPoint> points = new ArrayList<>();
        samples.forEach(
                (kind, own) -> new Averager(model, kind.part, own).at(date).ifPresent(points::add));
        return points;
    }

    private List<Tangent> tracking(int first, int end, int middle) {
        if (steps.subList(first, end).stream().allMatch(step -> step.sighting() != null)) {
            return List.of();
        }
        TrackingAverager averager = new TrackingAverager();
        for (int k = first; k < end; k++) {
            if (k > first) {
                averager.coast(
                        Matrices.orbitBlock(
                                steps.get(k).prediction().transition().orbitRows()),
                        steps.get(k).prediction().leg().noise(edits.get(k).addedDensity()));
            }
            if (k == middle) {
                averager.anchor(orbitAt(k));
            }
            if (isUsable(k, 0) && edits.get(k).observations().get(0) instanceof Tracking measurement) {
                averager.add(
                        measurement.source(),
                        measurement.tangent(model, orbitAt(k)),
                        steps.get(k).isUsed());
                PacedTask.spend(200);
            }
        }
        return averager.means();
    }

    private boolean isUsable(int step, int measurement) {
        return edits.get(step).gates().get(measurement) != Gate.SHUT
                && !steps.get(step).updates().get(measurement).excluded();
    }

    private TimeStampedPVCoordinates orbitAt(int index) {
        return smoothed.apply(index).orbit(steps.get(index).date());
    }

    /** Chains the steps since the last anchor. */
    private Stretch.Coast coastTo(int index) {
        TimeStampedPVCoordinates from = reference;
        RealMatrix transition = PackedMatrix.identity(6);
        RealMatrix noise = new PackedMatrix(6, 6);
        RealMatrix whiteNoise = noise;
        OffsetResponse offsets = null;
        RealVector coasting = Cartesian.vector(from);
        double pause = 0;
        while (anchor < index) {
            Step step = steps.get(++anchor);
            PacedTask.spend(8);
            Prediction prediction = step.prediction();
            PackedMatrix rows = prediction.transition().orbitRows();
            RealMatrix own = Matrices.orbitBlock(rows);
            // The parameters are zero on the reference, and their estimates' pull is in the prediction.
            RealVector offset = prediction.from().mean().mapMultiply(-1);
            for (int i = 0; i < 6; i++) {
                offset.addToEntry(i, coasting.getEntry(i));
            }
            coasting =
                    rows.operate(offset).combineToSelf(1, 1, prediction.mean().getSubVector(0, 6));
            transition = own.multiply(transition);
            Leg leg = prediction.leg();
            noise = Matrices.mapped(own, noise).add(leg.noise(edits.get(anchor).addedDensity()));
            whiteNoise = Matrices.mapped(own, whiteNoise).add(leg.whiteNoise());
            offsets = offsets == null ? leg.offsets() : offsets.then(leg.offsets(), own);
            pause = Math.max(pause, step.duration());
        }
        reference = orbitAt(index);
        return new Stretch.Coast(
                from,
                reference,
                pause,
                transition,
                noise,
                whiteNoise,
                requireNonNullElse(offsets, OffsetResponse.NONE),
                coasting.subtract(Cartesian.vector(reference)));
    }
}
