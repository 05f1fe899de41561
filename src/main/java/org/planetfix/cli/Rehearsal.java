package org.planetfix.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.util.List;

/**
 * Runs each quick command once, on a small case. The build archives the classes that this loads, which lets the
 * launcher start sooner. It runs in the checkout's root.
 */
final class Rehearsal {

    private static final List<String> COMMANDS = List.of(
            "navigate examples/mars-cruise/sightings.csv --initial examples/mars-cruise/initial.opm --out OUT/navigate",
            "plan --set duration=10min --out OUT/plan",
            "simulate main-belt --set duration=10min --out OUT/main-belt",
            "simulate mars-orbit --set duration=10min --out OUT/mars-orbit",
            "simulate earth-mars-cruise --set duration=1min --set sensor.model=images --set sensor.attitude=stars --save-frames --out OUT/simulate",
            "solve OUT/simulate/frames.csv --out OUT/solved.csv");

    private Rehearsal() {}

    public static void main(String[] args) {
        Main.prepare(false);
        PrintWriter log = new PrintWriter(System.out, true, UTF_8);
        COMMANDS.forEach(command -> Main.run(
                log, log, command.replace("OUT", "target/class-archive").split(" ", -1)));
    }
}
