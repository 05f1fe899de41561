package org.planetfix.report.simulation;

import static org.orekit.utils.Constants.ARC_SECONDS_TO_RADIANS;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.planetfix.attitude.PointingState;
import org.planetfix.camera.Camera;
import org.planetfix.files.text.Keyword;
import org.planetfix.report.page.Page;
import org.planetfix.report.page.Plot;
import org.planetfix.report.page.Plot.Style;
import org.planetfix.report.page.Report;
import org.planetfix.report.page.Table;
import org.planetfix.report.page.Trace;
import org.planetfix.report.page.Words;
import org.planetfix.simulation.Flight;
import org.planetfix.simulation.sensor.PictureStatus;
import org.planetfix.simulation.sensor.Sensor;
import org.planetfix.sky.Body;
import org.planetfix.sky.SolarSystem;

/** The pointing of one flight, gathered in bounded memory, as a section of its report. */
final class PointingReport {

    private static final String NONE = "none";

    /** The first slew is shown from an error above this, in rad, until the error and the rate per second are tiny. */
    private static final double SLEW = Math.toRadians(1);

    private static final double SLEW_OVER = 1e-4;

    private final Flight flight;
    private final Sensor sensor;
    private final SolarSystem sky;
    private final Trace error = new Trace();
    private final Trace sunAngle = new Trace();
    private final Axes torque = new Axes();
    private final Axes momentum = new Axes();
    private final Trace slewError = new Trace();
    private final Axes slewTorque = new Axes();
    private final Map<String, TargetTally> targets = new LinkedHashMap<>();
    private @Nullable AbsoluteDate slewStart;
    private boolean slewOver;
    private @Nullable String target;
    private int handovers;
    private double leastSunAngle = Math.PI;

    /** The pictures that were meant for one planet. */
    private record TargetTally(String name, Trace range, Map<PictureStatus, Integer> statuses) {}

    /** A vector in body axes, over time. */
    private static final class Axes {
        private final Trace x = new Trace();
        private final Trace y = new Trace();
        private final Trace z = new Trace();
        private double peak;

        void add(double time, Vector3D vector) {
            x.add(time, vector.getX());
            y.add(time, vector.getY());
            z.add(time, vector.getZ());
            peak = Math.max(peak, vector.getNormInf());
        }

        Plot on(Plot plot) {
            return plot.add("X (camera)", Style.LINE, x).add("Y", Style.LINE, y).add("Z", Style.LINE, z);
        }
    }

    PointingReport(Flight flight, Sensor sensor, SolarSystem sky) {
        this.flight = flight;
        this.sensor = sensor;
        this.sky = sky;
    }

    void add(PointingState state) {
        double time = Plot.time(state.getDate(), sky);
        flight.toTarget(state)
                .ifPresent(way -> error.add(time, Vector3D.angle(way, state.boresight()) / ARC_SECONDS_TO_RADIANS));
        double fromSun = Vector3D.angle(
                state.boresight(), flight.truthAt(state.getDate()).getPosition().negate());
        sunAngle.add(time, Math.toDegrees(fromSun));
        leastSunAngle = Math.min(leastSunAngle, fromSun);
        torque.add(time, state.torque());
        momentum.add(time, state.wheelMomentum());

        if (slewStart == null && state.pointingError() > SLEW) {
            slewStart = state.getDate();
        }
        if (slewStart != null && !slewOver) {
            slewError.add(state.durationFrom(slewStart), Math.toDegrees(state.pointingError()));
            slewTorque.add(state.durationFrom(slewStart), state.torque());
            slewOver = state.pointingError() + state.attitude().getSpin().getNorm() < SLEW_OVER;
        }
    }

    void addPicture(PointingState state, PictureStatus status) {
        String name = state.target().map(Body::name).orElse(NONE);
        TargetTally tally = targets.computeIfAbsent(
                name, first -> new TargetTally(name, new Trace(), new EnumMap<>(PictureStatus.class)));
        tally.statuses.merge(status, 1, Integer::sum);
        flight.toTarget(state).ifPresent(way -> tally.range.add(Plot.time(state.getDate(), sky), way.getNorm() / 1e9));
        if (!name.equals(NONE)) {
            handovers += target == null || target.equals(name) ? 0 : 1;
            target = name;
        }
    }

    void addTo(Report report) {
        report.put("handovers", handovers)
                .put("least_sun_angle_deg", Math.toDegrees(leastSunAngle))
                .put("peak_wheel_torque_n_m", torque.peak)
                .put("peak_wheel_momentum_n_m_s", momentum.peak)
                .draw(this::draw);
    }

    private void draw(Page page) {
        Plot choice = Plot.overTime("Choice of target, and its range", "million km")
                .logarithmic()
                .caption("A dot for each scheduled picture, in the colour of the planet that the controller chose.");
        targets.forEach((name, tally) -> choice.add(name, Style.DOTS, tally.range));
        Camera camera = sensor.camera();
        double edge = Math.atan(Math.min(camera.width(), camera.height()) / 2.0 / camera.focalLength());
        Table<TargetTally> table = new Table<>(targets.values()).column("Target", TargetTally::name);
        for (PictureStatus status : PictureStatus.values()) {
            if (targets.values().stream().anyMatch(tally -> tally.statuses.containsKey(status))) {
                table.column(heading(status), tally -> Words.count(tally.statuses.getOrDefault(status, 0)));
            }
        }
        page.section("Pointing")
                .text("The controller steers by the estimate, and the camera sees the truth. "
                        + (handovers == 0 ? "" : "The target changed " + Words.count(handovers, "time") + ". ")
                        + "A wheel gave at most " + Words.number(torque.peak) + " N·m and stored at most "
                        + Words.number(momentum.peak) + " N·m·s.")
                .table(table)
                .plots(
                        Plot.overTime("Pointing error", "arcsec")
                                .logarithmic()
                                .add("error", Style.LINE, error)
                                .level("edge of the frame", edge / ARC_SECONDS_TO_RADIANS)
                                .caption("From the camera's axis to where the planet really is."),
                        choice,
                        torque.on(Plot.overTime("Wheel torque", "N·m"))
                                .caption("Of each wheel's motor on the body. Zoom in on a spike to see its slew."),
                        momentum.on(Plot.overTime("Wheel momentum", "N·m·s"))
                                .caption(
                                        "The wheels give back what a slew put in. They keep what light pressure puts in, until they are unloaded."),
                        Plot.against("Seconds", "The first slew", "deg")
                                .add("still to turn", Style.LINE, slewError)
                                .caption("From the camera's axis to where the controller wants it."),
                        slewTorque
                                .on(Plot.against("Seconds", "Wheel torque in the first slew", "N·m"))
                                .caption(
                                        "A planned slew speeds up, coasts and slows down. Without a plan, the torque is flat where a motor is at its limit."),
                        Plot.overTime("Sun angle", "deg")
                                .add("camera's axis", Style.LINE, sunAngle)
                                .level("exclusion cone", Math.toDegrees(sensor.sunExclusion()))
                                .caption("From the Sun to the camera's axis, slews included."));
    }

    private static String heading(PictureStatus status) {
        return switch (status) {
            case SEEN -> "Sightings";
            case NEAR_SUN -> "Near the Sun";
            case UNMEASURED -> "Not measurable";
            default -> StringUtils.capitalize(Keyword.of(status).replace('-', ' '));
        };
    }
}
