package org.planetfix.simulation.truth;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinatesProvider;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.estimation.Burn;
import org.planetfix.sky.Planet;

/**
 * A trajectory that is flown from one state, both ways and as far as it is asked for: coasts under a steady thrust,
 * with a nudge between each two. As in the filter, the state at a nudge's own date is the one before it. It is for one
 * thread at a time. A date beyond an impact gets an {@link ImpactException}.
 */
public final class FlownPath implements PVCoordinatesProvider {

    /** The path grows by as much as it has grown since its epoch or its last kick, within these bounds in s. */
    private static final double SHORTEST_LEG = 3600;

    private static final double LONGEST_LEG = 10 * Constants.JULIAN_DAY;

    private final TrueForces forces;
    private final TimeStampedPVCoordinates first;
    private final NavigableMap<AbsoluteDate, Nudge> nudges = new TreeMap<>();

    /** By their earlier ends. */
    private final NavigableMap<AbsoluteDate, Segment> segments = new TreeMap<>();

    private Edge earliest;
    private Edge latest;
    private AbsoluteDate lastKick;

    /** The last heliocentric answer, since a simulation asks for each date several times. */
    private @Nullable TimeStampedPVCoordinates answer;

    private record Segment(PVCoordinatesProvider path, Vector3D thrust) {}

    /** An end of what has been flown, with the state and the thrust before any nudge there. */
    private record Edge(
            TimeStampedPVCoordinates state,
            Vector3D thrust,
            @Nullable Planet hit) {

        AbsoluteDate date() {
            return state.getDate();
        }
    }

    FlownPath(TrueForces forces, TimeStampedPVCoordinates first, List<Nudge> planned) {
        this.forces = forces;
        this.first = first;
        planned.stream().filter(nudge -> !nudge.isNothing()).forEach(this::add);
        Vector3D thrust = nudges.headMap(first.getDate()).values().stream()
                .map(Nudge::thrust)
                .reduce(Vector3D.ZERO, Vector3D::add);
        earliest = new Edge(first, thrust, null);
        latest = earliest;
        lastKick = first.getDate();
    }

    /** From a heliocentric state, with burns that are flown as they are planned. */
    public static FlownPath of(TrueForces forces, TimeStampedPVCoordinates first, List<Burn> burns) {
        return new FlownPath(
                forces,
                first,
                burns.stream()
                        .flatMap(burn -> Nudge.of(burn, burn.deltaV()).stream())
                        .toList());
    }

    private void add(Nudge nudge) {
        nudges.merge(nudge.date(), nudge, Nudge::plus);
    }

    /** Adds an impulse that was not foreseen, in ICRF axes. What came after its date is flown again. */
    public void kick(AbsoluteDate date, Vector3D deltaV) {
        flyTo(date);
        if (date.isBefore(latest.date())) {
            Map.Entry<AbsoluteDate, Segment> before = segments.lowerEntry(date);
            latest = new Edge(
                    heliocentric(this, date), before == null ? earliest.thrust : before.getValue().thrust, null);
            segments.tailMap(date, true).clear();
        }
        add(Nudge.impulse(date, deltaV));
        lastKick = date;
        answer = null;
    }

    @Override
    public TimeStampedPVCoordinates getPVCoordinates(AbsoluteDate date, Frame frame) {
        if (frame != forces.sky().frame()) {
            return flown(date, frame);
        }
        if (answer == null || !answer.getDate().equals(date)) {
            answer = flown(date, frame);
        }
        return answer;
    }

    private TimeStampedPVCoordinates flown(AbsoluteDate date, Frame frame) {
        while (date.isAfter(latest.date())) {
            forward(latest.date().shiftedBy(leg(latest.date().durationFrom(lastKick))));
        }
        while (date.isBefore(first) && !date.isAfter(earliest.date())) {
            back(earliest.date().shiftedBy(-leg(first.durationFrom(earliest.date()))));
        }
        Map.Entry<AbsoluteDate, Segment> segment = date.isEqualTo(first) ? null : segments.lowerEntry(date);
        return segment == null
                ? forces.sky().frame().getTransformTo(frame, date).transformPVCoordinates(first)
                : segment.getValue().path.getPVCoordinates(date, frame);
    }

    private static double leg(double flown) {
        return Math.min(LONGEST_LEG, Math.max(SHORTEST_LEG, flown));
    }

    /** Flies it up to a date now, so that an impact is known at once. */
    void flyTo(AbsoluteDate date) {
        while (latest.date().isBefore(date)) {
            forward(date);
        }
    }

    private void forward(AbsoluteDate toward) {
        AbsoluteDate from = clearOfGround(latest);
        Nudge nudge = nudgeAt(from);
        AbsoluteDate next = nudges.higherKey(from);
        Vector3D thrust = latest.thrust.add(nudge.thrust());
        TrueForces.Coast coast = forces.coast(
                plus(latest.state, nudge.velocity()), next != null && next.isBefore(toward) ? next : toward, thrust);
        segments.put(from, new Segment(coast.path(), thrust));
        latest = new Edge(heliocentric(coast.path(), coast.end()), thrust, coast.hit());
    }

    private void back(AbsoluteDate toward) {
        AbsoluteDate next = nudges.lowerKey(clearOfGround(earliest));
        TrueForces.Coast coast =
                forces.coast(earliest.state, next != null && next.isAfter(toward) ? next : toward, earliest.thrust);
        segments.putIfAbsent(coast.end(), new Segment(coast.path(), earliest.thrust));
        Nudge nudge = nudgeAt(coast.end());
        earliest = new Edge(
                plus(heliocentric(coast.path(), coast.end()), nudge.velocity().negate()),
                earliest.thrust.subtract(nudge.thrust()),
                coast.hit());
    }

    private AbsoluteDate clearOfGround(Edge edge) {
        if (edge.hit != null) {
            throw new ImpactException(edge.hit, edge.date(), forces.sky());
        }
        return edge.date();
    }

    private Nudge nudgeAt(AbsoluteDate date) {
        return nudges.getOrDefault(date, Nudge.impulse(date, Vector3D.ZERO));
    }

    private TimeStampedPVCoordinates heliocentric(PVCoordinatesProvider path, AbsoluteDate date) {
        return new TimeStampedPVCoordinates(
                date, path.getPVCoordinates(date, forces.sky().frame()));
    }

    private static TimeStampedPVCoordinates plus(TimeStampedPVCoordinates state, Vector3D deltaV) {
        return new TimeStampedPVCoordinates(
                state.getDate(), state.getPosition(), state.getVelocity().add(deltaV));
    }
}
