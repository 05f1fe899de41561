package org.planetfix.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.planetfix.cli.terminal.Messages;
import org.planetfix.files.InputException;
import org.planetfix.files.Notation;
import org.planetfix.sky.Planet;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code planetfix} command. */
@Command(
        name = "planetfix",
        description = "Finds a spacecraft's orbit from a camera's sightings of planets.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        usageHelpWidth = 100,
        sortOptions = false,
        abbreviateSynopsis = true,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {"0:done", "1:ran, but the result is not to be trusted", "2:bad usage or input"})
public final class Main {

    static final int DONE = 0;
    static final int NOT_TO_BE_TRUSTED = 1;
    static final int BAD_INPUT = 2;

    private static final String VERBOSE = "--verbose";

    private static final List<Class<?>> COMMANDS = List.of(
            Navigate.class,
            Propagate.class,
            Predict.class,
            Simulate.class,
            Plan.class,
            TargetCommand.class,
            Merge.class,
            Convert.class,
            Measure.class,
            Solve.class,
            Calibrate.class);

    @Option(names = VERBOSE, scope = ScopeType.INHERIT, description = "Show where an error arose, and any log.")
    private boolean verbose;

    private Main() {}

    /** Runs one command and exits with its status. */
    public static void main(String[] args) {
        prepare(List.of(args).contains(VERBOSE));
        // Unlike System.out, this lets a full disk be noticed.
        PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), true, UTF_8);
        System.exit(run(out, new PrintWriter(System.err, true, UTF_8), args));
    }

    static void prepare(boolean verbose) {
        System.setProperty("java.awt.headless", "true");
        Locale.setDefault(Locale.ROOT);
        // Log4j's core takes half a second to start, so a quiet run makes do with the simple logger of its API.
        if (verbose) {
            System.setProperty("log4j2.configurationFile", "org/planetfix/cli/verbose-log.properties");
        } else {
            System.setProperty("log4j.provider", "org.apache.logging.log4j.simple.internal.SimpleProvider");
            System.setProperty("org.apache.logging.log4j.simplelog.level", "WARN");
        }
    }

    static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine planetfix = commandLine(args).setOut(out).setErr(err);
        int status;
        try {
            status = planetfix.execute(args);
        } catch (OutOfMemoryError e) {
            Messages.print(err, Messages.failure(e));
            status = BAD_INPUT;
        }
        if (out.checkError()) {
            Messages.print(err, "standard output was closed or is full, so the result is not whole");
            status = BAD_INPUT;
        }
        err.flush();
        return status;
    }

    /**
     * Has only the command that the arguments start with, if any: to describe the others takes longer than a short job.
     */
    static CommandLine commandLine(String... words) {
        Main main = new Main();
        CommandLine planetfix = new CommandLine(main);
        List<Class<?>> named = COMMANDS.stream()
                .filter(type -> words.length > 0
                        && type.getAnnotation(Command.class).name().equals(words[0]))
                .toList();
        (named.isEmpty() ? COMMANDS : named).forEach(planetfix::addSubcommand);
        planetfix
                .setExpandAtFiles(false)
                .registerConverter(Path.class, Main::path)
                .registerConverter(Planet.class, Notation::planet)
                .registerConverter(Vector3D.class, Notation::direction)
                .setParameterExceptionHandler((fault, args) -> {
                    CommandLine command = fault.getCommandLine();
                    if (args.length == 0) {
                        command.usage(command.getErr());
                    } else {
                        Messages.print(command.getErr(), Messages.badUsage(fault));
                    }
                    return BAD_INPUT;
                })
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    Messages.print(command.getErr(), Messages.failure(failure));
                    if (main.verbose) {
                        failure.printStackTrace(command.getErr());
                    }
                    return BAD_INPUT;
                });
        for (CommandLine command : planetfix.getSubcommands().values()) {
            for (OptionSpec option : command.getCommandSpec().options()) {
                Arrays.stream(option.auxiliaryTypes())
                        .filter(type -> type.isEnum() && type != Planet.class)
                        .forEach(type -> spell(command, type));
            }
        }
        return planetfix;
    }

    /** An empty name, as from a shell variable that is not set, would mean the working folder. */
    private static Path path(String name) {
        if (name.isBlank()) {
            throw new InputException("the name is empty");
        }
        return Path.of(name);
    }

    /** Lets {@code N_BODY} be typed as {@code n-body}, in any letter case. */
    private static <T> void spell(CommandLine command, Class<T> type) {
        command.registerConverter(type, word -> Notation.choice(word, type));
    }

    /** The version in the jar's manifest. */
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"planetfix " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
