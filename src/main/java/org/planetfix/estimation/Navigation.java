package org.planetfix.estimation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.orekit.estimation.measurements.ObservedMeasurement;
import org.orekit.forces.ForceModel;
import org.orekit.forces.gravity.NewtonianAttraction;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.ParameterDriver;
import org.planetfix.estimation.errors.ErrorFamilies;
import org.planetfix.estimation.errors.ErrorFamily;
import org.planetfix.estimation.errors.ErrorModel;
import org.planetfix.estimation.errors.ErrorSource;
import org.planetfix.estimation.errors.MadeUpCovariance;
import org.planetfix.estimation.filter.AugmentedState;
import org.planetfix.estimation.filter.Knowledge;
import org.planetfix.estimation.motion.ProcessNoiseModel.Sizing;
import org.planetfix.estimation.start.FirstFix;
import org.planetfix.measurements.Sighting;
import org.planetfix.sky.LightModel;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/**
 * The short way from sightings to an orbit: settings for Orekit's {@code KalmanEstimator}, and the means to run it.
 *
 * <pre>{@code
 * Verdict verdict = Navigation.in(SolarSystem.load()).run(firstGuess, sightings).verdict();
 * }</pre>
 *
 * <p>It starts with {@linkplain Dynamics#AUTO automatic dynamics}, {@linkplain ProcessNoise#selfSized self-sized
 * process noise}, astrometric light, and diameters in use. Errors that the sightings share are sized from them, unless
 * they are stated. Instances are immutable and safe across threads.
 *
 * <p>An earlier result may be the first guess. If it holds measurements as late as the new flight's first, its σ is
 * taken 20 times as large, so that none counts twice. Otherwise it brings what it had learnt of the bodies' sizes and
 * places. To keep the errors of the camera and the forces too, {@link #resume} that flight.
 */
public final class Navigation {

    /** Lommel and Seeliger's law, for dark rock, puts the centre of light 10 to 15% nearer than Lambert's. */
    private static final double REFLECTANCE_DOUBT = 0.2;

    private static final double LIGHT_PRESSURE_DOUBT = 0.3;

    /** In s. A force that changes faster is white noise. */
    public static final double SHORTEST_CORRELATION = 3600;

    private final FilterSettings settings;

    Navigation(FilterSettings settings) {
        this.settings = settings;
    }

    /** {@return the usual settings} */
    public static Navigation in(SolarSystem sky) {
        return new Navigation(new FilterSettings(sky));
    }

    /**
     * {@return these settings with other dynamics} With n-body dynamics the self-sized process noise is 10⁻⁸ m²/s³,
     * plus what is left out of the nearest planet's field, and the pull of its moons.
     *
     * @throws IllegalArgumentException if they are Keplerian, and the settings have light pressure or another force
     */
    public Navigation withDynamics(Dynamics dynamics) {
        if (dynamics == Dynamics.KEPLERIAN
                && (!settings.forces.isEmpty()
                        || settings.errors.sources().stream()
                                .anyMatch(source -> source.family().isForce()))) {
            throw new IllegalArgumentException("Keplerian dynamics take no light pressure and no other force");
        }
        return changed(copy -> copy.dynamics = requireNonNull(dynamics));
    }

    /**
     * {@return these settings with another light model}
     *
     * @param light what kind of direction the sightings hold, where they do not say
     */
    public Navigation withLight(LightModel light) {
        return changed(copy -> copy.light = requireNonNull(light));
    }

    /** {@return these settings with the sightings' diameters ignored} */
    public Navigation withoutDiameter() {
        return changed(copy -> copy.usesDiameter = false);
    }

    /**
     * {@return these settings with white acceleration noise of a fixed density, in place of any other process noise}
     *
     * @param density on each axis, in m²/s³
     */
    public Navigation withProcessNoise(double density) {
        Checks.notNegative(density, "the process noise");
        return withNoise(Sizing.constant(density));
    }

