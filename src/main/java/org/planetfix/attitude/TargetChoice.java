package org.planetfix.attitude;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.sky.Body;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/**
 * The rule by which the controller picks the body to look at.
 *
 * <p>The candidates are the eight planets unless {@link #among} names others. So that the camera does not chatter
 * between two near-equal bodies, a rival must be 5% better than the present target, and must clear the Sun exclusion
 * angle by 0.5° and the faintest magnitude by 0.1. Instances are immutable.
 */
public final class TargetChoice {

    private static final double RIVAL_ADVANTAGE = 1.05;

    /** A merit is never negative, and the greater it is the better. */
    private final ToDoubleBiFunction<Aspect, AbsoluteDate> merit;

    private final List<Body> candidates;
    private final ViewLimits limits;
    private final double dwell;

    /** A candidate with its merit. */
    private record Ranked(Body body, double merit) {}

    private TargetChoice(
            ToDoubleBiFunction<Aspect, AbsoluteDate> merit, List<Body> candidates, ViewLimits limits, double dwell) {
        this.merit = merit;
        this.candidates = candidates;
        this.limits = limits;
        this.dwell = dwell;
    }

    private static TargetChoice by(ToDoubleBiFunction<Aspect, AbsoluteDate> merit) {
        return new TargetChoice(merit, List.of(), ViewLimits.NONE, 0);
    }

    /** {@return the choice of the nearest body} */
    public static TargetChoice nearest() {
        return by((aspect, date) -> 1 / aspect.range());
    }

    /** {@return the choice of the body with the largest apparent diameter} */
    public static TargetChoice largest() {
        return by((aspect, date) -> aspect.diameter());
    }

    /** {@return the choice of one body, whenever it is usable} */
    public static TargetChoice only(Body body) {
        return nearest().among(List.of(body));
    }

    /**
     * {@return the choice of the body whose sighting shrinks the trace of the position covariance most} Make a new one
     * after each filter update. Looking at a body uses up its advantage, so give this choice a {@link #withDwell
     * dwell}, and the standard deviations of all the sightings of one dwell taken together. A body's ephemeris error
     * is added to these.
     *
     * @param covariance in ICRF axes, with the position in its first three rows and columns, in m²
     * @param sigmaDirection of a direction on the sky, in rad
     * @param sigmaDiameter of an apparent diameter, in rad; infinite if none is measured
     */
    public static TargetChoice informative(RealMatrix covariance, double sigmaDirection, double sigmaDiameter) {
        if (!(sigmaDirection > 0 && sigmaDiameter > 0)) {
            throw new IllegalArgumentException("the standard deviations must be positive");
        }
        double[][] before = covariance.getSubMatrix(0, 2, 0, 2).getData();
        return by((aspect, date) -> {
            double range = aspect.range();
            double ephemeris = aspect.body().ephemerisError().sigma(date);
            Vector3D along = aspect.toBody().normalize();
            Vector3D across = along.orthogonal();
            double[][] position = {before[0].clone(), before[1].clone(), before[2].clone()};
            return measure(position, across, sigmaDirection * range, ephemeris)
                    + measure(position, along.crossProduct(across), sigmaDirection * range, ephemeris)
                    + measure(position, along, sigmaDiameter * range / aspect.diameter(), ephemeris);
        });
    }

