package org.planetfix.benchmarks;

import static org.planetfix.Fixtures.SKY;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.planetfix.attitude.PointingState;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Solution;
import org.planetfix.files.scenario.ScenarioFile;
import org.planetfix.measurements.Sighting;
import org.planetfix.simulation.Flight;
import org.planetfix.simulation.Listener;
import org.planetfix.simulation.RunResult;
import org.planetfix.simulation.Scenario;
import org.planetfix.simulation.Sortie;
import org.planetfix.simulation.montecarlo.MonteCarlo;
import org.planetfix.simulation.montecarlo.Part;
import org.planetfix.simulation.sensor.Look;

/** One cruise in a closed loop beside its filter alone, and a Monte Carlo of the approach on one thread and on two. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseParallelGC")
@Warmup(iterations = 10, time = 4)
@Measurement(iterations = 15, time = 3)
public class SimulationBenchmark {

    private static final int RUNS = 40;

    private final Scenario cruise = builtIn("earth-mars-cruise");
    private final Scenario approach = builtIn("mars-approach");
    private final Scenario amongAsteroids = Sortie.scenario(
            "earth-mars-cruise", "pointing.candidates=planets,asteroids", "pointing.faintest_magnitude=12");
    private final Estimate firstGuess = new Flight(cruise, 1).firstGuess();
    private final List<Sighting> sightings = new ArrayList<>();

    private static Scenario builtIn(String name) {
        return ScenarioFile.open(name, List.of()).scenario(SKY, warning -> {});
    }

    private RunResult flyCruise(Listener listener) {
        Flight flight = new Flight(cruise, 1);
        return flight.fly(cruise.navigation().start(flight.firstGuess(), update -> {}), listener);
    }

    @Setup
    public void collectSightings() {
        flyCruise(new Listener() {
            @Override
            public void looked(PointingState pointing, Look look) {
                if (look.sighting() != null) {
                    sightings.add(look.sighting());
                }
            }
        });
    }

    @Benchmark
    public RunResult cruise() {
        return flyCruise(new Listener() {});
    }

    /** The asteroids' orbits are integrated in the first call alone, as in a Monte Carlo. */
    @Benchmark
    public RunResult cruiseAmongAsteroids() {
        return Sortie.of(amongAsteroids, 1).result();
    }

    @Benchmark
    public Solution cruiseFilterAlone() {
        return cruise.navigation().run(firstGuess, sightings);
    }

    @Benchmark
    public MonteCarlo monteCarloOnOneThread() {
        return MonteCarlo.run(approach, 1, RUNS, Part.WHOLE, 1, () -> {});
    }

    @Benchmark
    public MonteCarlo monteCarloOnTwoThreads() {
        return MonteCarlo.run(approach, 1, RUNS, Part.WHOLE, 2, () -> {});
    }
}