    /**
     * {@return these settings with a fixed covariance added at each new date, in place of any other process noise} This
     * is the textbook choice, and makes the result depend on the sightings' spacing.
     *
     * @param positionSigma on each axis, in m
     * @param velocitySigma on each axis, in m/s
     */
    public Navigation withProcessNoisePerStep(double positionSigma, double velocitySigma) {
        Checks.notNegative(positionSigma, "the position's process noise");
        Checks.notNegative(velocitySigma, "the velocity's process noise");
        return withNoise(Sizing.perStep(positionSigma, velocitySigma));
    }

    private Navigation withNoise(Sizing noise) {
        return estimating(ErrorSource.of(ErrorFamilies.PROCESS_NOISE, 0)).changed(copy -> copy.noise = noise);
    }

    /**
     * {@return these settings with these burns announced, in place of any others}
     *
     * @param burns in any order
     */
    public Navigation withBurns(List<Burn> burns) {
        return changed(copy -> copy.burns = List.copyOf(burns));
    }

    /** {@return these settings with more burns announced, besides those that they have} */
    public Navigation withMoreBurns(List<Burn> more) {
        return withBurns(Stream.concat(burns().stream(), more.stream()).toList());
    }

    /**
     * {@return these settings with a {@link org.planetfix.measurements.DirectionBias} estimated too}
     *
     * @param sigma how large it may be on each axis, in rad; zero rules it out
     */
    public Navigation estimatingDirectionBias(double sigma) {
        return estimating(ErrorSource.of(ErrorFamilies.DIRECTION_BIAS, sigma));
    }

    /**
     * {@return these settings with a {@link org.planetfix.measurements.DiameterScale} estimated too}
     *
     * @param sigma how large it may be, as a fraction; zero rules it out
     */
    public Navigation estimatingDiameterScale(double sigma) {
        return estimating(ErrorSource.of(ErrorFamilies.DIAMETER_SCALE, sigma));
    }

    /**
     * {@return these settings with one {@linkplain org.planetfix.measurements.DiameterError#offset offset} of all
     * diameters estimated too}
     *
     * @param sigma how large it may be, in rad; zero rules it out
     */
    public Navigation estimatingDiameterOffset(double sigma) {
        return estimating(ErrorSource.of(ErrorFamilies.DIAMETER_OFFSET, sigma));
    }

    /**
     * {@return these settings with the camera's {@linkplain org.planetfix.measurements.SightingError#misalignment
     * misalignment} estimated too}
     *
     * @param sigma how large it may be on each axis, in rad; zero rules it out
     */
    public Navigation estimatingMisalignment(double sigma) {
        return estimating(ErrorSource.of(ErrorFamilies.MISALIGNMENT, sigma));
    }

    /**
     * {@return these settings with a misalignment that is new in each observing period estimated too}
     *
     * @param sigma how large it may be on each axis, in rad; zero rules it out
     */
    public Navigation estimatingSessionError(double sigma) {
        return estimating(ErrorSource.of(ErrorFamilies.SESSION, sigma));
    }

    /**
     * {@return these settings with another rule for where an observing period ends}
     *
     * @param gap a longer pause between sightings starts a new period, in s; it is an hour to begin with
     */
    public Navigation withSessionGap(double gap) {
        Checks.positive(gap, "the gap between sessions");
        return changed(copy -> copy.errors = copy.errors.withSessionGap(gap));
    }

    /**
     * {@return these settings with one error for the radius of every body, in place of its {@linkplain
     * org.planetfix.sky.Body#sizeError own}}
     *
     * @param sigma in m; zero takes the sizes as exact
     */
    public Navigation withSizeSigma(double sigma) {
        Checks.notNegative(sigma, "the size's σ");
        return changed(copy -> copy.errors = copy.errors.withSizeSigma(sigma));
    }

