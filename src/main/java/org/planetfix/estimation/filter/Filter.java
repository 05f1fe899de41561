package org.planetfix.estimation.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.estimation.errors.InView;
import org.planetfix.estimation.errors.Layout;
import org.planetfix.estimation.filter.update.Estimator;
import org.planetfix.estimation.filter.update.LinearEstimator;
import org.planetfix.estimation.filter.update.OpticalModel;
import org.planetfix.estimation.filter.update.OrekitEstimator;
import org.planetfix.estimation.motion.Cartesian;
import org.planetfix.estimation.motion.Leg;
import org.planetfix.estimation.motion.Stepper;
import org.planetfix.measurements.Sighting;
import org.planetfix.sky.Body;

/**
 * The extended Kalman filter, a step at a time. Orekit's estimator takes each step in which the path is a conic about
 * the Sun and the parameters hold still. It cannot add a state, reset one or let it fade, nor linearise about anything
 * but its own estimate. Such a step is predicted here, and a {@link LinearEstimator} updates that.
 */
public final class Filter {

    private final FilterModel model;
    private final Stepper stepper;
    private final boolean hasForces;
    private AugmentedState state;
    private OpticalModel optics;

    /** Orekit's estimator, for as long as it has taken every step since it started. */
    private @Nullable OrekitEstimator orekit;

    public Filter(FilterModel model, AugmentedState start) {
        this.model = model;
        this.stepper = new Stepper(model.motion());
        this.hasForces = start.layout().blocks().stream()
                .anyMatch(block -> block.family().isForce());
        this.state = start;
        this.optics = new OpticalModel(model, start.layout());
    }

    public Step step(Edit edit) {
        AugmentedState before = state;
        Step step = step(edit, edit.reference());
        // After a gap in an orbit the prediction can be too far off to linearise about, so the step is iterated once.
        if (edit.reference() == null
                && !step.prediction().leg().passes().isEmpty()
                && step.linearisedFrom(before.mean(), state.mean()) > model.linearReach(step)) {
            var reference = new Edit.Reference(before.coordinates(), state.layout(), state.mean());
            state = before;
            return step(edit, reference);
        }
        return step;
    }

    private Step step(Edit edit, Edit.@Nullable Reference reference) {
        Sighting sighting = edit.sighting();
        AbsoluteDate date = edit.date();

        Body target = sighting != null
                ? sighting.body()
                : ((Tracking) edit.observations().get(0)).origin(model.sky());
        Vector3D body = target == null
                ? Vector3D.NaN
                : target.trajectory().getPosition(date, model.sky().frame());
        Coasting coasting = coasting(date, reference);
        Layout layout = layout(edit, target, body.distance(coasting.leg().end().getPosition()));
        Prediction prediction = coasting.predict(layout, edit.addedDensity());
        if (sighting == null) {
            return track(edit, prediction, reference);
        }
        Estimator estimator =
                reference == null && isPlain(prediction) ? orekit(prediction) : linear(prediction, reference);
        List<MeasurementUpdate> updates = new ArrayList<>(2);
        for (Observation observation : edit.observations()) {
            updates.add(estimator.update(
                    (Observation.Optical) observation, edit.gates().get(updates.size())));
        }
        state = estimator.state();
        double range = body.distance(Step.observer(sighting, layout, state.mean()));
        return new Step(edit, prediction, List.copyOf(updates), state, range, relativeNoise(sighting, range));
    }

    /** A step whose one measurement is no sighting's. */
    private Step track(Edit edit, Prediction prediction, Edit.@Nullable Reference reference) {
        Tracking tracking = (Tracking) edit.observations().get(0);
        LinearEstimator estimator = linear(prediction, reference);
        var about = new Edit.Reference(
                state.coordinates(), prediction.transition().layout(), estimator.linearisationPoint());
        Tangent tangent = tracking.tangent(model, about.orbit(edit.date()), about.parameters());
        MeasurementUpdate update =
                estimator.update(tracking, tangent, edit.gates().get(0));
        state = estimator.state();
        return new Step(edit, prediction, List.of(update), state, tangent.range(), tangent.relativeNoise());
    }

    private OrekitEstimator orekit(Prediction prediction) {
        if (orekit == null) {
            orekit = new OrekitEstimator(model, state);
        }
        orekit.expect(prediction.transition().processNoise());
        return orekit;
    }

    private LinearEstimator linear(Prediction prediction, Edit.@Nullable Reference reference) {
        AugmentedState predicted = prediction.state();
        if (!optics.layout().equals(predicted.layout())) {
            optics = new OpticalModel(model, predicted.layout());
        }
        orekit = null;
        return new LinearEstimator(optics, predicted, reference);
    }

    private double relativeNoise(Sighting sighting, double range) {
        Sighting.Diameter width = sighting.diameter();
        double across = sighting.direction().sigma();
        return width == null || !model.usesDiameter()
                ? across
                : Math.min(across, width.sigma() / sighting.body().shape().apparentDiameter(range));
    }

    private Coasting coasting(AbsoluteDate date, Edit.@Nullable Reference reference) {
        RealVector about = reference == null ? state.mean() : linearisationPoint(reference);
        var from = new TimeStampedPVCoordinates(state.date(), Cartesian.position(about), Cartesian.velocity(about));
        Optional<Leg> quick = hasForces ? Optional.empty() : stepper.next(from, date);
        return quick.isPresent()
                ? new Coasting(model, state, about, quick.get())
                : new Coasting(
                        model, state, about, date, reference == null ? null : Cartesian.coordinates(reference.mean()));
    }

    /** The reference's orbit at the step before, with its parameters, which change little in one step. */
    private RealVector linearisationPoint(Edit.Reference reference) {
        RealVector about = reference.meanIn(state.layout(), state.mean());
        about.setSubVector(0, Cartesian.vector(reference.previous()));
        return about;
    }

    private Layout layout(Edit edit, @Nullable Body target, double range) {
        Sighting sighting = edit.sighting();
        List<InView> seen = sighting == null
                ? Tracking.inView(target, range)
                : List.of(InView.of(sighting, range, model.usesDiameter()));
        return model.errors().next(state.layout(), edit.date(), edit.date().durationFrom(state.date()), seen);
    }

    /** Whether Orekit's estimator would make the same prediction. */
    private boolean isPlain(Prediction prediction) {
        Layout layout = prediction.transition().layout();
        return prediction.leg().isSolarConic()
                && layout.equals(state.layout())
                && model.errors().isSteady(layout, state.date(), prediction.date());
    }
}
