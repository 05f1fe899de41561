package org.planetfix.benchmarks;

import static org.planetfix.Fixtures.SKY;
import static org.planetfix.estimation.Flight.CRUISE;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.hipparchus.linear.RealVector;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.planetfix.estimation.Dynamics;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Flight;
import org.planetfix.estimation.Navigation;
import org.planetfix.estimation.Navigator;
import org.planetfix.estimation.Update;
import org.planetfix.estimation.Verdict;
import org.planetfix.measurements.Sighting;
import org.planetfix.sky.Planet;

/** A step of Orekit's Kalman estimator, with stock parts and with ours, on the same directions with light time. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(FilterBenchmark.STEPS)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseSerialGC")
@Warmup(iterations = 5, time = 3)
@Measurement(iterations = 5, time = 2)
public class FilterBenchmark {

    static final int STEPS = 10_000;

    private final Flight flight = cruise(STEPS, 0);
    private final Estimate guess = flight.firstGuess();

    /** The Earth, Mars and Venus in turn, over 100 days. */
    static Flight cruise(int sightings, double diameterSigma) {
        Planet[] planets = {Planet.EARTH, Planet.MARS, Planet.VENUS};
        return new Flight(CRUISE, 1).look(0, sightings, 8_640_000.0 / sightings, i -> planets[i % 3], diameterSigma);
    }

    @Benchmark
    public RealVector stock() {
        return StockFilter.run(guess, flight.sightings());
    }

    /** With the closed-form transition matrix and interpolated planets, and the stock run's constant process noise. */
    @Benchmark
    public RealVector ours() {
        return StockFilter.run(
                Dynamics.KEPLERIAN.builder(SKY, guess.orbit(), List.of()), guess, flight.sightings(), body -> body);
    }

    /** With all that {@code Navigation} adds: self-sized noise, the outlier gate, and the look back for burns. */
    @Benchmark
    public Verdict navigator(Blackhole updates) {
        Navigator navigator = Navigation.in(SKY).start(guess, updates::consume).unhurried();
        flight.sightings().forEach(navigator::add);
        return navigator.finish();
    }

    /** One {@code add} at a time through a flight with an unannounced burn. The last percentile is the worst case.
     * It has the JVM's default collector, since the serial one stops a loop for 0.1 s now and then. */
    @Benchmark
    @Fork(value = 1, jvmArgsAppend = "-XX:+UseG1GC")
    @BenchmarkMode(Mode.SampleTime)
    @OperationsPerInvocation(1)
    public Update add(OnBoard loop) {
        return loop.navigator.add(loop.sightings.next());
    }

    @State(Scope.Thread)
    public static class OnBoard {

        private final Flight flight = new Flight(CRUISE, 1);
        private Iterator<Sighting> sightings = Collections.emptyIterator();
        private Navigator navigator;

        public OnBoard() {
            Planet[] planets = {Planet.EARTH, Planet.MARS, Planet.VENUS};
            flight.burn(30, 50);
            flight.look(0, STEPS, 864, i -> planets[i % 3], 0);
        }

        @Setup(Level.Invocation)
        public void startAgainAtTheEnd() {
            if (!sightings.hasNext()) {
                navigator = Navigation.in(SKY).start(flight.firstGuess(), update -> {});
                sightings = flight.sightings().iterator();
            }
        }
    }
}
