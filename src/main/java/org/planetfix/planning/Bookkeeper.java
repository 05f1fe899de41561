package org.planetfix.planning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinatesProvider;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Update;
import org.planetfix.estimation.errors.ErrorFamilies;
import org.planetfix.estimation.errors.ErrorFamily;
import org.planetfix.estimation.errors.Layout;
import org.planetfix.estimation.filter.AugmentedState;
import org.planetfix.estimation.filter.FilterModel;
import org.planetfix.estimation.filter.Innovation;
import org.planetfix.estimation.filter.Knowledge;
import org.planetfix.estimation.filter.MeasurementUpdate;
import org.planetfix.estimation.filter.Observation;
import org.planetfix.estimation.filter.Step;
import org.planetfix.estimation.filter.StepListener;
import org.planetfix.estimation.filter.Transition;
import org.planetfix.estimation.motion.Cartesian;
import org.planetfix.estimation.motion.Matrices;
import org.planetfix.estimation.motion.PackedMatrix;
import org.planetfix.sky.SolarSystem;

/**
 * Follows a filter's steps, and keeps two budgets with their transitions, Jacobians and gains.
 *
 * <p>The filter's own is of the errors in its state. The true one is of a longer vector: the orbit's error, then the
 * filter's estimates of its parameters, negated, then the world's parameters. The first two move as the filter's errors
 * do, and the last adds to the orbit and to each innovation. So the world and the filter need have no error in common.
 */
final class Bookkeeper implements StepListener {

    private static final String FIRST_GUESS = "first guess";
    private static final String PROCESS_NOISE = "process noise";
    private static final String TRACKING_NOISE = "tracking noise";

    private final SolarSystem sky;
    private final PVCoordinatesProvider trajectory;
    private final World world;
    private final Consumer<Forecast> forecasts;
    private final Budget own = new Budget();
    private final Budget real = new Budget();
    private final List<Ablation> ablations = new ArrayList<>();
    private FixedErrors fixed;
    private @Nullable AugmentedState last;
    private @Nullable FilterModel lastModel;
    private @Nullable JointCovariance dispersed;

    /** The covariance of each execution error that no step has reached yet. */
    private final Map<Correction, RealMatrix> executions = new LinkedHashMap<>();

    Bookkeeper(SolarSystem sky, PVCoordinatesProvider trajectory, World world, Consumer<Forecast> forecasts) {
        this.sky = sky;
        this.trajectory = trajectory;
        this.world = world;
        this.forecasts = forecasts;
        this.fixed = FixedErrors.ofTheFirstGuess(
                error(world.start().date(), world.start().mean()));
        addPriors(real::add, world.start(), Layout.ORBIT);
        real.add(FIRST_GUESS, orbitPart(world.start()));
    }

    /** Carries a dispersion beside the errors from now on. The shared part is the first guess's error too. */
    JointCovariance disperse(RealMatrix dispersion, RealMatrix shared) {
        dispersed = new JointCovariance(real.sum(source -> true), dispersion, shared);
        return dispersed;
    }

    /** Adds a correction's execution error to the truth, once a step has gone past it. */
    void expect(Correction correction, RealMatrix execution) {
        executions.put(correction, execution);
    }

    /** The filter's estimate after the last step, laid out as its own budget is. */
    Estimate estimate() {
        return last == null
                ? new Estimate(world.start().estimate(sky).orbit(), new PackedMatrix(6, 6))
                : new Knowledge(requireNonNull(lastModel), last).estimate();
    }

    /** The number of elements in that estimate. */
    int size() {
        return last == null ? 6 : last.size();
    }

    /** That orbit with the world's parameters, all known exactly. */
    Estimate knownWorld() {
        return world.known(estimate());
    }

    @Override
    public void accept(Update update) {}

    @Override
    public void committed(Step step, FilterModel model) {
        AugmentedState from = step.prediction().from();
        if (last == null) {
            if (!from.date().equals(world.start().date())) {
                throw new IllegalArgumentException("no sighting may come before the first guess");
            }
            own.add(FIRST_GUESS, new PackedMatrix(6, 6));
            extend(Layout.ORBIT, from);
            addOwn(FIRST_GUESS, orbitPart(from));
        } else if (!from.layout().equals(last.layout())) {
            extend(last.layout(), from);
        }
        predict(step);
        for (MeasurementUpdate update : step.updates()) {
            Innovation innovation = update.innovation();
            if (innovation != null) {
                update(linearised(step, update.observation(), innovation, model), innovation.gain());
            }
        }
        last = step.state();
        lastModel = model;
        Estimate estimate = new Knowledge(model, last).estimate();
        RealMatrix left = world.errorsLeftBy(last.layout());
        Function<RealMatrix, Estimate> inTruth = world.beside(estimate).compose(joint -> Matrices.mapped(left, joint));
        forecasts.accept(new Forecast(estimate, own, real, fixed, ablations, inTruth));
    }

    private void map(RealMatrix ofTheFilter, RealMatrix ofTheWorld) {
        PackedMatrix filter = PackedMatrix.of(ofTheFilter);
        PackedMatrix joint = joined(filter, ofTheWorld);
        if (dispersed != null) {
            dispersed.map(joint, filter.getColumnDimension());
        }
        own.map(filter);
        real.map(joint);
        fixed = fixed.map(filter);
        ablations.replaceAll(ablation -> ablation.map(filter, joint));
    }

    private void addOwn(String source, RealMatrix covariance) {
        ablate(source);
        own.add(source, covariance);
        ablations.replaceAll(ablation -> ablation.plusOwn(source, covariance));
    }

