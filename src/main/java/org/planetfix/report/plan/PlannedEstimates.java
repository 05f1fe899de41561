package org.planetfix.report.plan;

import java.io.IOException;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import org.planetfix.estimation.Estimate;
import org.planetfix.files.Spacecraft;
import org.planetfix.files.output.ResultFolder;
import org.planetfix.files.text.Times;
import org.planetfix.report.flight.Centres;
import org.planetfix.report.flight.EstimatesCsv;
import org.planetfix.report.flight.Recorder;
import org.planetfix.simulation.Scenario;
import org.planetfix.sky.SolarSystem;

/** Writes a plan's {@code estimates.csv} as the flight goes, and then its {@code final.opm}: the filter's own σ. */
public final class PlannedEstimates {

    private final Centres centres;
    private final EstimatesCsv table;

    /** The latest estimate is held back until the date moves on, since several sightings may share it. */
    private @Nullable Estimate pending;

    private PlannedEstimates(EstimatesCsv table, SolarSystem sky) {
        this.centres = new Centres(sky, null);
        this.table = table;
    }

    /** Flies a scenario under a covariance analysis, and writes both files. */
    public static PlannedFlight write(ResultFolder folder, String name, Scenario scenario) throws IOException {
        SolarSystem sky = scenario.navigation().sky();
        try (EstimatesCsv table = new EstimatesCsv(folder, Times.of(sky))) {
            PlannedEstimates rows = new PlannedEstimates(table, sky);
            PlannedFlight flight = PlannedFlight.of(scenario, forecast -> rows.add(forecast.estimate()));
            Estimate last = rows.pending;
            if (last != null) {
                table.add(rows.centres.localOrbit(last));
                Recorder.writeFinalState(
                        folder,
                        Spacecraft.named(name),
                        last,
                        flight.navigation().burns(),
                        rows.centres);
            }
            return flight;
        }
    }

    private void add(Estimate next) {
        Estimate settled = pending;
        if (settled != null && next.getDate().isAfter(settled)) {
            Uncheck.run(() -> table.add(centres.localOrbit(settled)));
        }
        pending = next;
    }
}
