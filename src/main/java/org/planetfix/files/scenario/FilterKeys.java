package org.planetfix.files.scenario;

import static org.planetfix.files.text.Quantity.ACCELERATION;
import static org.planetfix.files.text.Quantity.ANGLE;
import static org.planetfix.files.text.Quantity.AREA_TO_MASS;
import static org.planetfix.files.text.Quantity.FRACTION;
import static org.planetfix.files.text.Quantity.LENGTH;
import static org.planetfix.files.text.Quantity.NOISE_DENSITY;
import static org.planetfix.files.text.Quantity.SPEED;
import static org.planetfix.files.text.Quantity.TIME;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.Dynamics;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Navigation;
import org.planetfix.files.InitialState;
import org.planetfix.files.Remedy;
import org.planetfix.files.trajectory.TrajectoryFile;
import org.planetfix.simulation.FirstGuess;
import org.planetfix.sky.LightModel;

/** Reads {@code light} and the {@code filter} and {@code first_guess} sections. */
final class FilterKeys {

    private FilterKeys() {}

    static Navigation navigation(Settings settings, TrajectoryKeys trajectories) {
        Dynamics dynamics = settings.get("filter.dynamics").oneOf(Dynamics.class);
        // A conic's process noise hides the planets' pull, which a correction must foresee.
        boolean steers = dynamics == Dynamics.AUTO && settings.has("guidance");
        Navigation navigation = Navigation.in(trajectories.sky())
                .withDynamics(steers ? Dynamics.N_BODY : dynamics)
                .withLight(settings.get("light").oneOf(LightModel.class))
                .withBurns(trajectories.announcedBurns());
        if (!settings.get("filter.diameter").isOn()) {
            navigation = navigation.withoutDiameter();
        }
        double biasSigma = settings.get("filter.direction_bias_sigma").between(ANGLE, "0.001 arcsec", "1 deg");
        if (settings.get("filter.estimate_direction_bias").isOn()) {
            navigation = navigation.estimatingDirectionBias(biasSigma);
        }
        double scaleSigma = settings.get("filter.diameter_scale_sigma").between(FRACTION, "0.0001 %", "20 %");
        if (settings.get("filter.estimate_diameter_scale").isOn()) {
            navigation = navigation.estimatingDiameterScale(scaleSigma);
        }
        return withProcessNoise(settings, withForces(settings, withSharedErrors(settings, navigation)));
    }

    private static Navigation withSharedErrors(Settings settings, Navigation base) {
        double duration = settings.get("duration").between(TIME, "1 s", "50 yr");
        Navigation navigation = base.withSessionGap(
                        settings.get("filter.session_gap").positive(TIME))
                .estimatingSessionError(settings.get("filter.session_sigma").between(ANGLE, "0 deg", "1 deg"));
        // A σ of zero rules an error out, so a key that says nothing has the word auto.
        Setting misalignment = settings.get("filter.misalignment_sigma");
        if (!misalignment.is("auto")) {
            navigation = navigation.estimatingMisalignment(misalignment.between(ANGLE, "0 deg", "1 deg"));
        }
        Setting clock = settings.get("filter.clock_sigma");
        if (!clock.is("auto")) {
            navigation = navigation.estimatingClock(clock.between(TIME, "0 s", "1 h"), duration);
        }
        Setting size = settings.get("filter.size_sigma");
        if (!size.is("auto")) {
            navigation = navigation.withSizeSigma(size.notNegative(LENGTH));
        }
        navigation = settings.get("filter.centre_of_light").isOn() ? navigation.withCentreOfLight() : navigation;
        return settings.get("filter.size_errors").isOn() ? navigation : navigation.withErrorsAsStated();
    }

    /** A force implies n-body dynamics. */
    private static Navigation withForces(Settings settings, Navigation base) {
        Setting ratio = settings.get("filter.area_to_mass");
        Navigation lit =
                ratio.is("auto") ? base : base.withLightPressure(ratio.between(AREA_TO_MASS, "0 m2/kg", "100 m2/kg"));
        Navigation navigation = lit.estimatingAcceleration(
                settings.get("filter.acceleration_sigma").between(ACCELERATION, "0 m/s2", "1 m/s2"),
                settings.get("filter.acceleration_time").between(TIME, "1 h", "100 yr"));
        settings.get("filter.dynamics")
                .require(
                        navigation.dynamics() == base.dynamics() || base.dynamics() == Dynamics.AUTO,
                        "takes no force: filter.area_to_mass and filter.acceleration_sigma need n-body");
        return navigation;
    }

    private static Navigation withProcessNoise(Settings settings, Navigation navigation) {
        Setting noise = settings.get("filter.process_noise");
        if (noise.is("per-step")) {
            return navigation.withProcessNoisePerStep(
                    settings.get("filter.step_position_sigma").notNegative(LENGTH),
                    settings.get("filter.step_velocity_sigma").notNegative(SPEED));
        }
        if (noise.text().matches("\\p{L}.*")) {
            noise.require(noise.is("auto"), "must be auto, per-step or a density such as '1e-8 m2/s3'");
            return navigation;
        }
        return navigation.withProcessNoise(noise.between(NOISE_DENSITY, "0", "1000 m2/s3"));
    }

    static FirstGuess firstGuess(Settings settings, Navigation navigation, AbsoluteDate start, Consumer<String> warn) {
        FirstGuess.Drawn drawn = drawn(settings);
        Setting file = settings.get("first_guess.file");
        if (!file.isSet()) {
            return drawn;
        }
        var uncertainty = new InitialState.Uncertainty(
                settings.has("first_guess.position_sigma") ? drawn.positionSigma() : null,
                settings.has("first_guess.velocity_sigma") ? drawn.velocitySigma() : null,
                0);
        Consumer<String> inKeys = text -> warn.accept(text.replace(
                Remedy.FIRST_GUESS_SIGMA.toString(), "first_guess.position_sigma or first_guess.velocity_sigma"));
        Path path = file.path();
        InitialState state = file.blamedFor(
                () -> TrajectoryFile.read(path, navigation.sky(), inKeys).firstGuess(start, uncertainty));
        if (state.burns().stream().anyMatch(burn -> !burn.date().isBefore(start))) {
            warn.accept(
                    path + ": its manoeuvres after the start are not flown; a scenario takes them from truth.burns");
        }
        Estimate carried = navigation
                .withBurns(state.burns())
                .propagate(state.estimate(), start)
                .end();
        return new FirstGuess.Given(new Estimate(carried.orbit(), carried.covariance()));
    }

    private static FirstGuess.Drawn drawn(Settings settings) {
        return new FirstGuess.Drawn(
                settings.get("first_guess.position_sigma").between(LENGTH, "1 m", "1 au"),
                settings.get("first_guess.velocity_sigma").between(SPEED, "1e-6 m/s", "100 km/s"),
                settings.get("first_guess.position_error").ifSet(error -> error.vector(LENGTH)),
                settings.get("first_guess.velocity_error").ifSet(error -> error.vector(SPEED)));
    }
}
