package org.planetfix.report.plan;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.linear.RealMatrix;
import org.planetfix.estimation.Burn;
import org.planetfix.estimation.Navigation;
import org.planetfix.planning.CovarianceAnalysis;
import org.planetfix.planning.Delivery;
import org.planetfix.planning.DispersionAnalysis;
import org.planetfix.planning.Forecast;
import org.planetfix.planning.Guidance;
import org.planetfix.report.flight.Sampled;
import org.planetfix.simulation.Flight;
import org.planetfix.simulation.RunResult;
import org.planetfix.simulation.Scenario;
import org.planetfix.simulation.Steering;
import org.planetfix.simulation.truth.Dispersion;

/**
 * A scenario, flown once with nothing drawn, under a covariance analysis.
 *
 * @param world what the truth draws in a simulated run
 * @param forecasts empty if no picture gave a sighting
 * @param deliveries as {@link DispersionAnalysis#deliveries} gives them; empty if no course was corrected to its aim
 */
public record PlannedFlight(
        Scenario scenario,
        Navigation world,
        RunResult result,
        List<Forecast> forecasts,
        Visibility visibility,
        List<Delivery> deliveries) {

    private static final int MOST_FORECASTS = 600;

    /** Flies it, and tells a listener of the filter's estimate after each sighting. */
    public static PlannedFlight of(Scenario scenario, Consumer<Forecast> listener) {
        Navigation world = scenario.world();
        PlannedFlight first = in(world, scenario, listener);
        // Only a flight tells when the wheels fill up, and their unloadings belong to the world from its start.
        List<Burn> unloadings = first.result.unloadings();
        return unloadings.isEmpty() ? first : in(world.withMoreBurns(unloadings), scenario, same -> {});
    }

    private static PlannedFlight in(Navigation world, Scenario scenario, Consumer<Forecast> listener) {
        Flight flight = Flight.nominal(scenario);
        Visibility visibility = new Visibility(scenario, flight);
        Sampled<Forecast> forecasts = new Sampled<>(MOST_FORECASTS);
        Dispersion dispersion = scenario.truth().dispersion();
        RealMatrix unfollowed = scenario.firstGuess().unfollowed(dispersion);
        CovarianceAnalysis analysis = CovarianceAnalysis.of(scenario.navigation(), flight.truth())
                .inWorld(world)
                .withFirstGuessErrors(scenario.firstGuess().drawnErrors().add(unfollowed));
        Consumer<Forecast> both = listener.andThen(forecasts::add);
        Guidance guidance = scenario.guidance();
        if (guidance == null) {
            RunResult result = flight.fly(analysis.start(flight.firstGuess(), both), visibility);
            return new PlannedFlight(scenario, world, result, forecasts.items(), visibility, List.of());
        }
        DispersionAnalysis guided =
                analysis.guided(flight.firstGuess(), both, guidance, dispersion.covariance(), unfollowed);
        RunResult result =
                flight.fly(guided.navigator(), visibility, correction -> Optional.of(guided.command(correction)));
        Steering nominal = requireNonNull(result.steering());
        List<Vector2D> misses =
                nominal.corrections().stream().map(Steering.Flown::miss).toList();
        List<Delivery> deliveries = nominal.failure() == null ? guided.deliveries(misses) : List.of();
        return new PlannedFlight(scenario, world, result, forecasts.items(), visibility, deliveries);
    }

    /** The filter's settings, with every burn that it was told of. */
    public Navigation navigation() {
        return told(scenario.navigation());
    }

    /** Settings with the corrections announced too, each with the RMS execution error of all flights. */
    Navigation told(Navigation navigation) {
        Steering steering = result.steering();
        return steering == null ? navigation : steering.toldTo(navigation);
    }
}
