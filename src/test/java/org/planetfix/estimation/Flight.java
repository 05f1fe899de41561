package org.planetfix.estimation;

import static org.planetfix.Fixtures.ARCSEC;
import static org.planetfix.Fixtures.DAY;
import static org.planetfix.Fixtures.SKY;
import static org.planetfix.Fixtures.utc;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.PVCoordinatesProvider;
import org.planetfix.measurements.Sighting;
import org.planetfix.measurements.Sighting.Diameter;
import org.planetfix.measurements.Sighting.Direction;
import org.planetfix.sky.LightModel;
import org.planetfix.sky.LineOfSight;
import org.planetfix.sky.Planet;
import org.planetfix.sky.View;

/** A simulated flight. Unless it is given another, its truth is stock Orekit's Keplerian motion. */
public final class Flight {

    /** Near Mars 2020's state on 2020-08-21, from JPL Horizons. */
    public static final Orbit CRUISE = orbit(
            utc("2020-08-21T00:00:00"),
            new Vector3D(1.35034695e11, -7.2441471e10, -2.9027497e10),
            new Vector3D(18777.27, 23411.11, 11353.35));

    /** Closing on Mars at 2.6 km/s from 2.9 million km. */
    public static final Orbit APPROACH = near(
            Planet.MARS,
            utc("2021-02-06T00:00:00"),
            new Vector3D(-2.4e9, -1.4e9, 0.8e9),
            new Vector3D(2150, 1270, -700));

    private final SplittableRandom random;
    private final Orbit start;
    private final List<Sighting> sightings = new ArrayList<>();
    private PVCoordinatesProvider truth;

    public Flight(Orbit start, long seed) {
        this.start = start;
        this.truth = start;
        this.random = new SplittableRandom(seed);
    }

    public static Orbit orbit(AbsoluteDate date, Vector3D position, Vector3D velocity) {
        return new CartesianOrbit(new PVCoordinates(position, velocity), SKY.frame(), date, SKY.sunGm());
    }

    public static Orbit near(Planet planet, AbsoluteDate date, Vector3D offset, Vector3D relativeVelocity) {
        PVCoordinates body = SKY.body(planet).trajectory().getPVCoordinates(date, SKY.frame());
        return orbit(date, body.getPosition().add(offset), body.getVelocity().add(relativeVelocity));
    }

    public Flight along(PVCoordinatesProvider trajectory) {
        truth = trajectory;
        return this;
    }

    /** Adds an impulse in a random direction to a Keplerian truth. */
    public Burn burn(double day, double size) {
        AbsoluteDate date = start.getDate().shiftedBy(day * DAY);
        PVCoordinatesProvider before = truth;
        PVCoordinates at = before.getPVCoordinates(date, SKY.frame());
        Vector3D deltaV = gaussian(1).normalize().scalarMultiply(size);
        Orbit after = orbit(date, at.getPosition(), at.getVelocity().add(deltaV));
        truth = (when, frame) -> (when.isAfter(date) ? after : before).getPVCoordinates(when, frame);
        return new Burn(date, deltaV, 0);
    }

    /** Every 10 days, eight directions each of the Earth, Mars and Venus. */
    public Flight cruise(int passes) {
        Planet[] planets = {Planet.EARTH, Planet.MARS, Planet.VENUS};
        for (int pass = 0; pass < passes; pass++) {
            look(pass * 10 * DAY, 24, 300, i -> planets[i / 8], 0);
        }
        return this;
    }

    /** Every 6 hours for 3 days, twelve sightings of Mars, with diameters unless their σ is zero. */
    public Flight approach(double diameterSigma) {
        for (int pass = 0; pass < 13; pass++) {
            look(pass * DAY / 4, 12, 300, i -> Planet.MARS, diameterSigma);
        }
        return this;
    }

    /** Directions to 3.5″, from a time after the start. */
    public Flight look(double from, int count, double step, IntFunction<Planet> planets, double diameterSigma) {
        for (int i = 0; i < count; i++) {
            AbsoluteDate date = start.getDate().shiftedBy(from + i * step);
            LineOfSight line = new LineOfSight(SKY, SKY.body(planets.apply(i)), LightModel.ASTROMETRIC);
            View view = line.from(truth.getPVCoordinates(date, SKY.frame()), SKY.frame());
            double sigma = 3.5 * ARCSEC;
            Direction direction = Direction.of(view.toBody(), sigma)
                    .shiftedBy(sigma * random.nextGaussian(), sigma * random.nextGaussian());
            double diameter =
                    line.body().shape().apparentDiameter(view.range()) + diameterSigma * random.nextGaussian();
            sightings.add(new Sighting(
                    date, line.body(), direction, diameterSigma > 0 ? new Diameter(diameter, diameterSigma) : null));
        }
        return this;
    }

    public List<Sighting> sightings() {
        return sightings;
    }

    public SplittableRandom random() {
        return random;
    }

    /** Off by 10,000 km and 10 m/s an axis, and says so. */
    public Estimate firstGuess() {
        return firstGuess(1e7, 10);
    }

    public Estimate firstGuess(double positionSigma, double velocitySigma) {
        Orbit guess = orbit(
                start.getDate(),
                start.getPosition().add(gaussian(positionSigma)),
                start.getVelocity().add(gaussian(velocitySigma)));
        return Estimate.of(guess, positionSigma, velocitySigma);
    }

    public PVCoordinates truthAt(AbsoluteDate date) {
        return truth.getPVCoordinates(date, SKY.frame());
    }

    public double error(Estimate estimate) {
        return estimate.orbit()
                .getPosition()
                .distance(truthAt(estimate.getDate()).getPosition());
    }

    public double nees(Estimate estimate) {
        return estimate.nees(truthAt(estimate.getDate()));
    }

    Vector3D gaussian(double sigma) {
        return new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).scalarMultiply(sigma);
    }
}
