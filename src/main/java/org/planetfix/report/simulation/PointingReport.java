package org.planetfix.report.simulation;

import static org.orekit.utils.Constants.ARC_SECONDS_TO_RADIANS;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.time.TimeScale;
import org.planetfix.attitude.PointingState;
import org.planetfix.camera.Camera;
import org.planetfix.report.Page;
import org.planetfix.report.Plot;
import org.planetfix.report.Plot.Style;
import org.planetfix.report.Trace;
import org.planetfix.report.Words;
import org.planetfix.simulation.Fate;
import org.planetfix.simulation.Flight;
import org.planetfix.sky.Body;

/** The pointing of one flight, gathered in bounded memory, as a section of its report. */
final class PointingReport {

    private static final String NONE = "none";

    private final Flight flight;
    private final Camera camera;
    private final TimeScale utc;
    private final Trace error = new Trace();
    private final List<Trace> torque = List.of(new Trace(), new Trace(), new Trace());
    private final List<Trace> momentum = List.of(new Trace(), new Trace(), new Trace());
    private final Map<String, Target> targets = new LinkedHashMap<>();
    private @Nullable String target;
    private int handovers;
    private double peakTorque;
    private double peakMomentum;

    /** The pictures that were meant for one planet. */
    private static final class Target {
        final Trace range = new Trace();
        final Map<Fate, Integer> fates = new EnumMap<>(Fate.class);
    }

    PointingReport(Flight flight, Camera camera, TimeScale utc) {
        this.flight = flight;
        this.camera = camera;
        this.utc = utc;
    }

    void add(PointingState state) {
        double time = Plot.time(state.getDate(), utc);
        error.add(
                time,
                flight.toTarget(state)
                                .map(way -> Vector3D.angle(way, state.boresight()))
                                .orElse(Double.NaN)
                        / ARC_SECONDS_TO_RADIANS);
        for (int axis = 0; axis < 3; axis++) {
            torque.get(axis).add(time, state.torque().toArray()[axis]);
            momentum.get(axis).add(time, state.wheelMomentum().toArray()[axis]);
        }
        peakTorque = Math.max(peakTorque, state.torque().getNormInf());
        peakMomentum = Math.max(peakMomentum, state.wheelMomentum().getNormInf());
    }

    void addPicture(PointingState state, Fate fate) {
        String name = state.target().map(Body::name).orElse(NONE);
        Target tally = targets.computeIfAbsent(name, first -> new Target());
        tally.fates.merge(fate, 1, Integer::sum);
        flight.toTarget(state).ifPresent(way -> tally.range.add(Plot.time(state.getDate(), utc), way.getNorm() / 1e9));
        if (!name.equals(NONE)) {
            handovers += target == null || target.equals(name) ? 0 : 1;
            target = name;
        }
    }

    void addTo(Map<String, Object> summary) {
        summary.put("handovers", handovers);
        summary.put("peak_wheel_torque_n_m", peakTorque);
        summary.put("peak_wheel_momentum_n_m_s", peakMomentum);
    }

    void addTo(Page page) {
        Plot choice = Plot.overTime("Choice of target, and its range", "million km")
                .logarithmic()
                .caption("A dot for each scheduled picture, in the colour of the planet that the controller chose.");
        targets.forEach((name, tally) -> choice.add(name, Style.DOTS, tally.range));
        double edge = Math.atan(Math.min(camera.width(), camera.height()) / 2.0 / camera.focalLength());
        page.section("Pointing")
                .text("The controller steers by the estimate, and the camera sees the truth. There "
                        + (handovers == 1 ? "was " : "were ") + Words.count(handovers, "handover")
                        + " between planets. A wheel gave at most " + Words.number(peakTorque)
                        + " N·m and stored at most "
                        + Words.number(peakMomentum) + " N·m·s.")
                .plots(
                        Plot.overTime("Pointing error", "arcsec")
                                .logarithmic()
                                .add("error", Style.LINE, error)
                                .level("edge of the frame", edge / ARC_SECONDS_TO_RADIANS)
                                .caption("From the camera's axis to where the planet really is. The spikes are slews."),
                        choice,
                        byAxis(Plot.overTime("Wheel torque", "N·m"), torque)
                                .caption("Of each wheel's motor on the body. Zoom in on a spike to see its slew."),
                        byAxis(Plot.overTime("Wheel momentum", "N·m·s"), momentum)
                                .caption(
                                        "No outside torque acts, so the wheels give back after a slew all that they took."))
                .table(
                        Stream.concat(
                                        Stream.of("Target"),
                                        Stream.of(Fate.values()).map(PointingReport::heading))
                                .toList(),
                        targets.entrySet().stream()
                                .map(row -> Stream.concat(
                                                Stream.of(row.getKey()),
                                                Stream.of(Fate.values())
                                                        .map(fate -> Words.count(row.getValue()
                                                                .fates
                                                                .getOrDefault(fate, 0))))
                                        .toList())
                                .toList());
    }

    private static Plot byAxis(Plot plot, List<Trace> traces) {
        return plot.add("X (camera)", Style.LINE, traces.get(0))
                .add("Y", Style.LINE, traces.get(1))
                .add("Z", Style.LINE, traces.get(2));
    }

    private static String heading(Fate fate) {
        return switch (fate) {
            case SEEN -> "Sightings";
            case NO_TARGET -> "No target";
            case SLEWING -> "Slewing";
            case NEAR_SUN -> "Near the Sun";
            case MISSED -> "Missed";
            case UNMEASURED -> "Not measurable";
        };
    }
}
