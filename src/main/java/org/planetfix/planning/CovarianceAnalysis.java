package org.planetfix.planning;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinatesProvider;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Navigation;
import org.planetfix.estimation.Navigator;
import org.planetfix.estimation.filter.Knowledge;
import org.planetfix.measurements.Sighting;
import org.planetfix.measurements.Sighting.Diameter;
import org.planetfix.measurements.Sighting.Direction;
import org.planetfix.sky.Body;
import org.planetfix.sky.LineOfSight;
import org.planetfix.sky.SolarSystem;
import org.planetfix.sky.View;

/**
 * How well a flight can be navigated, and what limits that, with no random numbers.
 *
 * <pre>{@code
 * CovarianceAnalysis analysis = CovarianceAnalysis.of(navigation, trajectory);
 * Forecast forecast = analysis.run(firstGuess, List.of(analysis.sighting(date, mars, sigma), ...));
 * }</pre>
 *
 * <p>It runs the navigation's own filter on sightings with no noise. With that filter's gains held fixed, it carries
 * each source of error through to the orbit: once as the filter models them, and once as they are in the {@linkplain
 * #inWorld world}. Whatever else parts the estimate from the trajectory, such as a force that the filter lacks or a
 * bias in the sightings, counts as an error of fixed value. The analysis is linear: σ must be small beside the ranges.
 * Instances are immutable, and as safe across threads as the trajectory is.
 */
public final class CovarianceAnalysis {

    private final Navigation navigation;
    private final PVCoordinatesProvider trajectory;
    private final Navigation world;
    private final @Nullable RealMatrix firstGuessErrors;

    private CovarianceAnalysis(
            Navigation navigation,
            PVCoordinatesProvider trajectory,
            Navigation world,
            @Nullable RealMatrix firstGuessErrors) {
        this.navigation = navigation;
        this.trajectory = trajectory;
        this.world = world;
        this.firstGuessErrors = firstGuessErrors;
    }

    /**
     * {@return an analysis in a world whose random errors are those that the filter is told of}
     *
     * @param navigation the filter's settings; smoothing has no effect here
     * @param trajectory that the spacecraft is meant to fly, from the first guess to the last sighting
     */
    public static CovarianceAnalysis of(Navigation navigation, PVCoordinatesProvider trajectory) {
        return new CovarianceAnalysis(navigation, trajectory, navigation, null);
    }

    /**
     * {@return this analysis in a world with other random errors than the filter is told of} A filter in flight may
     * notice such an error in its residuals, which it cannot do here.
     *
     * @param told the settings of a filter that is told of them all: the process noise, the burns' execution errors,
     *     and the σ of each error that it estimates
     */
    public CovarianceAnalysis inWorld(Navigation told) {
        return new CovarianceAnalysis(navigation, trajectory, told, firstGuessErrors);
    }

    /**
     * {@return this analysis with a first guess whose random errors are not as its own covariance says}
     *
     * @param covariance 6 × 6, of the position (m) and velocity (m/s) in the first guess's frame
     */
    public CovarianceAnalysis withFirstGuessErrors(RealMatrix covariance) {
        return new CovarianceAnalysis(navigation, trajectory, world, covariance.copy());
    }

    /**
     * {@return a direction from the trajectory, with no noise} Nothing checks that the body can be seen.
     *
     * @param sigma the standard deviation that a real one would have on the sky, in rad
     */
    public Sighting sighting(AbsoluteDate date, Body body, double sigma) {
        return new Sighting(date, body, Direction.of(view(date, body).toBody(), sigma), null);
    }

    /**
     * {@return a direction and a diameter from the trajectory, with no noise}
     *
     * @param sigma the standard deviation that a real direction would have on the sky, in rad
     * @param diameterSigma that of a real diameter, in rad
     */
    public Sighting sighting(AbsoluteDate date, Body body, double sigma, double diameterSigma) {
        View view = view(date, body);
        Diameter diameter = new Diameter(body.shape().apparentDiameter(view.range()), diameterSigma);
        return new Sighting(date, body, Direction.of(view.toBody(), sigma), diameter);
    }

    private View view(AbsoluteDate date, Body body) {
        SolarSystem sky = navigation.sky();
        return new LineOfSight(sky, body, navigation.light())
                .from(trajectory.getPVCoordinates(date, sky.frame()), sky.frame());
    }

    /**
     * Analyses a whole flight.
     *
     * @param firstGuess usually on the trajectory, and no later than the first sighting
     * @param sightings with no noise, in any order
     * @return the forecast for the last sighting
     * @throws org.planetfix.estimation.NavigationException if there is no sighting, or the filter diverges
     */
    public Forecast run(Estimate firstGuess, List<Sighting> sightings) {
        Forecast[] last = new Forecast[1];
        Navigator navigator = start(firstGuess, forecast -> last[0] = forecast);
        sightings.stream().sorted(Comparator.comparing(Sighting::date)).forEach(navigator::add);
        navigator.finish();
        return last[0];
    }

    /**
     * Starts a flight whose sightings come one by one, as when each estimate chooses the next target.
     *
     * @param firstGuess usually on the trajectory, and no later than the first sighting
     * @param forecasts gets one for each measurement as its update becomes final: in order, and all by the finish
     * @return the filter, ready for sightings and any other Orekit measurements, with no noise. A parameter of those
     *     that only the world {@linkplain Navigation#estimating estimates} is a consider parameter
     */
    public Navigator start(Estimate firstGuess, Consumer<Forecast> forecasts) {
        return filter(firstGuess, books(firstGuess, forecasts));
    }

    /**
     * {@return a flight as from {@link #start}, whose course is corrected}
     *
     * @param firstGuess usually on the trajectory, and no later than the first sighting
     * @param guidance its corrections; the trajectory must fly the nominal Δv of each
     * @param dispersion the 6 × 6 covariance of the true start about the trajectory, in heliocentric ICRF axes
     * @param shared the part of that which is the first guess's error too; zero if each guess is made about its own
     *     truth
     */
    public DispersionAnalysis guided(
            Estimate firstGuess,
            Consumer<Forecast> forecasts,
            Guidance guidance,
            RealMatrix dispersion,
            RealMatrix shared) {
        Bookkeeper books = books(firstGuess, forecasts);
        JointCovariance joint = books.disperse(dispersion, shared);
        return new DispersionAnalysis(guidance, world, filter(firstGuess, books), books, joint);
    }

    /** Planned measurements are new, so an earlier result holds none of them, whatever their dates. */
    private Navigator filter(Estimate firstGuess, Bookkeeper books) {
        Estimate plain = new Estimate(firstGuess.orbit(), firstGuess.covariance());
        return navigation
                .start(firstGuess.origin() instanceof Knowledge ? plain : firstGuess, books)
                .unhurried();
    }

    private Bookkeeper books(Estimate firstGuess, Consumer<Forecast> forecasts) {
        Estimate inTruth =
                new Estimate(firstGuess.orbit(), requireNonNullElse(firstGuessErrors, firstGuess.covariance()));
        return new Bookkeeper(navigation.sky(), trajectory, World.of(world, inTruth), forecasts);
    }
}
