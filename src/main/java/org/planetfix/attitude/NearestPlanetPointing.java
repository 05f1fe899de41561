package org.planetfix.attitude;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.orekit.attitudes.Attitude;
import org.orekit.attitudes.AttitudeProvider;
import org.orekit.attitudes.FieldAttitude;
import org.orekit.frames.Frame;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.FieldAbsoluteDate;
import org.orekit.utils.AngularCoordinates;
import org.orekit.utils.FieldPVCoordinatesProvider;
import org.orekit.utils.PVCoordinatesProvider;
import org.planetfix.sky.Body;
import org.planetfix.sky.LightModel;
import org.planetfix.sky.SolarSystem;

/**
 * The attitude of a spacecraft whose reaction wheels, under a PD law, keep its camera on a planet.
 *
 * <pre>{@code
 * var pointing = new NearestPlanetPointing(sky, orbit).withBody(RigidBody.of(4, 5, 6).withWheels(0.05, 0.5));
 * var propagator = new KeplerianPropagator(orbit, pointing);
 * }</pre>
 *
 * <p>The attitude is the integrated motion of a rigid body, with its slews and its settling. The camera looks along
 * body +X, and +Z leans toward the Sun. Within 1° of the line to the Sun, which then defines no roll, the roll is left
 * as it is. With no usable target the spacecraft holds still. The target is reviewed at least once an hour.
 *
 * <p>Like a real spacecraft, it steers by the trajectory that it <em>believes</em> it is on: the one given here. It
 * never consults the propagator that asks for an attitude, so trial states, step sizes and the order of calls have no
 * effect, and the attitude's derivatives with respect to the orbit are zero. Where the orbit is far from Keplerian,
 * give it an ephemeris; after a filter update, go on with {@link #steeredBy}.
 *
 * <p>Once the error is under 10⁻⁹ rad, a closed form takes over from the integrator, so idle days cost next to nothing.
 * A spacecraft with more angular momentum than its wheels can store never settles, and is integrated throughout.
 * Instances are safe across threads, and the methods that change a setting return a new one.
 */
public final class NearestPlanetPointing implements AttitudeProvider {

    private static final ControlLoop DEFAULT_LOOP = new ControlLoop(RigidBody.of(1, 1, 1), new PdLaw(1, 1, true));

    /** In rad. A wider cone would leave the camera nowhere to rest. */
    private static final double WIDEST_CONE = Math.toRadians(175);

    private final PointingReference steering;
    private final ControlLoop loop;
    private final PointingState start;
    private final @Nullable Jitter jitter;

    /** The history so far, by starting date. */
    private final NavigableMap<AbsoluteDate, PointingLeg> legs = new TreeMap<>();

    private boolean answering;

    /** The last answer, since a loop asks for each date several times. */
    private @Nullable PointingState latest;

    /**
     * Steers by the Keplerian motion of an orbit, starting at its date. The orbit moves as Orekit moves it, about its
     * frame's origin and with its own μ; so in cruise, give it in a Sun-centred frame.
     *
     * @see #NearestPlanetPointing(SolarSystem, PVCoordinatesProvider, AbsoluteDate) the defaults
     */
    public NearestPlanetPointing(SolarSystem sky, Orbit orbit) {
        this(sky, orbit, orbit.getDate());
    }

    /**
     * Steers by any trajectory. By default the spacecraft starts at rest with its axes along the ICRF's, and turns to
     * the astrometric direction of the nearest planet. Its inertia is 1 kg·m² about each axis, its wheels have no
     * limits, and its law has {@code ka = kw = 1} and feed-forward.
     *
     * @param trajectory an ephemeris, say; not a propagator that takes its attitude from this provider
     * @param start when the controller is switched on
     */
    public NearestPlanetPointing(SolarSystem sky, PVCoordinatesProvider trajectory, AbsoluteDate start) {
        this(
                new PointingReference(sky, trajectory, TargetChoice.nearest(), LightModel.ASTROMETRIC, 0, Search.NONE),
                DEFAULT_LOOP,
                uncontrolled(new Attitude(start, sky.frame(), AngularCoordinates.IDENTITY), Vector3D.ZERO),
                null);
    }

    private NearestPlanetPointing(
            PointingReference steering, ControlLoop loop, PointingState start, @Nullable Jitter jitter) {
        this.steering = steering;
        this.loop = loop;
        this.start = start;
        this.jitter = jitter;
    }

    private NearestPlanetPointing with(PointingReference other) {
        return new NearestPlanetPointing(other, loop, start, jitter);
    }

