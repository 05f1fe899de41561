package org.planetfix.report.page;

import org.planetfix.estimation.Finding;

/**
 * What to do about each of the filter's findings.
 *
 * @param words a sentence without its full stop; empty if there is nothing to do
 * @param options those of {@code navigate} that do it, if any
 * @param keys those of a scenario that do it, if any
 */
public record Advice(String words, String options, String keys) {

    /** Who reads the advice, which decides the names that it gives to the settings. */
    public enum Reader {
        JAVA,
        COMMAND_LINE,
        SCENARIO
    }

    private static final String NOISE = "--process-noise";
    private static final String NOISE_KEY = "filter.process_noise";
    private static final String THRUST = "--acceleration-sigma-m-s2";
    private static final String THRUST_KEY = "filter.acceleration_sigma";

    /** The advice on a kind of finding. A kind that is not listed needs no action. */
    public static Advice on(Finding.Kind kind) {
        return switch (kind) {
            case LOST ->
                new Advice(
                        "Check those rows in residuals.csv; if they are right, try a larger process noise",
                        NOISE,
                        NOISE_KEY);
            case MANY_REJECTED -> new Advice("Check the light model", "--light", "");
            case NOISE_UNDERSTATED -> new Advice("Raise the sightings' σ, or the process noise", NOISE, NOISE_KEY);
            case MANY_ORBIT_CHANGES -> new Advice("If there is thrust, estimate an acceleration", THRUST, THRUST_KEY);
            case ATTITUDE_REVERSED ->
                new Advice("Change the signs of qx, qy and qz in the frames table, and measure again", "", "");
            case FIRST_GUESS_OFF ->
                new Advice(
                        "Check that any diameters are not radii, and the first guess's epoch, centre and frame",
                        "--initial",
                        "");
            case ORBIT_CHANGED ->
                new Advice(
                        "If the burn is known, announce it; for lasting thrust, estimate an acceleration",
                        "the OPM of --initial; " + THRUST,
                        "");
            case CLOSE_PASS, FORCE_LEFT_OUT ->
                new Advice("Leave the choice of dynamics to the filter", "--dynamics auto", "filter.dynamics");
            case TOO_LOW ->
                new Advice(
                        "Cover the drag with a larger process noise, or give a drag model in Java", NOISE, NOISE_KEY);
            case INSIDE_PLANET -> new Advice("You may size the process noise yourself", NOISE, NOISE_KEY);
            case DIAMETERS_REJECTED ->
                new Advice(
                        "Estimate their scale error, or leave them out",
                        "--scale-sigma-percent; --no-diameter",
                        "filter.estimate_diameter_scale; filter.diameter");
            case ONE_BODY -> new Advice("Look at another body too", "", "pointing.target=informative");
            case NOISE_RAISED -> new Advice("Correct the σ in the sightings", "", "");
            case DIRECTIONS_BIASED -> state("--bias-sigma-arcsec", "filter.estimate_direction_bias");
            case DIAMETERS_SCALED -> state("--scale-sigma-percent", "filter.estimate_diameter_scale");
            case MISALIGNED -> state("--misalignment-sigma-arcsec", "filter.misalignment_sigma");
            case SESSION_ERRORS -> state("--session-sigma-arcsec", "filter.session_sigma");
            case CENTRE_OF_LIGHT -> state("--centre-of-light", "filter.centre_of_light");
            case LIGHT_PRESSURE -> state("--area-to-mass", "filter.area_to_mass");
            case CLOCK_OFF ->
                new Advice(
                        "Check the time scale, or tell the filter of the clock's error",
                        "--clock-sigma-s",
                        "filter.clock_sigma");
            case OTHER_LIGHT -> new Advice("Try the other light model", "--light", "");
            case BODY_OFFSETS -> new Advice("Check the cameras, and the bodies' ephemerides", "--beacon-sigma-km", "");
            case UNKNOWN_FORCE ->
                new Advice(
                        "Announce the thrust that is known, and estimate the rest",
                        "the OPM of --initial; " + THRUST,
                        THRUST_KEY);
            case ERRORS_SUSPECTED -> new Advice("To narrow σ, state the error that was found", "", "");
            case NO_COVARIANCE ->
                new Advice("Give its σ, or add a second planet", "--initial-sigma-km; --initial-sigma-m-s", "");
            default -> new Advice("", "", "");
        };
    }

    private static Advice state(String option, String key) {
        return new Advice("Tell the filter of it", option, key);
    }

    /** The whole sentence, or nothing. */
    public String to(Reader reader) {
        String names = reader == Reader.COMMAND_LINE ? options : reader == Reader.SCENARIO ? keys : "";
        return words.isEmpty() ? "" : words + (names.isEmpty() ? "." : " (" + names + ").");
    }
}
