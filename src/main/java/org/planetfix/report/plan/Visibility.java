package org.planetfix.report.plan;

import static org.orekit.utils.Constants.ARC_SECONDS_TO_RADIANS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeStamped;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.attitude.Aspect;
import org.planetfix.attitude.PointingState;
import org.planetfix.attitude.TargetChoice;
import org.planetfix.measurements.Sighting;
import org.planetfix.report.page.Json;
import org.planetfix.report.page.Page;
import org.planetfix.report.page.Plot;
import org.planetfix.report.page.Plot.Style;
import org.planetfix.report.page.Report;
import org.planetfix.report.page.Table;
import org.planetfix.report.page.Trace;
import org.planetfix.report.page.Words;
import org.planetfix.simulation.Flight;
import org.planetfix.simulation.Listener;
import org.planetfix.simulation.Scenario;
import org.planetfix.simulation.Schedule;
import org.planetfix.simulation.sensor.Look;
import org.planetfix.simulation.sensor.Sensor;
import org.planetfix.sky.Body;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/** What can be seen when along a flight, and what was chosen. */
final class Visibility implements Listener {

    private static final int DATES = 300;
    private static final int MOST_BODIES = 14;

    /** Periods nearer together than this share of the flight look like one, which bounds their number. */
    private static final double RESOLUTION = 1.0 / 2000;

    /** Spans of a plot's time, in order. */
    private static final class Periods {
        private final List<double[]> spans = new ArrayList<>();
        private int count;

        void add(double time, double longestGap) {
            count++;
            if (spans.isEmpty() || time - spans.get(spans.size() - 1)[1] > longestGap) {
                spans.add(new double[] {time, time});
            }
            spans.get(spans.size() - 1)[1] = time;
        }

        Trace inRow(int row) {
            Trace trace = new Trace();
            spans.forEach(span -> trace.add(span[0], row).add(span[1], row));
            return trace;
        }
    }

    private record DatedAspect(AbsoluteDate getDate, Aspect aspect) implements TimeStamped {}

    private final Scenario scenario;
    private final Flight flight;
    private final SolarSystem sky;
    private final double duration;
    private final Map<Body, Periods> chosen = new LinkedHashMap<>();
    private final Map<Body, Integer> sightings = new LinkedHashMap<>();

    Visibility(Scenario scenario, Flight flight) {
        this.scenario = scenario;
        this.flight = flight;
        this.sky = scenario.navigation().sky();
        this.duration =
                scenario.schedule().end().durationFrom(scenario.schedule().start());
    }

    @Override
    public void looked(PointingState pointing, Look look) {
        double gap = Math.max(RESOLUTION * duration, 1.5 * scenario.schedule().intervalAt(pointing.getDate()));
        pointing.target()
                .ifPresent(body -> chosen.computeIfAbsent(body, first -> new Periods())
                        .add(Plot.time(pointing.getDate(), sky), gap));
        Sighting sighting = look.sighting();
        if (sighting != null) {
            sightings.merge(sighting.body(), 1, Integer::sum);
        }
    }

    void addTo(Report report) {
        Json bodies = new Json();
        sightings.forEach((body, count) -> bodies.put(body.name(), Json.of("sightings", count)));
        report.put("bodies", bodies).draw(this::draw);
    }

    private Periods chosen(Body body) {
        return chosen.getOrDefault(body, new Periods());
    }

    /** Of a long list of candidates, the most chosen ones and the planets. */
    private List<Body> shown() {
        List<Body> candidates = scenario.pointing().candidates();
        List<Body> shown = candidates.stream()
                .filter(body -> candidates.size() <= MOST_BODIES
                        || chosen.containsKey(body)
                        || Planet.named(body.name()).isPresent())
                .sorted(Comparator.comparingInt(body -> -chosen(body).count))
                .limit(MOST_BODIES)
                .toList();
        return candidates.stream().filter(shown::contains).toList();
    }

    private void draw(Page page) {
        Schedule schedule = scenario.schedule();
        List<TimeStampedPVCoordinates> path = IntStream.rangeClosed(0, DATES)
                .mapToObj(i -> i < DATES ? schedule.start().shiftedBy(duration * i / DATES) : schedule.end())
                .map(flight::truthAt)
                .toList();
        List<Body> bodies = shown();
        Plot chart = Plot.overTime("Usable and chosen", "")
                .withRows(bodies.stream().map(Body::name).toList())
                .caption("A pale bar is a period in which the body is far enough from the Sun, bright enough and not"
                        + " hidden. A strong mark is where the controller chose it for a picture.");
        List<Periods> usable = bodies.stream().map(body -> usable(body, path)).toList();
        for (int row = 0; row < bodies.size(); row++) {
            Body body = bodies.get(row);
            chart.add(body.name(), Style.PERIODS, usable.get(row).inRow(row))
                    .add(body.name(), Style.BARS, chosen(body).inRow(row));
        }
        int candidates = scenario.pointing().candidates().size();
        page.section("What can be seen when");
        if (bodies.size() < candidates) {
            page.text("These are " + bodies.size() + " of the " + Words.count(candidates) + " candidates: the most"
                    + " chosen, then the planets.");
        }
        page.plots(chart)
                .plots(aspects(bodies, path))
                .table(new Table<>(bodies)
                        .column("Body", Body::name)
                        .column(
                                "Usable",
                                body -> Math.round(100.0 * usable.get(bodies.indexOf(body)).count / path.size()) + "%")
                        .column("Chosen for pictures", body -> Words.count(chosen(body).count))
                        .column("Sightings", body -> Words.count(sightings.getOrDefault(body, 0))));
    }

    private Periods usable(Body body, List<TimeStampedPVCoordinates> path) {
        Periods usable = new Periods();
        for (TimeStampedPVCoordinates at : path) {
            TargetChoice limits = scenario.pointing().targetsAt(at.getDate()).limits();
            if (limits.obstacle(sky, body, at).isEmpty()) {
                usable.add(Plot.time(at.getDate(), sky), 1.5 * duration / DATES);
            }
        }
        return usable;
    }

    private Plot[] aspects(List<Body> bodies, List<TimeStampedPVCoordinates> path) {
        Sensor sensor = scenario.sensor();
        Plot sunAngle =
                Plot.overTime("Angle from the Sun", "deg").level("exclusion", Math.toDegrees(sensor.sunExclusion()));
        Plot magnitude = Plot.overTime("Magnitude", "").downward();
        Plot diameter = Plot.overTime("Apparent diameter", "arcsec")
                .logarithmic()
                .level("one pixel", 1 / sensor.camera().focalLength() / ARC_SECONDS_TO_RADIANS);
        Plot phase = Plot.overTime("Phase angle", "deg");
        for (Body body : bodies) {
            List<DatedAspect> along = path.stream()
                    .map(at -> new DatedAspect(at.getDate(), Aspect.of(sky, body, at)))
                    .toList();
            Function<ToDoubleFunction<Aspect>, Trace> trace =
                    value -> Trace.overTime(along, sky, seen -> value.applyAsDouble(seen.aspect));
            sunAngle.add(body.name(), Style.LINE, trace.apply(aspect -> Math.toDegrees(aspect.sunAngle())));
            magnitude.add(body.name(), Style.LINE, trace.apply(Aspect::magnitude));
            diameter.add(body.name(), Style.LINE, trace.apply(aspect -> aspect.diameter() / ARC_SECONDS_TO_RADIANS));
            phase.add(body.name(), Style.LINE, trace.apply(aspect -> Math.toDegrees(aspect.phase())));
        }
        return new Plot[] {sunAngle, magnitude, diameter, phase};
    }
}