    /**
     * {@return these settings with the {@linkplain org.planetfix.measurements.SightingError#clock clock's} offset and
     * drift estimated too} Each estimate is still the state at the true time that it is dated with.
     *
     * @param sigma how large the offset may be at the first guess's date, in s; zero rules it out
     * @param flightTime in which it may drift by as much again, in s
     */
    public Navigation estimatingClock(double sigma, double flightTime) {
        return estimating(new ErrorSource(ErrorFamilies.CLOCK, sigma, Checks.positive(flightTime, "the flight time")));
    }

    /**
     * {@return these settings with directions that have no diameter taken to be to the {@linkplain
     * org.planetfix.measurements.SightingError#centreOfLight centre of light}} The offset of each body is estimated, to
     * within 20% of a Lambert sphere's.
     */
    public Navigation withCentreOfLight() {
        return estimating(ErrorSource.of(ErrorFamilies.CENTRE_OF_LIGHT, REFLECTANCE_DOUBT))
                .changed(copy -> copy.centreOfLight = true);
    }

    /**
     * {@return these settings with light pressure, and so with n-body dynamics} The coefficient of reflectivity is 1.3,
     * and a scale of the whole force is estimated, with a σ of 30%.
     *
     * @param areaToMass in m²/kg; zero rules it out, and leaves the dynamics
     */
    public Navigation withLightPressure(double areaToMass) {
        Checks.notNegative(areaToMass, "the area-to-mass ratio");
        return estimating(ErrorSource.of(ErrorFamilies.LIGHT_PRESSURE, LIGHT_PRESSURE_DOUBT * areaToMass))
                .changed(copy -> copy.areaToMass = areaToMass);
    }

    /**
     * {@return these settings with an unknown acceleration estimated too, and so with n-body dynamics} It is a
     * first-order Gauss–Markov process, which suits ion thrust and outgassing.
     *
     * @param sigma on each axis, in m/s²; zero rules it out, and leaves the dynamics
     * @param correlationTime in s, an hour or more; 15 days suits most
     */
    public Navigation estimatingAcceleration(double sigma, double correlationTime) {
        if (!(correlationTime >= SHORTEST_CORRELATION && Double.isFinite(correlationTime))) {
            throw new IllegalArgumentException(
                    "a correlation time must be an hour or more, not " + correlationTime + " s");
        }
        return estimating(new ErrorSource(ErrorFamilies.ACCELERATION, sigma, correlationTime));
    }

    /**
     * {@return these settings with those of an earlier estimate's forces of which they say nothing themselves} The
     * acceleration is estimated anew, from zero. Keplerian dynamics take neither.
     *
     * @param earlier from {@link Estimate#forces}, or from an orbit message
     */
    public Navigation withForcesOf(EstimatedForces earlier) {
        Navigation told = this;
        if (dynamics() != Dynamics.KEPLERIAN && settings.areaToMass == 0 && earlier.areaToMass() > 0) {
            told = withLightPressure(earlier.areaToMass());
        }
        boolean unstated = settings.errors.source(ErrorFamilies.ACCELERATION).sigma() == 0;
        return dynamics() != Dynamics.KEPLERIAN && unstated && earlier.accelerationSigma() > 0
                ? told.estimatingAcceleration(earlier.accelerationSigma(), earlier.accelerationTime())
                : told;
    }

    /**
     * {@return these settings with your own Orekit force models too, and so with n-body dynamics} They are flown by
     * Orekit's {@code NumericalPropagator}, beside the Sun, the planets and the central field, which they must not
     * repeat. Their states are about {@linkplain SolarSystem#centreAt the body that dominates}, and both the frame and
     * the attitude have the ICRF's axes. Each selected parameter needs a σ from {@link #estimating}. The drivers are
     * left as they were.
     *
     * @param forces in place of any given before
     */
    public Navigation withForces(List<? extends ForceModel> forces) {
        if (forces.stream().anyMatch(NewtonianAttraction.class::isInstance)) {
            throw new IllegalArgumentException("the central pull is there already: leave NewtonianAttraction out");
        }
        return changed(copy -> {
            copy.forces = List.copyOf(forces);
            copy.dynamics = forces.isEmpty() ? copy.dynamics : Dynamics.N_BODY;
        });
    }