    private NearestPlanetPointing with(ControlLoop other) {
        return new NearestPlanetPointing(steering, other, start, jitter == null ? null : jitter.in(other));
    }

    private static PointingState uncontrolled(Attitude attitude, Vector3D wheelMomentum) {
        Aim none = Aim.still(attitude.getDate(), null);
        return new PointingState(attitude, attitude, none, Vector3D.ZERO, wheelMomentum, null, null);
    }

    /** {@return this provider with another inertia and other wheels} */
    public NearestPlanetPointing withBody(RigidBody body) {
        return with(new ControlLoop(body, loop.law()));
    }

    /** {@return this provider with another control law} */
    public NearestPlanetPointing withLaw(PdLaw law) {
        return with(new ControlLoop(loop.body(), law));
    }

    /** {@return this provider with another choice of target} */
    public NearestPlanetPointing withTarget(TargetChoice choice) {
        return with(steering.with(choice));
    }

    /** {@return this provider with another light model} The geometric one is Orekit's {@code CelestialBodyPointed}. */
    public NearestPlanetPointing withLight(LightModel light) {
        return with(steering.with(light));
    }

    /**
     * {@return this provider with the camera's axis kept out of a cone about the Sun, in slews too} A turn of over 1°
     * is then planned within the wheels' limits, and goes round the Sun. No body in the cone is a target. A spacecraft
     * that starts inside leaves at once. One that starts spinning brakes first, and may coast in as it does; and with
     * full wheels, there is no plan. A slew speeds up with 60% of the motors' torque, uses 95% of the wheels' free
     * momentum, and is flown to its end. A target that would enter the cone before the next review is given up.
     *
     * @param angle the cone's half angle, from 0, the default, to π, in rad; more than 175° counts as that
     */
    public NearestPlanetPointing withSunKeepOut(double angle) {
        if (!(angle >= 0 && angle <= Math.PI)) {
            throw new IllegalArgumentException("the Sun's cone must have a half angle from 0 to π");
        }
        return with(steering.withKeepOut(Math.min(angle, WIDEST_CONE)));
    }

    /**
     * {@return this provider with noise in the controller's knowledge of its attitude, which makes the camera jitter}
     * The jitter is the linear loop's answer, added to the motion at every date, so it should be small.
     *
     * @param sigma of the noise about each axis, in rad; 0, the default, for none
     * @param correlationTime of the noise, which has a Gauss–Markov spectrum, in s
     * @param seed the noise depends on this and the date alone
     */
    public NearestPlanetPointing withAttitudeNoise(double sigma, double correlationTime, long seed) {
        if (!(sigma >= 0 && correlationTime > 0 && Double.isFinite(sigma + correlationTime))) {
            throw new IllegalArgumentException(
                    "attitude noise needs a σ of zero or more, and a positive correlation time");
        }
        return new NearestPlanetPointing(
                steering, loop, start, sigma == 0 ? null : new Jitter(sigma, correlationTime, seed, loop));
    }

    /**
     * {@return this provider, ready to search for a target that is not in the frame} Tell it of each picture through
     * {@link #missed} or {@link #found}. Where the target's disc is too wide for this field, as in a low orbit, the
     * camera looks at its sunward limb.
     *
     * @param width the camera's field of view along body Y, between 0 and π, in rad
     * @param height along body Z
     */
    public NearestPlanetPointing withSearch(double width, double height) {
        if (!(width > 0 && height > 0 && Math.max(width, height) < Math.PI)) {
            throw new IllegalArgumentException("a field of view must be between 0 and π");
        }
        return with(steering.with(Search.over(width, height)));
    }

    /** {@return this provider, switched on at an attitude's date with its rotation and spin, and its wheels at rest} */
    public NearestPlanetPointing startingFrom(Attitude attitude) {
        return new NearestPlanetPointing(
                steering,
                loop,
                uncontrolled(attitude.withReferenceFrame(steering.sky().frame()), Vector3D.ZERO),
                jitter);
    }

    /**
     * {@return a provider that starts where this one is at an estimate's date, and steers by that from then on} This
     * closes the loop with a filter. The attitude, the spin, the wheels and the target carry over with no jump. The
     * estimate moves about its frame's origin and with its own μ.
     */
    public NearestPlanetPointing steeredBy(Orbit estimate) {
        boolean justHandedOver =
                estimate.getDate().equals(start.getDate()) && !start.aim().isFirst();
        return new NearestPlanetPointing(
                steering.with(estimate), loop, justHandedOver ? start : withoutJitterAt(estimate.getDate()), jitter);
    }

