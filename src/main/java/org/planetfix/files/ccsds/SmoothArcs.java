package org.planetfix.files.ccsds;

import static java.util.concurrent.TimeUnit.MICROSECONDS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.ChronologicalComparator;
import org.orekit.time.TimeOffset;
import org.orekit.utils.PVCoordinates;
import org.planetfix.estimation.Burn;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Navigation;
import org.planetfix.files.DateGrid;

/**
 * An estimate carried to another date, as arcs that a reader can interpolate. A new arc starts wherever a burn starts
 * or ends.
 */
public final class SmoothArcs {

    /** Over less than this, in s, any orbit is a cubic. */
    static final double INSTANT = 3;

    /** A cubic that misses by this much, in m, is good to some 10 m once it has a third of the span. */
    private static final double CUBIC_ERROR = 1000;

    /**
     * A span that is too long is cut into at most so many parts, each shorter by this margin than seems to be needed.
     */
    private static final int MOST_PARTS = 16;

    private static final double MARGIN = 1.2;

    private final Navigation navigation;
    private final NavigableSet<AbsoluteDate> breaks = new TreeSet<>();
    private final Map<AbsoluteDate, Vector3D> impulses = new HashMap<>();

    /** Takes the forces, the burns and the process noise of these settings. */
    public SmoothArcs(Navigation navigation) {
        this.navigation = navigation;
        for (Burn burn : navigation.burns()) {
            breaks.add(burn.date().shiftedBy(offset(-burn.duration() / 2)));
            breaks.add(burn.date().shiftedBy(offset(burn.duration() / 2)));
            if (burn.duration() == 0) {
                impulses.merge(burn.date(), burn.deltaV(), Vector3D::add);
            }
        }
    }

    /** In order of time, with states three at a time and as close as a cubic needs them. */
    public List<List<Estimate>> between(Estimate from, AbsoluteDate to) {
        return arcs(from, to, this::extend);
    }

    /** In order of time, with a state at each end of each arc, and at each of these dates that lies between. */
    public List<List<Estimate>> through(Estimate from, AbsoluteDate to, NavigableSet<AbsoluteDate> dates) {
        return arcs(from, to, (states, end) -> {
            for (AbsoluteDate date : onTheWay(dates, last(states).getDate(), end)) {
                // A date that all but meets the end would leave a step too short to interpolate over.
                if (date.equals(end) || !date.isCloseTo(end, DateGrid.SHORTEST_STEP / 2)) {
                    states.add(at(last(states), date));
                }
            }
        });
    }

    /** Each state is carried on from its neighbour nearer the start, so that the covariance grows both ways. */
    private List<List<Estimate>> arcs(Estimate from, AbsoluteDate to, BiConsumer<List<Estimate>, AbsoluteDate> filler) {
        List<List<Estimate>> arcs = new ArrayList<>();
        Estimate reached = from;
        for (AbsoluteDate end : onTheWay(breaks, from.getDate(), to)) {
            List<Estimate> states = new ArrayList<>(List.of(reached));
            filler.accept(states, end);
            reached = last(states);
            states.sort(new ChronologicalComparator());
            states.set(0, afterImpulses(states.get(0)));
            arcs.add(to.isBefore(from) ? 0 : arcs.size(), states);
        }
        return arcs;
    }

    /** The dates strictly between two, in the order in which they are met, and then the last. */
    private static List<AbsoluteDate> onTheWay(NavigableSet<AbsoluteDate> dates, AbsoluteDate from, AbsoluteDate to) {
        List<AbsoluteDate> met =
                new ArrayList<>((to.isBefore(from) ? dates.descendingSet() : dates).subSet(from, false, to, false));
        met.add(to);
        return met;
    }

    private void extend(List<Estimate> states, AbsoluteDate end) {
        Estimate from = last(states);
        double span = end.durationFrom(from);
        Estimate first = at(from, from.getDate().shiftedBy(offset(span / 3)));
        Estimate second = at(first, from.getDate().shiftedBy(offset(2 * span / 3)));
        Estimate third = at(second, end);
        Estimate early = afterImpulses(span > 0 ? from : third);
        Estimate late = span > 0 ? third : from;
        double miss = Math.max(offCubic(first, early, late), offCubic(second, early, late));
        if (Math.abs(span) <= INSTANT || !(miss > CUBIC_ERROR)) {
            states.addAll(List.of(first, second, third));
            return;
        }
        // A cubic's error falls with the fourth power of its span.
        int parts = (int) Math.min(MOST_PARTS, Math.ceil(MARGIN * Math.pow(miss / CUBIC_ERROR, 0.25)));
        for (int part = 1; part <= parts; part++) {
            extend(states, part == parts ? end : from.getDate().shiftedBy(offset(span * part / parts)));
        }
    }

    private static Estimate last(List<Estimate> states) {
        return states.get(states.size() - 1);
    }

    Estimate at(Estimate estimate, AbsoluteDate date) {
        return navigation.propagate(estimate, date).end();
    }

    private static double offCubic(Estimate state, Estimate from, Estimate to) {
        return cubic(
                        from.orbit().getPVCoordinates(),
                        to.orbit().getPVCoordinates(),
                        to.durationFrom(from),
                        state.durationFrom(from))
                .getPosition()
                .distance(state.orbit().getPosition());
    }

    /** The filter's state at an impulse's own date is the one before it. */
    private Estimate afterImpulses(Estimate state) {
        Vector3D deltaV = impulses.get(state.getDate());
        return deltaV == null ? state : moved(state, new PVCoordinates(Vector3D.ZERO, deltaV));
    }

    static Estimate moved(Estimate state, PVCoordinates by) {
        Orbit orbit = state.orbit();
        PVCoordinates sum = new PVCoordinates(1, orbit.getPVCoordinates(), 1, by);
        return new Estimate(
                new CartesianOrbit(sum, orbit.getFrame(), orbit.getDate(), orbit.getMu()),
                state.covariance(),
                state.origin());
    }

    /** The Hermite cubic between two states a span apart, at a time since the first. */
    static PVCoordinates cubic(PVCoordinates from, PVCoordinates to, double span, double time) {
        double s = time / span;
        Vector3D chord = to.getPosition().subtract(from.getPosition());
        Vector3D v0 = from.getVelocity();
        Vector3D v1 = to.getVelocity();
        Vector3D way = new Vector3D(s * s * (3 - 2 * s), chord, time * (1 - s) * (1 - s), v0, time * s * (s - 1), v1);
        Vector3D velocity = new Vector3D(6 * s * (1 - s) / span, chord, (1 - s) * (1 - 3 * s), v0, s * (3 * s - 2), v1);
        return new PVCoordinates(from.getPosition().add(way), velocity);
    }

    /** Whole microseconds, which other tools can read, unless that is too coarse to keep the states apart. */
    static TimeOffset offset(double seconds) {
        return Math.abs(seconds) < 1e-5
                ? new TimeOffset(seconds)
                : new TimeOffset(Math.round(seconds * 1e6), MICROSECONDS);
    }
}
