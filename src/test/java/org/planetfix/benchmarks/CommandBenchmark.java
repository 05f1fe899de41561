package org.planetfix.benchmarks;

import static org.planetfix.Fixtures.ARCSEC;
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
import org.planetfix.files.ccsds.OpmFile;
import org.planetfix.files.sightings.Sightings;
import org.planetfix.files.sightings.SightingsCsv;
import org.planetfix.files.sightings.Sigmas;
import org.planetfix.files.text.Times;

/** Whole commands, each in a JVM of its own, from start to exit. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
@Warmup(iterations = 0)
@Measurement(iterations = 5)
public class CommandBenchmark {

    private static final Path FOLDER = Path.of("target", "benchmark");
    static final Path RESULTS = FOLDER.resolve("results");
    static final Path GUESS = FOLDER.resolve("initial.opm");
    static final Path DIRECTIONS = FOLDER.resolve("100k-directions.csv");
    private static final Path WITH_DIAMETERS = FOLDER.resolve("100k-with-diameters.csv");
    private static final Path A_MILLION = FOLDER.resolve("million-directions.csv");

    @Setup
    public void writeFlights() throws IOException {
        if (Files.exists(GUESS)) {
            return;
        }
        Files.createDirectories(FOLDER);
        write(DIRECTIONS, FilterBenchmark.cruise(100_000, 0));
        write(WITH_DIAMETERS, FilterBenchmark.cruise(100_000, 0.5 * ARCSEC));
        write(A_MILLION, FilterBenchmark.cruise(1_000_000, 0));
        try (Writer out = Files.newBufferedWriter(GUESS)) {
            OpmFile.write(out, "CRUISE", firstGuess(), List.of(), SKY);
        }
    }

    @Benchmark
    public void directions() throws Exception {
        navigate(DIRECTIONS);
    }

    /** With none of the launcher's flags, as the baseline is run. */
    @Benchmark
    public void directionsPlainJvm() throws Exception {
        java("-jar", "target/planetfix-cli.jar", "navigate", DIRECTIONS, "--initial", GUESS, "--out", RESULTS);
    }

    @Benchmark
    public void directionsStock() throws Exception {
        stockFilter(DIRECTIONS);
    }

    @Benchmark
    public void withDiameters() throws Exception {
        navigate(WITH_DIAMETERS);
    }

    @Benchmark
    public void withDiametersStock() throws Exception {
        stockFilter(WITH_DIAMETERS);
    }

    @Benchmark
    public void million() throws Exception {
        navigate(A_MILLION);
    }

    @Benchmark
    public void help() throws Exception {
        run("./planetfix", "--help");
    }

    /** The baseline's process: it reads the same file with our reader, and writes nothing. */
    public static void main(String[] args) {
        StockFilter.run(
                firstGuess(),
                Sightings.read(List.of(Path.of(args[0])), new Sigmas(null, null), null, false, SKY, warning -> {}));
    }

    private static Estimate firstGuess() {
        return new Flight(Flight.CRUISE, 1).firstGuess();
    }

    private static void write(Path file, Flight flight) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            SightingsCsv.write(out, flight.sightings(), new Times(SKY.context().getTimeScales()));
        }
    }

    private static void navigate(Path file) throws IOException, InterruptedException {
        run("./planetfix", "navigate", file, "--initial", GUESS, "--out", RESULTS);
    }

    private static void stockFilter(Path file) throws IOException, InterruptedException {
        java("-cp", System.getProperty("java.class.path"), CommandBenchmark.class.getName(), file);
    }

    private static void java(Object... words) throws IOException, InterruptedException {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        run(Stream.concat(Stream.of(java, "-XX:+UseSerialGC", "-Xmx512m"), Stream.of(words))
                .toArray());
    }

    /** The words that run the launcher on Linux's cores of this list, with a heap for a thread on each of two. */
    static String onCores(String cores) {
        return "env JAVA_OPTS=-Xmx2g taskset -c " + cores + " ./planetfix";
    }

    /** Runs the launcher. A picture that is refused, or a result that is not trusted, gives the exit status 1. */
    static void planetfix(String arguments) throws IOException, InterruptedException {
        run("sh", "-c", "./planetfix " + arguments + "; test $? -le 1");
    }

    static void run(Object... words) throws IOException, InterruptedException {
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
