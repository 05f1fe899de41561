package org.planetfix.estimation.review;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.Residual;
import org.planetfix.estimation.TrackingUpdate;
import org.planetfix.estimation.Update;
import org.planetfix.estimation.filter.AugmentedState;
import org.planetfix.estimation.filter.Edit;
import org.planetfix.estimation.filter.FilterModel;
import org.planetfix.estimation.filter.Knowledge;
import org.planetfix.estimation.filter.MeasurementUpdate;
import org.planetfix.estimation.filter.Observation;
import org.planetfix.estimation.filter.Smoother;
import org.planetfix.estimation.filter.Step;
import org.planetfix.estimation.filter.StepListener;
import org.planetfix.estimation.filter.UserMeasurement;
import org.planetfix.estimation.review.Window.Committed;

/** Hands a flight's final updates to its listeners: each as it is committed, or all at the end if they are smoothed. */
public final class Deliveries {

    private final Consumer<Update> results;
    private final Consumer<TrackingUpdate> trackingResults;
    private final @Nullable Smoother smoother;

    /** The measurements whose updates an earlier navigator has handed out. */
    private final Set<Observation> resumed = Collections.newSetFromMap(new IdentityHashMap<>());

    /** The date of the last step so far, all up to which is in a smoothed state. */
    private AbsoluteDate latest = AbsoluteDate.PAST_INFINITY;

    public Deliveries(Consumer<Update> results, Consumer<TrackingUpdate> trackingResults, boolean smooths) {
        this.results = results;
        this.trackingResults = trackingResults;
        this.smoother = smooths ? new Smoother() : null;
    }

    /** Notes edits whose updates must not be handed out again. */
    public void skip(List<Edit> edits) {
        edits.forEach(edit -> resumed.add(edit.observations().get(0)));
    }

    public void finish() {
        if (smoother != null) {
            smoother.finish();
        }
    }

    /** Takes at most so many of the steps that a window has committed. */
    public void takeFrom(Window window, int most) {
        for (int i = 0; i < most; i++) {
            Committed next = window.nextCommitted();
            if (next == null) {
                return;
            }
            Step step = next.step();
            latest = step.date();
            if (results instanceof StepListener listener) {
                listener.committed(step, next.model());
            }
            boolean isNew = resumed.isEmpty()
                    || !resumed.contains(step.edit().observations().get(0));
            if (smoother != null) {
                smoother.add(step, isNew ? delivery(step, next.model()) : state -> {});
            } else if (isNew && step.sighting() != null) {
                results.accept(step.update(next.model()));
            } else if (isNew) {
                delivery(step, next.model()).accept(step.state());
            }
        }
    }

    /** What hands a step's update to its listener, with any state. It keeps no more of the step than that needs. */
    private Consumer<AugmentedState> delivery(Step step, FilterModel committed) {
        MeasurementUpdate first = step.updates().get(0);

        if (first.observation() instanceof UserMeasurement user) {
            List<Residual> residuals = first.residuals();
            return state -> trackingResults.accept(new TrackingUpdate(
                    user.measurement(), new Knowledge(committed, state, latest).estimate(), residuals));
        }
        Update filtered = step.update(committed);
        return state -> results.accept(new Update(
                filtered.sighting(),
                new Knowledge(committed, state, latest).estimate(),
                filtered.azimuth(),
                filtered.elevation(),
                filtered.diameter()));
    }
}
