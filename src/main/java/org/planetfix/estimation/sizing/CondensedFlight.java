package org.planetfix.estimation.sizing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.estimation.errors.ErrorFamily;
import org.planetfix.estimation.errors.ErrorModel;
import org.planetfix.estimation.errors.FlightScale;
import org.planetfix.estimation.errors.Layout.Block;
import org.planetfix.estimation.filter.AugmentedState;
import org.planetfix.estimation.filter.Edit;
import org.planetfix.estimation.filter.FilterModel;
import org.planetfix.estimation.filter.Observation.Part;
import org.planetfix.estimation.filter.Step;

/**
 * A flight as a linear problem in normal points. That is small, so it can be kept while the sightings themselves are
 * committed, and be {@linkplain #replay replayed} under hundreds of models of the errors in the time of one run of the
 * filter.
 */
public final class CondensedFlight {

    /**
     * All that a condensed flight holds, as plain data.
     *
     * @param origin the state before the first stretch: the first guess, or the end of a past that has been folded
     * @param rivalOrigins what that state is under each rival of the error bound, by its name; empty at the first guess
     */
    public record Data(AugmentedState origin, Map<String, AugmentedState> rivalOrigins, List<Stretch> stretches) {}

    private final FilterModel model;
    private final AugmentedState origin;
    private final Map<String, AugmentedState> rivalOrigins;
    private final List<LinearStretch> stretches;

    /** A flight of no measurements yet, from the orbit of a state and what that knows of the bodies. */
    public CondensedFlight(FilterModel model, AugmentedState origin) {
        this(model, origin.keeping(Block::isOfABody), Map.of(), List.of());
    }

    private CondensedFlight(
            FilterModel model,
            AugmentedState origin,
            Map<String, AugmentedState> rivalOrigins,
            List<LinearStretch> stretches) {
        this.model = model;
        this.origin = origin;
        this.rivalOrigins = rivalOrigins;
        this.stretches = stretches;
    }

    public static CondensedFlight of(FilterModel model, Data data) {
        return new CondensedFlight(model, data.origin, data.rivalOrigins, List.of()).then(model, data.stretches);
    }

    public Data data() {
        return new Data(
                origin,
                rivalOrigins,
                stretches.stream().map(LinearStretch::stretch).toList());
    }

    /**
     * This flight and the steps that follow it.
     *
     * @param edits of those steps, which may differ from what the filter was told
     * @param smoothed the best state at each step
     */
    public CondensedFlight then(
            FilterModel latest, List<Step> steps, List<Edit> edits, IntFunction<Edit.Reference> smoothed) {
        return then(latest, new Condenser(latest, steps, edits, smoothed, end()).stretches());
    }

    private CondensedFlight then(FilterModel latest, List<Stretch> more) {
        List<LinearStretch> longer = new ArrayList<>(stretches);
        more.forEach(stretch -> longer.add(new LinearStretch(latest, stretch)));
        return new CondensedFlight(latest, origin, rivalOrigins, longer);
    }

    /**
     * This flight with its stretches folded into its origin, so that its size stays bounded. They can then be weighed
     * no more, but the bound keeps what each usual error would have done to them.
     */
    public CondensedFlight folded(ErrorModel errors, ErrorModel stated) {
        Map<String, AugmentedState> ends = new LinkedHashMap<>();
        Rival.all(errors, stated, scale()).forEach(rival -> ends.put(rival.name(), endUnder(rival)));
        return new CondensedFlight(model, replay(errors).end(), ends, List.of());
    }

    /** The number of stretches. */
    public int size() {
        return stretches.size();
    }

    private TimeStampedPVCoordinates end() {
        return stretches.isEmpty()
                ? origin.coordinates()
                : stretches.get(stretches.size() - 1).stretch().coast().to();
    }

    public FlightScale scale() {
        AbsoluteDate last = end().getDate();
        return new FlightScale(
                typical(Part.DIRECTION, NormalPoint::singleSigma),
                typical(Part.DIRECTION, NormalPoint::sigma),
                typical(Part.DIAMETER, NormalPoint::singleSigma),
                Math.max(1, Math.max(last.durationFrom(model.noise().start()), last.durationFrom(origin.date()))),
                2
                                * stretches.stream()
                                        .filter(linear -> !linear.stretch()
                                                .coast()
                                                .offsets()
                                                .sensitivities()
                                                .isEmpty())
                                        .count()
                        > stretches.size());
    }

    /** The median over the normal points of one part, or zero if there are none. */
    double typical(Part part, ToDoubleFunction<NormalPoint> value) {
        List<NormalPoint> points =
                points().filter(point -> point.part() == part).toList();
        return points.isEmpty() ? 0 : Averager.median(points, value);
    }

    /** The dates at which an error could be seen to step: where each stretch of sightings but the first begins. */
    List<AbsoluteDate> boundaries() {
        return stretches.stream()
                .map(LinearStretch::stretch)
                .filter(stretch -> !stretch.points().isEmpty())
                .map(Stretch::start)
                .skip(1)
                .toList();
    }

    public Replay replay(ErrorModel errors) {
        return new Replay(errors, origin, origin.coordinates(), stretches, null);
    }

    /** The test for a step at each of some dates, on top of a model. */
    StepScan scan(ErrorModel errors, ErrorFamily family, List<AbsoluteDate> dates) {
        StepScan scan = new StepScan(family, dates);
        new Replay(errors, origin, origin.coordinates(), stretches, scan);
        return scan;
    }

    /** The last state, had the filter allowed for a rival from the first guess on. */
    AugmentedState endUnder(Rival rival) {
        AugmentedState start = rivalOrigins.getOrDefault(rival.name(), rival.widened(origin));
        return new Replay(rival.errors(), start, origin.coordinates(), stretches, null).end();
    }

    /** The number of bodies that its stretches have sightings of. */
    public long bodies() {
        return points().map(NormalPoint::body).distinct().count();
    }

    private Stream<NormalPoint> points() {
        return stretches.stream().flatMap(linear -> linear.stretch().points().stream());
    }
}
