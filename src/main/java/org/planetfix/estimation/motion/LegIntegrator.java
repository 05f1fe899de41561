package org.planetfix.estimation.motion;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.estimation.Burn;
import org.planetfix.estimation.Dynamics;
import org.planetfix.estimation.motion.BurnSchedule.Edge;
import org.planetfix.estimation.motion.BurnSchedule.Thrust;
import org.planetfix.sky.Centre;

/**
 * Flies one leg, {@link Arc} by arc, and adds up its process noise by Gauss's quadrature along that same path:
 *
 * <pre>Q = Φ(T) · ∫ Φ(t)⁻¹·B·q(t)·Bᵀ·Φ(t)⁻ᵀ dt · Φ(T)ᵀ</pre>
 *
 * <p>where B takes an acceleration into the velocity. Each such sum is kept as a change of the start, and is mapped to
 * the end once.
 */
final class LegIntegrator {

    private static final PackedMatrix IDENTITY = PackedMatrix.identity(6);

    /** A step that is shorter than this share of the longest needs only two nodes. */
    private static final double SHORT_STEP = 0.02;

    /** A miss is along the orbit if this share of its square is. */
    private static final double MOSTLY = 0.9;

    /** In s. */
    private static final double EDGE_TOLERANCE = 1e-4;

    /** Ten years in a low orbit take fewer. */
    private static final int MAX_STEPS = 2_000_000;

    /**
     * Gauss and Legendre's rule on a step of unit length.
     *
     * @param lag what a steady force's kicks miss of ∫∫∫ dt³, the way that it moves the point at which it acts
     */
    private record Rule(List<Point> points, double lag) {

        static final Rule TWO = of(new Point(0.21132486540518713, 0.5), new Point(0.7886751345948129, 0.5));
        static final Rule FOUR = of(
                new Point(0.06943184420297371, 0.17392742256872692),
                new Point(0.33000947820757187, 0.32607257743127305),
                new Point(0.6699905217924281, 0.32607257743127305),
                new Point(0.9305681557970262, 0.17392742256872692));

        private static Rule of(Point... points) {
            double lag = 1.0 / 6;
            for (Point later : points) {
                for (Point earlier : points) {
                    lag -= later.weight * earlier.weight * Math.max(0, later.time - earlier.time);
                }
            }
            return new Rule(List.of(points), lag);
        }
    }

    private record Point(double time, double weight) {}

    private final Motion motion;
    private final AbsoluteDate start;
    private final ForceErrors errors;
    private final List<? extends Consumer<Leg.Node>> integrals;

    private final PackedMatrix noise = new PackedMatrix(6, 6);
    private final PackedMatrix whiteNoise = new PackedMatrix(6, 6);
    private final Map<String, RealMatrix> offsets = new HashMap<>();
    private final Map<String, RealVector> sensitivities = new HashMap<>();
    private final List<Encounter> passes = new ArrayList<>();

    private Centre centre;

    /** About that centre. */
    private TimeStampedPVCoordinates state;

    private PackedMatrix transition = IDENTITY;
    private PackedMatrix inverse = IDENTITY;
    private boolean isSolarConic;
    private boolean hasOneCentre = true;
    private int steps;

    LegIntegrator(
            Motion motion,
            TimeStampedPVCoordinates from,
            ForceErrors errors,
            List<? extends Consumer<Leg.Node>> integrals) {
        this.motion = motion;
        this.start = from.getDate();
        this.errors = errors;
        this.integrals = integrals;
        this.centre = motion.sky().sun();
        this.state = from;
        this.isSolarConic = motion.dynamics() != Dynamics.N_BODY && integrals.isEmpty();
        changeCentre(motion.centreAt(start, from.getPosition()));
    }

    /** Empty if the dynamics are left to choose, and the conic comes too near a body. */
    Optional<Leg> flyTo(AbsoluteDate end, @Nullable PVCoordinates reference) {
        for (Edge edge : motion.burns().edges(start, end)) {
            if (!coastTo(edge.date())) {
                return Optional.empty();
            }
            isSolarConic = false;
            if (edge.impulse() != null) {
                kick(edge.impulse(), end.isAfter(start) ? 1 : -1);
            }
        }
        if (!coastTo(end)) {
            return Optional.empty();
        }
        notePass(0, 0);
        if (reference != null && centre.planet().isPresent()) {
            PVCoordinates there = centre.relative(new TimeStampedPVCoordinates(end, reference));
            slideTo(new PVCoordinates(there.getPosition().subtract(offset(centre)), there.getVelocity()));
        }
        return Optional.of(finish());
    }

