package org.planetfix.planning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;
import org.orekit.estimation.measurements.EstimationModifier;
import org.orekit.estimation.measurements.ObservableSatellite;
import org.orekit.estimation.measurements.ObservedMeasurement;
import org.orekit.propagation.SpacecraftState;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.ParameterDriver;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Navigation;
import org.planetfix.estimation.errors.Effect;
import org.planetfix.estimation.errors.ErrorFamily;
import org.planetfix.estimation.errors.ForceResponse;
import org.planetfix.estimation.errors.InView;
import org.planetfix.estimation.errors.Layout;
import org.planetfix.estimation.errors.Layout.Block;
import org.planetfix.estimation.filter.AugmentedState;
import org.planetfix.estimation.filter.FilterModel;
import org.planetfix.estimation.filter.Innovation;
import org.planetfix.estimation.filter.Knowledge;
import org.planetfix.estimation.filter.Observation;
import org.planetfix.estimation.filter.Observation.Part;
import org.planetfix.estimation.filter.Step;
import org.planetfix.estimation.filter.Tangent;
import org.planetfix.estimation.filter.Tracking;
import org.planetfix.estimation.filter.Transition;
import org.planetfix.estimation.filter.UserMeasurement;
import org.planetfix.estimation.motion.Cartesian;
import org.planetfix.estimation.motion.PackedMatrix;
import org.planetfix.estimation.motion.Stepper;
import org.planetfix.measurements.ApparentDiameter;
import org.planetfix.measurements.PlanetAzEl;
import org.planetfix.measurements.Sighting;

/** The random errors that a flight really has: the models of a filter that is told of them, along another's path. */
final class World {

    private final FilterModel model;
    private final AugmentedState start;
    private final Stepper stepper;
    private Layout layout;

    private World(FilterModel model, AugmentedState start) {
        this.model = model;
        this.start = start;
        this.stepper = new Stepper(model.motion());
        this.layout = start.layout();
    }

    /** Starts at a first guess, whose covariance must be that of its true errors. */
    static World of(Navigation told, Estimate firstGuess) {
        Knowledge withPriors = (Knowledge) requireNonNull(
                told.propagate(firstGuess, firstGuess.getDate()).end().origin());
        return new World(withPriors.model(), withPriors.state());
    }

    AugmentedState start() {
        return start;
    }

    /** An orbit with the parameters of the errors at present, each known to be at its mean. */
    Estimate known(Estimate orbit) {
        return beside(orbit).apply(new PackedMatrix(size(), size()));
    }

    /** Makes estimates of an orbit and the present parameters, all at zero, from the covariance of both. */
    Function<RealMatrix, Estimate> beside(Estimate orbit) {
        Layout present = layout;
        RealVector mean = Cartesian.vector(orbit.orbit().getPVCoordinates()).append(new ArrayRealVector(size() - 6));
        return covariance ->
                new Knowledge(model, new AugmentedState(orbit.getDate(), present, mean, covariance)).estimate();
    }

    /** The matrix from the true budget's vector to the errors that a filter leaves in the orbit and each parameter. */
    RealMatrix errorsLeftBy(Layout filter) {
        RealMatrix left = Blocks.grown(Blocks.carrying(filter, layout), size(), filter.size() + size() - 6);
        IntStream.range(6, size()).forEach(i -> left.setEntry(i, filter.size() + i - 6, 1));
        return left;
    }

    /** The number of elements in its state at present: the orbit's and the errors' parameters. */
    int size() {
        return layout.size();
    }

    /** What the errors do on the way to a step's measurement. The orbit's own transition is left out, as zero. */
    Transition follow(Step step) {
        TimeStampedPVCoordinates from = step.prediction().from().coordinates();
        AbsoluteDate date = step.date();
        Layout before = layout;
        layout = model.errors().next(before, date, step.duration(), inView(step));
        var span = new Transition.Span(
                from.getDate(),
                date,
                step.duration(),
                MatrixUtils.createRealMatrix(6, 6),
                stepper.next(from, date)
                        .orElseGet(() -> model.motion().leg(from, date))
                        .noise(),
                step.prediction().leg().whiteNoise(),
                step.prediction().leg().offsets(),
                ForceResponse.along(model.motion(), from, date));
        return new Transition(model.errors(), before, layout, span);
    }

    private List<InView> inView(Step step) {
        return step.edit().observations().get(0) instanceof Tracking tracking
                ? Tracking.inView(tracking.origin(model.sky()), step.range())
                : List.of(InView.of(requireNonNull(step.sighting()), step.range(), true));
    }

    /**
     * A measurement's derivatives with respect to the errors' parameters: a row for each of those. They are in the
     * units in which the filter's estimator got the measurement, before its {@link Innovation} was whitened.
     */
    double[][] derivatives(Step step, Observation observation) {
        return observation instanceof UserMeasurement user
                ? ofTracking(step, user)
                : ofSighting(step, requireNonNull(step.sighting()), observation.part());
    }

    /** The world and the filter need not have the same parameters of the user's, and the tangent is taken by both. */
    private double[][] ofTracking(Step step, UserMeasurement user) {
        Map<String, Double> nominal = new HashMap<>(user.nominal());
        for (ParameterDriver driver : user.measurement().getParametersDrivers()) {
            if (layout.find(ErrorFamily.constant(driver.getName()), null) >= 0) {
                nominal.putIfAbsent(driver.getName(), driver.getValue());
            }
        }
        Tangent tangent = new UserMeasurement(user.measurement(), user.frame(), nominal)
                .tangent(model, step.state().coordinates())
                .whitened();
        List<Block> both = new ArrayList<>(layout.blocks());
        user.nominal().keySet().forEach(name -> both.add(new Block(ErrorFamily.constant(name), null, step.date())));
        return Arrays.copyOfRange(tangent.jacobian(new Layout(both)).transpose().getData(), 6, size());
    }

    private double[][] ofSighting(Step step, Sighting sighting, Part part) {
        Sighting.Diameter diameter = part == Part.DIAMETER ? sighting.diameter() : null;
        double[][] rows = new double[layout.size() - 6][diameter == null ? 2 : 1];
        ObservableSatellite satellite = new ObservableSatellite(0);
        for (int b = 0; b < layout.blocks().size(); b++) {
            Block block = layout.blocks().get(b);
            if (block.family().isForce()
                    || !block.actsOn(sighting.body())
                    || !block.family().actsOn(sighting)) {
                continue;
            }
            Effect effect = block.family().effect(sighting.body(), model.noise().start());
            var line = model.lineOfSight(sighting);
            double[][] ofBlock = diameter == null
                    ? derivatives(new PlanetAzEl(sighting, line, satellite), effect.onDirections(), step)
                    : derivatives(
                            new ApparentDiameter(sighting.date(), diameter, line, satellite),
                            effect.onDiameters(),
                            step);
            System.arraycopy(ofBlock, 0, rows, layout.offset(b) - 6, ofBlock.length);
        }
        return rows;
    }

    private <T extends ObservedMeasurement<T>> double[][] derivatives(
            T measurement, @Nullable EstimationModifier<T> error, Step step) {
        if (error == null) {
            return new double[0][];
        }
        error.getParametersDrivers().forEach(driver -> driver.setSelected(true));
        measurement.addModifier(error);
        SpacecraftState state =
                new SpacecraftState(step.state().estimate(model.sky()).orbit());
        var estimated = measurement.estimate(0, 0, new SpacecraftState[] {state});
        return error.getParametersDrivers().stream()
                .map(estimated::getParameterDerivatives)
                .toArray(double[][]::new);
    }
}
