package org.planetfix.cli.terminal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.concurrent.CompletionException;
import org.apache.commons.lang3.StringUtils;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathRuntimeException;
import org.orekit.errors.LocalizedException;
import org.orekit.errors.OrekitException;
import org.planetfix.estimation.NavigationException;
import org.planetfix.files.InputException;
import org.planetfix.files.Remedy;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Warnings and errors: one line each, on standard error. */
public final class Messages {

    private Messages() {}

    /**
     * Names the options that mend a fault. Control characters, which a user's file may bring in, would break the line
     * or drive the terminal.
     */
    public static void print(PrintWriter err, String text) {
        for (Remedy remedy : Remedy.in(text)) {
            text = text.replace(remedy.toString(), withOption(remedy));
        }
        err.println("planetfix: " + text.strip().replaceAll("\\s*\\R\\s*", " ").replaceAll("\\p{Cc}", "?"));
        err.flush();
    }

    private static String withOption(Remedy remedy) {
        return switch (remedy) {
            case EPHEMERIS -> remedy + " with --orekit-data";
            case BUNDLED_DATA -> "leave out --orekit-data and unset OREKIT_DATA to " + remedy;
            case KERNEL -> remedy + " with --kernel";
            case ORBITS -> "give --beacons or --kernel";
            case EPHEMERIS_SIGMA -> "give a σ with --beacon-sigma-km";
            case SPACECRAFT -> "pick one with --spacecraft";
            case STATION -> "pick one with --station";
            case DIRECTION_SIGMA -> "give one with --sigma-direction-arcsec";
            case DIAMETER_SIGMA -> "give one with --sigma-diameter-arcsec";
            case APPARENT_LIGHT -> "navigate with --light apparent";
            case FIRST_GUESS -> remedy + " (give --initial)";
            case FIRST_GUESS_SIGMA -> "--initial-sigma-km or --initial-sigma-m-s";
            case SCENARIO_CHANGE -> "--set";
            case SWEEP -> "--sweep";
            case BODY -> "give --body";
            case RADIUS -> "give --equatorial-radius-km";
            case SCALE -> "give --pixel-urad or --calibration";
            case ATTITUDE_SIGMA -> "give --sigma-attitude-arcsec";
            case FIELD -> "check --field-deg (across the width)";
            case ROUGH_POINTING -> "--near";
            case FAINTER_STARS -> "fainter stars from --stars";
            case OUTPUT -> "choose another --out";
        };
    }

    public static String badUsage(ParameterException fault) {
        String hint = "";
        if (fault instanceof UnmatchedArgumentException unmatched
                && !unmatched.getSuggestions().isEmpty()) {
            hint = "; did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?";
        }
        // Picocli words a converter's exception with the names of Java's classes.
        String message = String.valueOf(fault.getMessage());
        Throwable cause = fault.getCause();
        if (cause instanceof InputException || cause instanceof InvalidPathException) {
            message = StringUtils.substringBefore(message, "cannot convert") + failure(cause);
        }
        return message + hint + " (see "
                + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help)";
    }

    /** What must pass through Orekit, such as a date outside an ephemeris, is thrown as a plain message of Orekit's. */
    private static boolean isInOurWords(Throwable failure) {
        return failure instanceof OrekitException plain && plain.getSpecifier() == LocalizedCoreFormats.SIMPLE_MESSAGE;
    }

    /** What went wrong in a command, in the user's terms where the cause is known. */
    public static String failure(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException || isInOurWords(cause)) {
                return String.valueOf(cause.getMessage());
            }
            if (cause instanceof OutOfMemoryError) {
                return "out of memory; give Java more, as in JAVA_OPTS=-Xmx4g";
            }
        }
        if (failure instanceof NavigationException) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof LocalizedException || failure instanceof MathRuntimeException) {
            return "the computation failed: " + failure.getMessage();
        }
        if (failure instanceof InvalidPathException path) {
            return InputException.quote(path.getInput()) + " is no file name in this locale; try a UTF-8 one";
        }
        if (failure instanceof CompletionException && failure.getCause() != null) {
            return failure(failure.getCause());
        }
        if (failure instanceof IOException || failure instanceof UncheckedIOException) {
            return "a file could not be read or written: " + failure.getMessage();
        }
        return "internal error (" + failure + "); --verbose shows where";
    }
}