    /**
     * Moves the linearisation along the orbit, to a state that is ahead of the end or behind it. Over some revolutions,
     * errors grow into a long, thin and curved cloud. An ellipsoid along the tangent at the wrong place misses that by
     * many σ, and a filter then takes the miss for a burn. The end stays, to first order, where it was.
     */
    private void slideTo(PVCoordinates reference) {
        double time = Math.sqrt(Math.pow(state.getPosition().getNorm(), 3) / centre.gm());
        PVCoordinates miss = new PVCoordinates(state, reference);
        PVCoordinates flow = flow(state);
        double along = product(miss, flow, time);
        double lead = along / product(flow, flow, time);
        if (Math.abs(lead) > time / 2 || lead * along < MOSTLY * product(miss, miss, time)) {
            return;
        }
        KeplerArc slide = new KeplerArc(state, centre.gm(), lead);
        PVCoordinates end = new PVCoordinates(1, slide.end(), -lead, flow(slide.end()));
        state = new TimeStampedPVCoordinates(state.getDate(), end.getPosition(), end.getVelocity());
        transition = slide.transition().multiply(transition);
        inverse = inverse.multiply(new KeplerArc(slide.end(), centre.gm(), -lead).transition());
    }

    /** The rate of change of a state on a conic. */
    private PVCoordinates flow(PVCoordinates at) {
        Vector3D position = at.getPosition();
        return new PVCoordinates(
                at.getVelocity(), position.scalarMultiply(-centre.gm() / Math.pow(position.getNorm(), 3)));
    }

    /** The scalar product of two states, with a time that makes lengths of their velocities. */
    private static double product(PVCoordinates one, PVCoordinates other, double time) {
        return one.getPosition().dotProduct(other.getPosition())
                + time * time * one.getVelocity().dotProduct(other.getVelocity());
    }

    private void kick(Burn impulse, double sign) {
        state = new TimeStampedPVCoordinates(
                state.getDate(), state.getPosition(), state.getVelocity().add(sign, impulse.deltaV()));
        PackedMatrix response = inverse.getSubMatrix(0, 5, 3, 5);
        noise.addProduct(impulse.sigma() * impulse.sigma(), response, response.transpose());
    }

    /** Over a span in which the thrust is steady. */
    private boolean coastTo(AbsoluteDate end) {
        Thrust thrust = motion.burns().thrustAt(end.shiftedBy(state.durationFrom(end) / 2));
        isSolarConic &= thrust.equals(Thrust.NONE);
        while (!isOutOfCruise() && !state.getDate().equals(end)) {
            Perturbations forces = new Perturbations(motion, centre, errors, start, thrust);
            Arc arc = motion.forces().isEmpty()
                    ? new KickedConic(centre.gm(), state, transition)
                    : motion.forces().arc(forces, errors, state, transition, end);
            Centre next = centre;
            while (next.equals(centre) && !state.getDate().equals(end)) {
                step(arc, forces, thrust, end);
                next = state.getDate().equals(end)
                        ? centre
                        : motion.centreAt(
                                state.getDate(), centre.heliocentric(state).getPosition());
                if (isOutOfCruise()) {
                    return false;
                }
            }
            transition = arc.transition();
            inverse = arc.inverseTransition();
            arc.sensitivities()
                    .forEach((name, own) -> sensitivities.merge(name, inverse.operate(own), RealVector::add));
            hasOneCentre &= next.equals(centre);
            changeCentre(next);
        }
        return !isOutOfCruise();
    }

    private boolean isOutOfCruise() {
        return motion.dynamics() == Dynamics.AUTO
                && (centre.planet().isPresent() || motion.isNearABody(state.getDate(), state.getPosition()));
    }