    /**
     * Goes on with the search, after a picture that did not have the target in it. The camera looks at one field after
     * another about the predicted place, the likeliest first, and beyond the error ellipse if need be.
     *
     * @param covariance of the estimate then, in ICRF axes, with the position in its first three rows and columns, in
     *     m²
     * @return a provider that starts where this one is at that date, and turns to the next field
     * @throws IllegalStateException if {@link #withSearch} was not called, or there is no target at that date
     */
    public NearestPlanetPointing missed(AbsoluteDate date, RealMatrix covariance) {
        PointingState state = withoutJitterAt(date);
        Search search = steering.missed(soughtIn(state), state.aim(), date, covariance);
        return new NearestPlanetPointing(steering.with(search), loop, state, jitter);
    }

    /**
     * As {@link #steeredBy}, after a picture that had the target in it. The search ends once the estimate puts the
     * target where it was seen; until then the camera stays there.
     *
     * @param estimate at the picture's date, with its sighting taken in or refused
     * @param direction in which the target was seen, in ICRF axes
     * @return a provider that starts where this one is at that date, and steers by the estimate
     * @throws IllegalStateException if {@link #withSearch} was not called, or there is no target at that date
     */
    public NearestPlanetPointing found(Orbit estimate, Vector3D direction) {
        PointingState state = withoutJitterAt(estimate.getDate());
        PointingReference updated = steering.with(estimate);
        Search search = updated.found(soughtIn(state), state.aim(), estimate.getDate(), direction);
        return new NearestPlanetPointing(updated.with(search), loop, state, jitter);
    }

    private Body soughtIn(PointingState state) {
        if (steering.search().width() == 0) {
            throw new IllegalStateException("a search needs the field of view; call withSearch first");
        }
        return state.target().orElseThrow(() -> new IllegalStateException("there is no target at " + state.getDate()));
    }

    /** {@return the dates of {@linkplain RigidBody#withUnloading unloadings} from the start up to a date, in order} */
    public synchronized List<AbsoluteDate> unloadings(AbsoluteDate until) {
        withoutJitterAt(until);
        return legs.headMap(until, true).values().stream()
                .filter(PointingLeg::unloads)
                .map(PointingLeg::start)
                .toList();
    }

    /**
     * {@return the attitude with its target, torque and wheel momentum, at any date} Before the start there is no
     * target, and the spacecraft turns steadily at its starting spin.
     */
    public PointingState stateAt(AbsoluteDate date) {
        PointingState state = withoutJitterAt(date);
        return jitter == null ? state : state.withJitter(jitter.at(date), loop.body());
    }

    private synchronized PointingState withoutJitterAt(AbsoluteDate date) {
        if (date.isBefore(start)) {
            Attitude first = start.attitude();
            Attitude coasting = new Attitude(
                    first.getDate(), first.getReferenceFrame(), first.getRotation(), first.getSpin(), Vector3D.ZERO);
            return uncontrolled(coasting.shiftedBy(date.durationFrom(start)), start.wheelMomentum());
        }
        if (answering) {
            throw new IllegalStateException("the trajectory to steer by takes its attitude from this provider;"
                    + " steer by an orbit, an ephemeris or another propagator");
        }
        if (latest != null && latest.getDate().equals(date)) {
            return latest;
        }
        answering = true;
        try {
            latest = legAt(date).stateAt(date);
            return latest;
        } finally {
            answering = false;
        }
    }

    private PointingLeg legAt(AbsoluteDate date) {
        if (legs.isEmpty()) {
            legs.put(start.getDate(), new PointingLeg(steering, loop, start));
        }
        PointingLeg leg = requireNonNull(legs.floorEntry(date)).getValue();
        while (!date.isBefore(leg.end())) {
            leg = leg.next();
            legs.put(leg.start(), leg);
        }
        return leg;
    }

    @Override
    public Attitude getAttitude(PVCoordinatesProvider ignored, AbsoluteDate date, Frame frame) {
        return stateAt(date).attitude().withReferenceFrame(frame);
    }

    @Override
    public <T extends CalculusFieldElement<T>> FieldAttitude<T> getAttitude(
            FieldPVCoordinatesProvider<T> ignored, FieldAbsoluteDate<T> date, Frame frame) {
        AbsoluteDate real = date.toAbsoluteDate();
        // The shift is by no time at all, but it carries the date's derivatives into the attitude.
        return new FieldAttitude<>(date.getField(), stateAt(real).attitude().withReferenceFrame(frame))
                .shiftedBy(date.durationFrom(real));
    }
}