    private void addReal(String source, RealMatrix covariance) {
        real.add(source, covariance);
        if (dispersed != null) {
            dispersed.disturb(covariance);
        }
        ablations.replaceAll(ablation -> ablation.plusReal(source, covariance));
    }

    /** Until the filter first allows for a source, its gains are those that it would have without it. */
    private void ablate(String source) {
        if (ablations.stream().noneMatch(ablation -> ablation.source().equals(source))) {
            Predicate<String> others = other -> !other.equals(source);
            ablations.add(new Ablation(source, own.sum(others), real.sum(others), fixed.whole()));
        }
    }

    private RealVector error(AbsoluteDate date, RealVector mean) {
        return Cartesian.vector(trajectory.getPVCoordinates(date, sky.frame())).subtract(mean.getSubVector(0, 6));
    }

    private static RealMatrix orbitPart(AugmentedState state) {
        return Matrices.padded(Matrices.orbitBlock(state.covariance()), state.size());
    }

    /** Makes room for the parameters that the filter starts with, or takes on when it has noticed an error. */
    private void extend(Layout before, AugmentedState state) {
        map(Blocks.carrying(before, state.layout()), MatrixUtils.createRealIdentityMatrix(world.size()));
        addPriors(this::addOwn, state, before);
    }

    private static void addPriors(BiConsumer<String, RealMatrix> budget, AugmentedState state, Layout known) {
        Layout layout = state.layout();
        for (int b = 0; b < layout.blocks().size(); b++) {
            Layout.Block block = layout.blocks().get(b);
            if (known.find(block.family(), block.body()) < 0) {
                RealMatrix prior = MatrixUtils.createRealMatrix(state.size(), state.size());
                for (int i = layout.offset(b); i < layout.offset(b + 1); i++) {
                    prior.setEntry(i, i, state.covariance().getEntry(i, i));
                }
                budget.accept(block.family().label(), prior);
            }
        }
    }

    private void predict(Step step) {
        Transition filter = step.prediction().transition();
        Transition truth = world.follow(step);
        map(filter.matrix(), truth.matrix());
        addNoise(filter, this::addOwn);
        int size = filter.layout().size() + world.size() - 6;
        IntUnaryOperator place = Blocks.pastGap(filter.layout().size() - 6);
        addNoise(truth, (source, noise) -> addReal(source, Blocks.placed(noise, size, size, place, place)));
        for (Correction correction : List.copyOf(executions.keySet())) {
            if (correction.burn().date().isBefore(step.date())) {
                RealMatrix noise = Matrices.mapped(
                        correction.effectAt(step.date()), requireNonNull(executions.remove(correction)));
                addReal(PROCESS_NOISE, Matrices.padded(noise, size));
            }
        }
        RealVector unexplained =
                fixed.unexplained(error(step.date(), step.prediction().mean()));
        fixed = fixed.plusForces(unexplained);
        ablations.replaceAll(ablation -> ablation.plusFixed(unexplained));
    }

    /** The true budget's transition: the filter's, and beside it the world's columns for its own parameters. */
    private static PackedMatrix joined(RealMatrix filter, RealMatrix world) {
        int rows = filter.getRowDimension() - 6;
        int columns = filter.getColumnDimension() - 6;
        PackedMatrix joint = Blocks.placed(
                world,
                rows + world.getRowDimension(),
                columns + world.getColumnDimension(),
                Blocks.pastGap(rows),
                Blocks.pastGap(columns));
        joint.setSubMatrix(filter.getData(), 0, 0);
        return joint;
    }

    private static void addNoise(Transition transition, BiConsumer<String, RealMatrix> budget) {
        Layout layout = transition.layout();
        budget.accept(PROCESS_NOISE, Matrices.padded(transition.processNoise(), layout.size()));
        layout.blocks().stream()
                .map(Layout.Block::family)
                .distinct()
                .forEach(family -> budget.accept(family.label(), transition.noise(family)));
    }

    private void update(LinearUpdate update, PackedMatrix gain) {
        ablate(update.source());
        own.update(gain, update.jacobian(), update.source(), update.noise());
        real.update(update.forTheTruth(gain), update.jointJacobian(), update.source(), update.trueNoise());
        fixed = fixed.update(gain, update);
        if (dispersed != null) {
            dispersed.update(gain, update);
        }
        ablations.replaceAll(ablation -> ablation.update(update));
    }

    private LinearUpdate linearised(Step step, Observation observation, Innovation innovation, FilterModel model) {
        ErrorFamily noise =
                switch (observation.part()) {
                    case DIRECTION -> ErrorFamilies.DIRECTION_NOISE;
                    case DIAMETER -> ErrorFamilies.DIAMETER_NOISE;
                    case TRACKING -> null;
                };
        PackedMatrix jacobian = innovation.jacobian();
        double[][] derivatives = world.derivatives(step, observation);
        int size = jacobian.getColumnDimension();
        PackedMatrix jointJacobian = Blocks.grown(jacobian, jacobian.getRowDimension(), size + derivatives.length);
        for (int i = 0; i < derivatives.length; i++) {
            jointJacobian.setColumn(size + i, innovation.whitening().operate(derivatives[i]));
        }
        // The filter may have raised the noise, but the truth's is as the sightings state it.
        double stated = noise == null ? 1 : Math.pow(model.errors().noiseFactor(noise), -2);
        RealMatrix taken = innovation.noise();
        return new LinearUpdate(
                observation.part(),
                noise == null ? TRACKING_NOISE : noise.label(),
                jacobian,
                jointJacobian,
                taken,
                taken.scalarMultiply(stated),
                innovation.value().subtract(jacobian.operate(fixed.whole())));
    }
}