    /** Updates a position covariance for a measurement along a unit vector, and returns the fall in its trace. */
    private static double measure(double[][] covariance, Vector3D unit, double noise, double ephemeris) {
        double[] ph = new double[3];
        Arrays.setAll(ph, i -> new Vector3D(covariance[i]).dotProduct(unit));
        double variance = new Vector3D(ph).dotProduct(unit) + noise * noise + ephemeris * ephemeris;
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                covariance[i][j] -= ph[i] * ph[j] / variance;
            }
        }
        return new Vector3D(ph).getNormSq() / variance;
    }

    /** {@return this choice, made among one or more other bodies} */
    public TargetChoice among(List<Body> bodies) {
        if (bodies.isEmpty()) {
            throw new IllegalArgumentException("a choice needs at least one body");
        }
        return new TargetChoice(merit, List.copyOf(bodies), limits, dwell);
    }

    /**
     * {@return this choice, without the bodies within an angle of the Sun's centre} It is in rad, from 0, the default,
     * to π. It governs the target alone: see {@link NearestPlanetPointing#withSunKeepOut} for the slews.
     */
    public TargetChoice withSunExclusion(double angle) {
        if (!(angle >= 0 && angle <= Math.PI)) {
            throw new IllegalArgumentException("a Sun exclusion angle must be from 0 to π");
        }
        return within(new ViewLimits(angle, limits.faintest(), limits.hiding()));
    }

    /** {@return this choice, without the bodies whose {@link Body#photometry} is fainter than a visual magnitude} */
    public TargetChoice withFaintestMagnitude(double magnitude) {
        if (Double.isNaN(magnitude)) {
            throw new IllegalArgumentException("a magnitude must be a number");
        }
        return within(new ViewLimits(limits.sunExclusion(), magnitude, limits.hiding()));
    }

    /**
     * {@return this choice, without the bodies whose centres are behind the Sun, a planet or the Moon} Nor is one
     * chosen that shows only its night side.
     */
    public TargetChoice withoutHidden() {
        return within(new ViewLimits(limits.sunExclusion(), limits.faintest(), true));
    }

    private TargetChoice within(ViewLimits other) {
        return new TargetChoice(merit, candidates, other, dwell);
    }

    /** This choice with at least this Sun exclusion angle. */
    TargetChoice clearOf(double angle) {
        return within(new ViewLimits(Math.max(angle, limits.sunExclusion()), limits.faintest(), limits.hiding()));
    }

    /** {@return this choice, with each body's merit multiplied by a weight that is positive and never changes} */
    public TargetChoice withWeights(ToDoubleFunction<Body> weight) {
        return new TargetChoice(
                (aspect, date) -> merit.applyAsDouble(aspect, date) * weight.applyAsDouble(aspect.body()),
                candidates,
                limits,
                dwell);
    }

    /**
     * {@return this choice, keeping each new target for at least so long while it stays usable} The time includes the
     * slew, and is 0 by default.
     */
    public TargetChoice withDwell(double seconds) {
        if (!(seconds >= 0)) {
            throw new IllegalArgumentException("a dwell cannot be negative");
        }
        return new TargetChoice(merit, candidates, limits, seconds);
    }

    /**
     * {@return the merit of a body, usable or not, from a state in the sky's frame} The greatest is chosen. It is the
     * inverse range in 1/m, the diameter in rad, or the fall in the position's variance in m², times any weight.
     */
    public double merit(SolarSystem sky, Body body, TimeStampedPVCoordinates spacecraft) {
        return merit.applyAsDouble(rough(sky, body, spacecraft), spacecraft.getDate());
    }

    /** {@return what keeps this choice from using a body, candidate or not, from a state in the sky's frame} */
    public Optional<Obstacle> obstacle(SolarSystem sky, Body body, TimeStampedPVCoordinates spacecraft) {
        return limits.obstacle(sky, body, spacecraft);
    }

    /**
     * {@return so many of the best usable candidates, from a state in the sky's frame} A tenth as many of the nearest
     * are added, usable or not, since their aspects change fastest. They are screened by their {@linkplain
     * SolarSystem#roughPosition rough positions}. Each review of the target goes through all its candidates, so with a
     * catalogue of thousands, make the choice {@link #among} a shortlist, and renew that every day or so.
     */
    public List<Body> shortlist(SolarSystem sky, TimeStampedPVCoordinates spacecraft, int size) {
        if (size < 1) {
            throw new IllegalArgumentException("a shortlist needs a size of 1 or more");
        }
        List<Aspect> aspects = roughAspects(sky, spacecraft);
        Stream<Body> best = ranked(aspects, spacecraft.getDate(), limits).stream()
                .limit(size)
                .map(Ranked::body);
        Stream<Body> nearest = aspects.stream()
                .sorted(Comparator.comparingDouble(Aspect::range))
                .limit(size / 10 + 1)
                .map(Aspect::body);
        return Stream.concat(best, nearest).distinct().toList();
    }

    /** The best usable body, or null if there is none. */
    @Nullable
    Body choose(SolarSystem sky, TimeStampedPVCoordinates spacecraft, Aim present) {
        List<Body> bodies = candidates(sky);
        Body incumbent = present.target();
        boolean keepable = incumbent != null
                && bodies.contains(incumbent)
                && obstacle(sky, incumbent, spacecraft).isEmpty();
        if (keepable && spacecraft.getDate().durationFrom(present.since()) < dwell) {
            return incumbent;
        }
        ViewLimits rivals = present.isFirst() ? limits : limits.forRivals();
        double toBeat = keepable
                ? RIVAL_ADVANTAGE * merit(sky, requireNonNull(incumbent), spacecraft)
                : Double.NEGATIVE_INFINITY;
        for (Ranked rival : ranked(roughAspects(sky, spacecraft), spacecraft.getDate(), rivals)) {
            if (rival.merit > toBeat
                    && rivals.obstacle(sky, rival.body, spacecraft).isEmpty()) {
                return rival.body;
            }
        }
        return keepable ? incumbent : null;
    }

    /** Those that seem usable, the best first. */
    private List<Ranked> ranked(List<Aspect> aspects, AbsoluteDate date, ViewLimits within) {
        return aspects.stream()
                .filter(aspect -> within.obstacle(aspect).isEmpty())
                .map(aspect -> new Ranked(aspect.body(), merit.applyAsDouble(aspect, date)))
                .sorted(Comparator.comparingDouble(Ranked::merit).reversed())
                .toList();
    }

    /** Candidates are ranked by these, so that only a winner's orbit need be integrated. */
    private List<Aspect> roughAspects(SolarSystem sky, TimeStampedPVCoordinates spacecraft) {
        return candidates(sky).stream()
                .map(body -> rough(sky, body, spacecraft))
                .toList();
    }

    private static Aspect rough(SolarSystem sky, Body body, TimeStampedPVCoordinates spacecraft) {
        return new Aspect(body, sky.roughPosition(body, spacecraft.getDate()), spacecraft.getPosition());
    }

    private List<Body> candidates(SolarSystem sky) {
        return candidates.isEmpty()
                ? EnumSet.complementOf(EnumSet.of(Planet.MOON, Planet.PLUTO)).stream()
                        .map(sky::body)
                        .toList()
                : candidates;
    }
}
