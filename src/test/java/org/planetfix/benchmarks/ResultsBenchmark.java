package org.planetfix.benchmarks;

import static org.planetfix.Fixtures.SKY;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.planetfix.SimulatedFlight;
import org.planetfix.estimation.Dynamics;
import org.planetfix.estimation.Navigation;
import org.planetfix.estimation.Navigator;
import org.planetfix.estimation.Verdict;
import org.planetfix.files.Spacecraft;
import org.planetfix.files.output.ResultFolder;
import org.planetfix.measurements.Sighting;
import org.planetfix.report.flight.Recorder;
import org.planetfix.report.page.Report;

/** What the five result files add to the filter's time, on 100,000 sightings that come 80 s apart. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseSerialGC")
@Warmup(iterations = 2)
@Measurement(iterations = 5)
public class ResultsBenchmark {

    private final SimulatedFlight flight = new SimulatedFlight(2, Dynamics.KEPLERIAN).passes(1, 0, 104_000, 80);
    private final List<Sighting> sightings = flight.sightings.subList(0, 100_000);

    @Benchmark
    public Verdict filterAlone(Blackhole updates) {
        Navigator navigator = Navigation.in(SKY).start(flight.guess, updates::consume);
        sightings.forEach(navigator::add);
        return navigator.finish();
    }

    @Benchmark
    public void filterAndResults() throws IOException {
        try (ResultFolder folder = ResultFolder.open(Path.of("target", "benchmark-results"), "test", List.of());
                Recorder recorder =
                        new Recorder(folder, Spacecraft.named(""), Navigation.in(SKY), flight.guess, null, null)) {
            sightings.forEach(recorder.navigator()::add);
            Report report = recorder.finish("", recorder.navigator().finish(), List.of(), null);
            folder.write("summary.json", out -> out.write(report.summary().indented()));
            folder.write("report.html", out -> out.write(report.page().html()));
            folder.commit();
        }
    }
}
