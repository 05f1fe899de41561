package org.planetfix.report.simulation;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.planetfix.attitude.NearestPlanetPointing;
import org.planetfix.attitude.PointingState;
import org.planetfix.estimation.Burn;
import org.planetfix.estimation.Verdict;
import org.planetfix.files.Spacecraft;
import org.planetfix.files.ccsds.AemFile;
import org.planetfix.files.ccsds.OpmFile;
import org.planetfix.files.output.ResultFolder;
import org.planetfix.files.sightings.SightingsCsv;
import org.planetfix.files.text.Times;
import org.planetfix.measurements.Sighting;
import org.planetfix.report.arrival.Destination;
import org.planetfix.report.arrival.GuidanceReport;
import org.planetfix.report.flight.KnownTrajectory;
import org.planetfix.report.flight.Recorder;
import org.planetfix.report.page.Remark;
import org.planetfix.report.page.Report;
import org.planetfix.simulation.AttitudeSampler;
import org.planetfix.simulation.Flight;
import org.planetfix.simulation.Listener;
import org.planetfix.simulation.RunResult;
import org.planetfix.simulation.Scenario;
import org.planetfix.simulation.sensor.Look;
import org.planetfix.simulation.sensor.PictureStatus;
import org.planetfix.simulation.sensor.RenderedFrame;
import org.planetfix.sky.Centre;
import org.planetfix.sky.SolarSystem;

/**
 * Flies one run and writes it down as it goes: all that {@code navigate} writes, and {@code initial.opm}, {@code
 * sightings.csv} and {@code attitude.aem}.
 */
public final class FlightLog implements Listener {

    /** A run's report, and its filter's verdict if it had a sighting. */
    public record Flown(Report report, @Nullable Verdict verdict) {}

    private final SolarSystem sky;
    private final Recorder recorder;
    private final SightingsCsv.Rows sightings;
    private final AemFile attitude;
    private final PointingReport pointing;
    private final Gallery gallery;
    private final Consumer<Look> onPicture;
    private @Nullable PointingState last;
    private int step;

    private FlightLog(
            String name,
            Scenario scenario,
            Flight flight,
            Recorder recorder,
            Writer csv,
            Writer aem,
            Consumer<Look> onPicture)
            throws IOException {

        this.sky = scenario.navigation().sky();
        this.recorder = recorder;
        this.sightings = new SightingsCsv.Rows(csv, Times.of(sky));
        this.attitude = new AemFile(aem, name, scenario.schedule().start(), sky);
        this.pointing = new PointingReport(flight, scenario.sensor(), sky);
        this.gallery =
                new Gallery(scenario.sensor().camera(), scenario.schedule().size(), sky);
        this.onPicture = onPicture;
    }

    /**
     * Flies a run, and writes its files except for the summary and the report, which it returns.
     *
     * @param destination to which the last estimate is mapped, if any
     * @param centre what the results are about, or null for whatever is near
     */
    public static Flown write(
            ResultFolder folder,
            String name,
            Scenario scenario,
            long seed,
            Consumer<Look> onPicture,
            @Nullable Destination destination,
            @Nullable Centre centre)
            throws IOException {
        Flight flight = new Flight(scenario, seed);

        KnownTrajectory truth = new KnownTrajectory(flight.truth(), date -> true, flight::whereabouts);
        try (Writer csv = folder.writer("sightings.csv");
                Writer aem = folder.writer("attitude.aem");
                Recorder recorder = new Recorder(
                        folder, Spacecraft.named(name), scenario.navigation(), flight.firstGuess(), truth, centre)) {
            FlightLog log = new FlightLog(name, scenario, flight, recorder, csv, aem, onPicture);
            RunResult result = flight.fly(recorder.navigator(), log);
            // The first guess announces the corrections too, so that it gives the same estimates again.
            List<Burn> burns = recorder.navigation().burns();
            folder.write("initial.opm", out -> OpmFile.write(out, name, flight.firstGuess(), burns, log.sky));
            return log.finish("Simulated flight: " + name, result, destination);
        }
    }

    @Override
    public void steered(NearestPlanetPointing controller, AbsoluteDate from, AbsoluteDate to) {
        AttitudeSampler.sample(controller, from, to, this::add);
        // The torque and the target jump where two stretches meet, so the plots need both sides.
        last = controller.stateAt(to).withoutJitter();
        pointing.add(last);
    }

    private void add(PointingState state) {
        pointing.add(state);
        Uncheck.run(() -> attitude.add(state.attitude().getOrientation()));
    }

    @Override
    public void commanded(Burn burn) {
        recorder.announced(burn);
    }

    @Override
    public void looked(PointingState state, Look look) {
        pointing.addPicture(state, look.status());
        RenderedFrame exposure = look.exposure();
        if (exposure != null) {
            gallery.offer(step, exposure);
        }
        Sighting sighting = look.sighting();
        if (sighting != null) {
            Uncheck.run(() -> sightings.add(sighting));
        }
        step++;
        onPicture.accept(look);
    }

    private Flown finish(String title, RunResult result, @Nullable Destination destination) throws IOException {
        add(Objects.requireNonNull(last));
        attitude.finish();
        List<Remark> remarks = FlightRemarks.of(result, sky);
        Verdict verdict = result.verdict();
        Report report = verdict == null
                ? new Report(title, "No sightings")
                        .say("The run failed.")
                        .addAll(remarks)
                        .put("sightings_used", 0)
                        .put("sightings_rejected", 0)
                : recorder.finish(title, verdict, remarks, destination);
        report.put("pictures_scheduled", result.pictures())
                .put("pictures_missed", result.count(PictureStatus.MISSED))
                .put("wheel_unloadings", result.unloadings().size());
        GuidanceReport.addRuns(report, Stream.ofNullable(result.steering()).toList(), sky);
        pointing.addTo(report);
        return new Flown(report.draw(gallery::draw), verdict);
    }
}