    /**
     * {@return these settings with another mass for {@linkplain #withForces your own force models}} Only a {@code
     * ConstantThrustManeuver} among them may change it.
     *
     * @param mass in kg, before any of their manoeuvres; it is Orekit's 1,000 kg to begin with
     */
    public Navigation withMass(double mass) {
        Checks.positive(mass, "the mass");
        return changed(copy -> copy.mass = mass);
    }

    /**
     * {@return these settings with a parameter of your own measurements or forces estimated too} It is a constant that
     * starts at the driver's present value. As in Orekit, all drivers of that name are one parameter. Its estimate is
     * among the {@linkplain Verdict#errors verdict's errors}, under that name.
     *
     * @param driver such as that of a range bias, a station's clock or a drag coefficient
     * @param sigma of its present value, in the driver's own unit
     */
    public Navigation estimating(ParameterDriver driver, double sigma) {
        String name = driver.getName();
        Checks.positive(sigma, "the σ of " + name);
        if (driver.getNbOfValues() != 1) {
            throw new IllegalArgumentException(name + " has several values in time: give each span its own driver");
        }
        Map<String, Double> parameters = new HashMap<>(settings.parameters);
        parameters.put(name, driver.getValue());
        return estimating(ErrorSource.of(ErrorFamily.constant(name), sigma))
                .changed(copy -> copy.parameters = Map.copyOf(parameters));
    }

    /**
     * {@return these settings with some bodies not pulling the observer} They still pull the Sun. An observer at the
     * Earth–Moon barycentre is pulled by neither of the two.
     *
     * @param bodies in place of any named before
     */
    public Navigation withoutPull(Set<Planet> bodies) {
        return changed(copy -> copy.pulling = Stream.of(Planet.values())
                .filter(planet -> !bodies.contains(planet))
                .toList());
    }

    /** {@return these settings with no error sized from the sightings, and none allowed for but those stated} */
    public Navigation withErrorsAsStated() {
        return changed(copy -> {
            copy.sizesErrors = false;
            copy.errors = copy.errors.rulingOut(ErrorFamilies.all());
        });
    }

    private Navigation estimating(ErrorSource source) {
        Checks.notNegative(source.sigma(), "the " + source.family().label() + "'s σ");
        return changed(copy -> {
            copy.errors = copy.errors.stating(source);
            copy.dynamics = source.family().isForce() && source.sigma() > 0 ? Dynamics.N_BODY : copy.dynamics;
        });
    }

    /**
     * {@return these settings with each final update's estimate made from all the sightings, later ones too} The
     * updates then all come at the end, and take about 3 kB of memory each until then. Their residuals stay the
     * filter's.
     */
    public Navigation withSmoothing() {
        return changed(copy -> copy.smooths = true);
    }

    /**
     * Navigates a whole flight.
     *
     * @param firstGuess at any date, in any inertial frame
     * @param sightings in any order
     * @throws NavigationException if there is no sighting, or the filter's numbers stop being finite
     */
    public Solution run(Estimate firstGuess, List<Sighting> sightings) {
        return run(firstGuess, sightings, List.of());
    }

    /**
     * Navigates a whole flight on sightings and on other Orekit measurements, each of which is taken as by {@link
     * Navigator#add(ObservedMeasurement)}.
     *
     * @param firstGuess at any date, in any inertial frame
     * @param sightings in any order; there may be none
     * @param tracking in any order
     * @throws NavigationException if there is no measurement, or the filter's numbers stop being finite
     */
    public Solution run(
            Estimate firstGuess, List<Sighting> sightings, List<? extends ObservedMeasurement<?>> tracking) {
        List<Update> updates = new ArrayList<>(sightings.size());
        List<TrackingUpdate> tracked = new ArrayList<>(tracking.size());
        Navigator navigator = start(firstGuess, updates::add, tracked::add);
        navigator.addAll(sightings, tracking);
        Verdict verdict = navigator.finish();
        return new Solution(updates, tracked, verdict);
    }

