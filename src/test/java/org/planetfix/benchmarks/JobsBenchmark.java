package org.planetfix.benchmarks;

import static java.util.Map.entry;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Each kind of job as a whole command, beside {@code navigate} on the example. Most need the shared folder. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
@Warmup(iterations = 0)
@Measurement(iterations = 3)
public class JobsBenchmark {

    private static final String FAULTS = "../shared/faults/";
    private static final String ARTEMIS = "../shared/artemis-2/";
    private static final String TRUTH = "examples/mars-cruise/truth.opm";
    private static final String DELIVERY = "plan examples/mars-cruise/delivery.yaml";

    private static final Map<String, String> COMMANDS = Map.ofEntries(
            entry("example", navigate("examples/mars-cruise", "sightings.csv", "initial.opm")),
            entry("many-arcs", navigate(FAULTS + "defaults/many-arcs", "sightings.csv.gz", "2000.opm.gz")),
            entry(
                    "long-flight",
                    navigate(FAULTS + "changing-errors/long-flight", "sightings.csv.gz", "initial.opm")
                            + " --dynamics n-body"),
            entry("moon", navigate(ARTEMIS + "moon", "frames.csv", "initial.opm")),
            entry("earth", navigate(ARTEMIS + "earth", "frames.csv", "initial.opm")),
            entry("fisheye", navigate(ARTEMIS + "fisheye", "frames.csv", "initial.opm")),
            entry("no-stars", "solve " + ARTEMIS + "discs/20260407T194431_55208397810.jpg"),
            entry("no-stars-large", "solve " + ARTEMIS + "discs/20260403T234447_55186902076.jpg"),
            entry("shapes", "measure ../shared/irregular/frames.csv"),
            entry("propagate", "propagate examples/mars-cruise/initial.opm --to 2021-02-09"),
            entry(
                    "target",
                    "target --initial " + TRUTH + " --at 2020-12-01 --arrival Mars --b-dot-t-km 8000 --b-dot-r-km 0"),
            entry("plan", DELIVERY + " --set guidance="),
            entry("plan-guided", DELIVERY),
            entry("simulate", "simulate"),
            entry("mars-orbit", "simulate mars-orbit"),
            entry("main-belt", "simulate main-belt"));

    /** A name that has no command of its own is that of a flight near a body. */
    @Param({
        "example",
        "mars-express",
        "lunar-prospector",
        "mars-capture",
        "artemis2",
        "capstone",
        "juno",
        "many-arcs",
        "long-flight",
        "moon",
        "earth",
        "fisheye",
        "no-stars",
        "no-stars-large",
        "shapes",
        "propagate",
        "target",
        "plan",
        "plan-guided",
        "simulate",
        "mars-orbit",
        "main-belt"
    })
    public String job;

    private static String navigate(String folder, String sightings, String guess) {
        return "navigate " + folder + "/" + sightings + " --initial " + folder + "/" + guess;
    }

    @Benchmark
    public void run() throws Exception {
        String command = COMMANDS.getOrDefault(
                job, navigate("../shared/near-bodies/cases/" + job, "sightings.csv", "initial.opm"));
        Path out = Files.createDirectories(Path.of("target", "benchmark")).resolve(job);
        CommandBenchmark.planetfix(command + " --out " + out);
    }
}
