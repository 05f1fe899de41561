package org.planetfix.benchmarks;

import static org.planetfix.Fixtures.SKY;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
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
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Flight;
import org.planetfix.files.OpmFile;
import org.planetfix.files.Sightings;
import org.planetfix.files.SightingsCsv;
import org.planetfix.files.Sigmas;
import org.planetfix.files.Times;

/** Whole commands, each in a JVM of its own, from start to exit. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
@Warmup(iterations = 0)
@Measurement(iterations = 3)
public class CommandBenchmark {

    private static final Path FOLDER = Path.of("target", "benchmark");
    private static final Path GUESS = FOLDER.resolve("initial.opm");
    private static final Path RESULTS = FOLDER.resolve("results");

    @Setup
    public void writeFlights() throws IOException {
        if (Files.exists(GUESS)) {
            return;
        }
        Files.createDirectories(FOLDER);
        for (int count : new int[] {100_000, 1_000_000}) {
            try (Writer out = Files.newBufferedWriter(sightings(count))) {
                SightingsCsv.write(
                        out,
                        FilterBenchmark.cruise(count).sightings(),
                        new Times(SKY.context().getTimeScales()));
            }
        }
        try (Writer out = Files.newBufferedWriter(GUESS)) {
            OpmFile.write(out, "CRUISE", firstGuess(), List.of(), SKY);
        }
    }

    @Benchmark
    public void navigate100k() throws Exception {
        run("./planetfix", "navigate", sightings(100_000), "--initial", GUESS, "--out", RESULTS);
    }

    /** The baseline reads the same file, and writes nothing. */
    @Benchmark
    public void stockFilter100k() throws Exception {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        run(java, "-XX:+UseSerialGC", "-cp", System.getProperty("java.class.path"), CommandBenchmark.class.getName());
    }

    @Benchmark
    public void navigateAMillion() throws Exception {
        run("./planetfix", "navigate", sightings(1_000_000), "--initial", GUESS, "--out", RESULTS);
    }

    @Benchmark
    public void help() throws Exception {
        run("./planetfix", "--help");
    }

    @Benchmark
    public void simulate() throws Exception {
        run("./planetfix", "simulate", "--out", FOLDER.resolve("simulated"));
    }

    /** The process of {@link #stockFilter100k}. */
    public static void main(String[] args) {
        StockFilter.run(
                firstGuess(), Sightings.read(List.of(sightings(100_000)), new Sigmas(null, null), SKY, warning -> {}));
    }

    private static Estimate firstGuess() {
        return new Flight(Flight.CRUISE, 1).firstGuess();
    }

    private static Path sightings(int count) {
        return FOLDER.resolve(count + ".csv");
    }

    private static void run(Object... words) throws IOException, InterruptedException {
        ProcessBuilder command = new ProcessBuilder(
                        Stream.of(words).map(Object::toString).toList())
                .redirectErrorStream(true)
                .redirectOutput(FOLDER.resolve("output.txt").toFile());
        command.environment().put("JAVA_OPTS", "-Xmx512m");
        if (command.start().waitFor() != 0) {
            throw new IllegalStateException(Files.readString(FOLDER.resolve("output.txt")));
        }
    }
}
