package org.planetfix.estimation.sizing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.planetfix.estimation.errors.ErrorFamily;
import org.planetfix.estimation.errors.ErrorSource;
import org.planetfix.estimation.errors.ForceResponse;
import org.planetfix.estimation.errors.InView;
import org.planetfix.estimation.errors.Layout;
import org.planetfix.estimation.errors.Layout.Block;
import org.planetfix.estimation.filter.FilterModel;
import org.planetfix.estimation.filter.Tracking;
import org.planetfix.estimation.filter.Transition;
import org.planetfix.estimation.motion.PackedMatrix;

/** A stretch, and what each family of errors does to it. That is worked out when a replay first asks, and then kept. */
final class LinearStretch {

    private final FilterModel model;
    private final Stretch stretch;
    private final Transition.Span span;
    private final List<InView> inView;
    private final List<Map<ErrorFamily, Optional<PackedMatrix>>> partials = new ArrayList<>();
    private final Map<ErrorSource, ForceResponse> responses = new HashMap<>();

    LinearStretch(FilterModel model, Stretch stretch) {
        Stretch.Coast coast = stretch.coast();
        var response =
                ForceResponse.along(model.motion(), coast.from(), coast.to().getDate());
        this.model = model;
        this.stretch = stretch;
        this.span = new Transition.Span(
                coast.from().getDate(),
                coast.to().getDate(),
                coast.pause(),
                coast.transition(),
                coast.noise(),
                coast.whiteNoise(),
                coast.offsets(),
                source -> responses.computeIfAbsent(source.withSigma(1), response));
        this.inView = Stream.concat(
                        stretch.points().stream().map(NormalPoint::inView),
                        stretch.tracking().stream()
                                .flatMap(rows -> Tracking.inView(rows.origin(), rows.range()).stream()))
                .toList();
        stretch.points().forEach(point -> partials.add(new HashMap<>()));
    }

    Stretch stretch() {
        return stretch;
    }

    Transition.Span span() {
        return span;
    }

    List<InView> inView() {
        return inView;
    }

    /** The derivatives of one of the normal points with respect to a whole state. */
    PackedMatrix jacobian(int index, Layout layout) {
        NormalPoint point = stretch.points().get(index);
        PackedMatrix whole = new PackedMatrix(point.residual().getDimension(), layout.size());
        whole.place(point.jacobian(), 0, 0);
        for (int b = 0; b < layout.blocks().size(); b++) {
            Block block = layout.blocks().get(b);
            if (block.actsOn(point.body())) {
                int first = layout.offset(b);
                partials(index, block.family()).ifPresent(columns -> whole.place(columns, 0, first));
            }
        }
        return whole;
    }

    /** Those with respect to a family's parameters, if it acts on the point. */
    Optional<PackedMatrix> partials(int index, ErrorFamily family) {
        return partials.get(index)
                .computeIfAbsent(
                        family.pattern(), pattern -> stretch.points().get(index).partials(model, pattern));
    }
}
