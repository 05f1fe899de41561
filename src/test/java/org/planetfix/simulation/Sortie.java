package org.planetfix.simulation;

import static java.util.Objects.requireNonNull;
import static org.planetfix.Fixtures.SKY;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.planetfix.attitude.PointingState;
import org.planetfix.estimation.Verdict;
import org.planetfix.files.beacons.BeaconSources;
import org.planetfix.files.scenario.ScenarioFile;
import org.planetfix.measurements.Sighting;
import org.planetfix.simulation.sensor.Look;
import org.planetfix.sky.SolarSystem;

/** One flight of a scenario, by default with seed 1, kept whole. */
public record Sortie(Flight flight, RunResult result, List<PointingState> pointing, List<Look> looks) {

    /** The sky as the command line has it. */
    public static final SolarSystem WITH_ASTEROIDS = BeaconSources.BUNDLED.addTo(SKY, warning -> {});

    public static Scenario scenario(String name, String... changes) {
        return ScenarioFile.open(name, List.of(changes)).scenario(WITH_ASTEROIDS, warning -> {});
    }

    static Sortie of(String name, String... changes) {
        return of(scenario(name, changes), 1);
    }

    public static Sortie of(Scenario scenario, long seed) {
        return of(scenario, new Flight(scenario, seed));
    }

    static Sortie of(Scenario scenario, Flight flight) {
        List<PointingState> pointing = new ArrayList<>();
        List<Look> looks = new ArrayList<>();
        RunResult result = flight.fly(scenario.navigation().start(flight.firstGuess(), update -> {}), new Listener() {
            @Override
            public void looked(PointingState state, Look look) {
                pointing.add(state);
                looks.add(look);
            }
        });
        return new Sortie(flight, result, pointing, looks);
    }

    public List<Sighting> sightings() {
        return looks.stream().map(Look::sighting).filter(Objects::nonNull).toList();
    }

    Verdict verdict() {
        return requireNonNull(result.verdict());
    }

    Score score() {
        return Score.of(
                verdict().estimate(), flight.truthAt(verdict().estimate().getDate()));
    }
}