    /**
     * Navigates a whole flight with no first guess, from its {@linkplain #firstFix first fix}.
     *
     * @param sightings in any order
     * @throws NavigationException if the sightings cannot give a fix
     */
    public Solution run(List<Sighting> sightings) {
        return run(firstFix(sightings), sightings);
    }

    /**
     * Starts a flight whose sightings come one by one.
     *
     * @param firstGuess at any date, in any inertial frame
     * @param results gets each sighting's final update, once and in order
     */
    public Navigator start(Estimate firstGuess, Consumer<Update> results) {
        return start(firstGuess, results, update -> {});
    }

    /**
     * Starts a flight whose sightings and other measurements come one by one.
     *
     * @param firstGuess at any date, in any inertial frame
     * @param results gets each sighting's final update, once and in order
     * @param trackingResults gets that of each other measurement
     */
    public Navigator start(Estimate firstGuess, Consumer<Update> results, Consumer<TrackingUpdate> trackingResults) {
        FilterSettings told = firstGuess.origin() instanceof MadeUpCovariance madeUp
                ? settings.changed(copy -> copy.errors = copy.errors.with(madeUp))
                : settings;
        AugmentedState start = AugmentedState.of(Checks.firstGuess(firstGuess), sky());
        if (firstGuess.origin() instanceof Knowledge known
                && !known.model().sky().equals(sky())) {
            // What it knows of the bodies is relative to other ephemerides.
            start = start.withPriors(ErrorModel.NONE);
        }
        return new Navigator(told, start, results, trackingResults)
                .withGuessMeasuredUntil(Knowledge.measuredUntil(firstGuess));
    }

    /**
     * Carries an estimate to another date under these settings, with the process noise and the burns of the way. One
     * that a filter made brings all that the filter had estimated: its forces and their σ, the bodies' offsets, and the
     * burns that were announced in flight. Any other gets the errors that are stated here.
     *
     * @param estimate in any inertial frame; its covariance may be zero
     * @return the estimate at that date, and the transition matrix
     * @throws NavigationException if the numbers stop being finite
     */
    public Propagation propagate(Estimate estimate, AbsoluteDate date) {
        return settings.propagate(estimate, date);
    }

    /**
     * Goes on with a flight from where an earlier navigator left off. {@link Checkpoint#resume} has the rules, and
     * takes your own bodies and measurements too.
     *
     * @param results gets each new sighting's final update, once and in order
     * @throws IllegalArgumentException if one of these settings conflicts with the checkpoint's
     */
    public Navigator resume(Checkpoint checkpoint, Consumer<Update> results) {
        return checkpoint.resume(this, List.of(), results, update -> {});
    }

    /**
     * Finds a first guess from the earliest sightings that suffice: directions to two or more bodies, or one body's
     * direction and diameter, over enough time to show the velocity. Burns among those sightings are not allowed for.
     *
     * @param sightings in any order
     * @return a guess at the first sighting's date, with a covariance so wide that the same sightings may follow it
     * @throws NavigationException if the sightings cannot give a fix; its message says what is missing
     */
    public Estimate firstFix(List<Sighting> sightings) {
        return new FirstFix(sky(), light(), settings.usesDiameter)
                .from(sightings.stream()
                        .sorted(Comparator.comparing(Sighting::date))
                        .toList());
    }

    /** {@return the Sun and the planets} */
    public SolarSystem sky() {
        return settings.sky;
    }

    /** {@return how the spacecraft is taken to move} */
    public Dynamics dynamics() {
        return settings.dynamics;
    }

    /** {@return what kind of direction the sightings are taken to hold} */
    public LightModel light() {
        return settings.light;
    }

    /** {@return the announced burns} */
    public List<Burn> burns() {
        return settings.burns;
    }

    FilterSettings settings() {
        return settings;
    }

    /** {@return whether the final updates are smoothed} */
    public boolean smooths() {
        return settings.smooths;
    }

    private Navigation changed(Consumer<FilterSettings> change) {
        return new Navigation(settings.changed(change));
    }
}
