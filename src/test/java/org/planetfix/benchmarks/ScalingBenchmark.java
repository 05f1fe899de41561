package org.planetfix.benchmarks;

import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.planetfix.cli.Run;

/** Each feature at its usual size and at ten times that: as a whole command, and in a JVM that has run it before. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx512m")
@Warmup(iterations = 0)
@Measurement(iterations = 3)
public class ScalingBenchmark {

    @Param({
        "navigate-cruise",
        "navigate-orbit",
        "navigate-asteroids",
        "navigate-pictures",
        "measure",
        "solve",
        "calibrate",
        "predict",
        "convert",
        "propagate",
        "plan",
        "sweep",
        "simulate-cruise",
        "simulate-orbit",
        "simulate-pictures",
        "runs",
        "merge"
    })
    public String job;

    @Param({"1", "10"})
    public int size;

    private String command;

    @Setup
    public void makeInputs() throws Exception {
        Path out = Files.createDirectories(Path.of("target", "benchmark"))
                .resolve(job.equals("calibrate") ? "lens.yml" : job);
        command = arguments() + " --out " + out;
    }

    private String arguments() throws Exception {
        String cruise = "earth-mars-cruise --set schedule.interval=" + 100 / size + "s";
        String orbit = "mars-orbit --set duration=" + 2 * size + "d";
        String asteroids = "main-belt --set duration=" + 36 * size + "d";
        String pictures = cruise + " --set duration=999s --set sensor.model=images --set sensor.attitude=stars";
        String runs = "mars-approach --runs " + 10 * size;
        return switch (job) {
            case "navigate-cruise" -> navigate(simulated("cruise", cruise), "sightings.csv");
            case "navigate-orbit" -> navigate(simulated("orbit", orbit), "sightings.csv");
            case "navigate-asteroids" -> navigate(simulated("asteroids", asteroids), "sightings.csv");
            case "navigate-pictures" -> navigate(simulated("pictures", pictures + " --save-frames"), "frames.csv");
            case "measure", "solve", "calibrate" ->
                job + " " + simulated("pictures", pictures + " --save-frames").resolve("frames.csv");
            case "predict" ->
                "predict --observer examples/mars-cruise/truth.opm --body Earth,Mars,Venus --from 2020-09-01"
                        + " --to 2020-12-10 --step " + 60 / size + "min";
            case "convert" ->
                "convert --format tdm " + simulated("cruise", cruise).resolve("sightings.csv");
            case "propagate" ->
                "propagate " + simulated("orbit", orbit) + " --to "
                        + LocalDate.of(2004, 5, 1).plusDays(3L * size);
            case "plan" -> "plan " + cruise;
            case "sweep" ->
                IntStream.range(30, 30 + 3 * size)
                        .mapToObj(length -> length + "mm")
                        .collect(joining(",", "plan earth-mars-cruise --sweep camera.focal_length=", ""));
            case "simulate-cruise" -> "simulate " + cruise;
            case "simulate-orbit" -> "simulate " + orbit;
            case "simulate-pictures" -> "simulate " + pictures;
            case "runs" -> "simulate " + runs;
            case "merge" ->
                "merge " + simulated("share-1", runs + " --part 1/2") + " "
                        + simulated("share-2", runs + " --part 2/2");
            default -> throw new IllegalArgumentException(job);
        };
    }

    /** The results of a simulation, which is flown if they are not there yet. */
    private Path simulated(String name, String arguments) throws Exception {
        Path folder = Path.of("target", "benchmark", "inputs", name + "-" + size);
        if (!Files.exists(folder)) {
            CommandBenchmark.planetfix("simulate " + arguments + " --seed 7 --out " + folder);
        }
        return folder;
    }

    private static String navigate(Path folder, String sightings) {
        return "navigate " + folder.resolve(sightings) + " --initial " + folder.resolve("initial.opm");
    }

    @Benchmark
    public void command() throws Exception {
        CommandBenchmark.planetfix(command);
    }

    @Benchmark
    @Warmup(iterations = 2)
    public void warm() {
        Run run = Run.planetfix((Object[]) command.split(" "));
        if (run.status() > 1) {
            throw new IllegalStateException(run.err());
        }
    }
}
