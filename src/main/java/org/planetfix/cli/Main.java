package org.planetfix.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.planetfix.files.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code planetfix} command. */
@Command(
        name = "planetfix",
        description = "Finds a spacecraft's orbit from a camera's sightings of planets.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        subcommands = {})
public final class Main {

    static final int DONE = 0;
    static final int NOT_TO_BE_TRUSTED = 1;
    static final int BAD_INPUT = 2;

    private Main() {}

    /** Runs one command and exits with its status. */
    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        System.exit(run(
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                args));
    }

    static int run(PrintWriter out, PrintWriter err, String... args) {
        int status = new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((exception, command, parsed) -> {
                    if (!(exception instanceof InputException)) {
                        throw exception;
                    }
                    err.println("planetfix: " + exception.getMessage());
                    return BAD_INPUT;
                })
                .execute(args);
        out.flush();
        err.flush();
        return status;
    }
}
