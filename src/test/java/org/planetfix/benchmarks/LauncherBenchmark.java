package org.planetfix.benchmarks;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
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

/** What each of the launcher's JVM flags gains: a short job and a long one, with that flag back at its default. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
@Warmup(iterations = 0)
@Measurement(iterations = 4)
public class LauncherBenchmark {

    /** A flag of the launcher's, with the words that undo it on OpenJDK 17. */
    public enum Flag {
        NONE(""),
        CLASS_ARCHIVE("-XX:SharedArchiveFile=" + Path.of(System.getProperty("java.home"), "lib/server/classes.jsa")),
        HUGE_PAGES("-XX:-UseTransparentHugePages"),
        COLLECTOR("-XX:-UseSerialGC -XX:-UseParallelGC -XX:+UseG1GC"),
        QUICK_COMPILER("-XX:TieredStopAtLevel=4"),
        LESS_INLINING("-XX:FreqInlineSize=325 -XX:InlineSmallCode=2500"),
        HOTTEST_ONLY(
                "-XX:Tier4InvocationThreshold=5000 -XX:Tier4CompileThreshold=15000 -XX:Tier4BackEdgeThreshold=40000");

        private final String undoing;

        Flag(String undoing) {
            this.undoing = undoing;
        }
    }

    @Param
    public Flag without;

    @Setup
    public void writeFlights() throws Exception {
        new CommandBenchmark().writeFlights();
    }

    @Benchmark
    @Measurement(iterations = 10)
    public void shortJob() throws Exception {
        navigate("examples/mars-cruise/sightings.csv", "examples/mars-cruise/initial.opm");
    }

    @Benchmark
    public void longJob() throws Exception {
        navigate(CommandBenchmark.DIRECTIONS, CommandBenchmark.GUESS);
    }

    private void navigate(Object sightings, Object guess) throws Exception {
        CommandBenchmark.run(
                "env",
                "JAVA_OPTS=-Xmx512m " + without.undoing,
                "./planetfix",
                "navigate",
                sightings,
                "--initial",
                guess,
                "--out",
                CommandBenchmark.RESULTS);
    }
}
