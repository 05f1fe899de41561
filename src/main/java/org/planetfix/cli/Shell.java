package org.planetfix.cli;

import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;

/** Commands as text that can be pasted into a POSIX shell. */
final class Shell {

    private Shell() {}

    /** The command that is running. */
    static String command(CommandSpec spec) {
        return spec.commandLine().getParseResult().originalArgs().stream()
                .map(Shell::word)
                .collect(Collectors.joining(" ", "planetfix ", ""));
    }

    static String word(String word) {
        return word.matches("[\\w./:=,+@%-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