    private void step(Arc arc, Perturbations forces, Thrust thrust, AbsoluteDate end) {
        AbsoluteDate from = state.getDate();
        double left = end.durationFrom(from);
        double longest = forces.longestStep(state);
        PacedTask.spend(20);
        if (!(longest > 0) || ++steps > MAX_STEPS) {
            throw new MathIllegalStateException(LocalizedCoreFormats.MAX_COUNT_EXCEEDED, MAX_STEPS);
        }
        double step = Math.copySign(Math.min(Math.abs(left), longest), left);
        step = motion.dynamics() == Dynamics.KEPLERIAN ? upToTheNextCentre(step) : step;
        Rule rule = Math.abs(step) < SHORT_STEP * longest ? Rule.TWO : Rule.FOUR;
        for (Point point : rule.points) {
            state = arc.advanceTo(from.shiftedBy(point.time * step));
            double span = point.weight * step;
            Perturbations.Sample sample = forces.at(state);
            arc.kick(sample, span, rule.lag * step * step);

            PackedMatrix response = arc.inverseTransition().getSubMatrix(0, 5, 3, 5);
            PackedMatrix square = response.multiply(response.transpose());
            for (int row = 0; row < 6; row++) {
                noise.addToRow(row, Math.abs(span) * sample.density(), square, row);
                whiteNoise.addToRow(row, Math.abs(span), square, row);
            }
            if (sample.alongTrack() < sample.density()) {
                PackedMatrix along = response.multiply(
                        new PackedMatrix(3, 1, state.getVelocity().normalize().toArray()));
                noise.addProduct(Math.abs(span) * (sample.alongTrack() - sample.density()), along, along.transpose());
            }
            if (!integrals.isEmpty()) {
                Leg.Node node = new Leg.Node(span, response, forces.light(state), thrust.scaled());
                integrals.forEach(integral -> integral.accept(node));
            }
            notePass(Math.abs(span), sample.alongTrack());
        }
        state = arc.advanceTo(step == left ? end : from.shiftedBy(step));
    }

    /** Conics must be patched at the very edge of a sphere, or the way back would not be the way there. */
    private double upToTheNextCentre(double step) {
        DoublePredicate stays = time -> {
            var there = new TimeStampedPVCoordinates(
                    state.getDate().shiftedBy(time), new KeplerArc(state, centre.gm(), time).end());
            return motion.centreAt(there.getDate(), centre.heliocentric(there).getPosition())
                    .equals(centre);
        };
        double outside = step;
        for (double inside = stays.test(step) ? step : 0; Math.abs(outside - inside) > EDGE_TOLERANCE; ) {
            double middle = (inside + outside) / 2;
            if (stays.test(middle)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return outside;
    }

    /**
     * Moves the state to another centre, where the filter takes that to be. An offset of a planet takes itself from the
     * state on the way in, and gives itself back on the way out.
     */
    private void changeCentre(Centre next) {
        if (next.equals(centre)) {
            return;
        }
        state = next.relative(centre.heliocentric(shifted(centre, 1)));
        state = shifted(next, -1);
        centre = next;
        next.planet().ifPresent(planet -> {
            isSolarConic = false;
            passes.add(Encounter.of(motion.sky(), planet, state));
        });
    }

    private TimeStampedPVCoordinates shifted(Centre by, double sign) {
        if (by.planet().isEmpty()) {
            return state;
        }
        offsets.merge(by.name(), inverse.getSubMatrix(0, 5, 0, 2).scalarMultiply(sign), RealMatrix::add);

        return new TimeStampedPVCoordinates(
                state.getDate(), state.getPosition().add(sign, offset(by)), state.getVelocity());
    }

    private Vector3D offset(Centre of) {
        return errors.offsets().getOrDefault(of.name(), Vector3D.ZERO);
    }

    private void notePass(double span, double density) {
        if (centre.planet().isPresent()) {
            int last = passes.size() - 1;
            passes.set(last, passes.get(last).then(motion.sky(), state, span, density));
        }
    }

    private Leg finish() {
        boolean carried =
                hasOneCentre && centre.planet().map(motion.sky()::centre).equals(Optional.of(centre));
        String carrier = carried ? centre.name() : null;
        changeCentre(motion.sky().sun());
        offsets.replaceAll((name, own) -> transition.multiply(own));
        sensitivities.replaceAll((name, own) -> transition.operate(own));
        return new Leg(
                state,
                transition,
                motion.noise().sizing().addStep(Matrices.mapped(transition, noise), state.durationFrom(start)),
                Matrices.mapped(transition, whiteNoise),
                offsets.isEmpty() ? OffsetResponse.NONE : new OffsetResponse(offsets, carrier),
                sensitivities,
                List.copyOf(passes),
                isSolarConic,
                Math.max(1, steps) + (isSolarConic ? 0 : 2));
    }
}
