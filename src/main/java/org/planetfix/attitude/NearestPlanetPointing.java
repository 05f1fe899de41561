package org.planetfix.attitude;

import static java.util.Objects.requireNonNull;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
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

    private final Guidance guidance;
    private final ControlLoop loop;
    private final PointingState start;

    /** The history so far, by starting date. */
    private final NavigableMap<AbsoluteDate, Leg> legs = new TreeMap<>();

    private boolean answering;

    /**
     * Steers by the Keplerian motion of an orbit, starting at its date.
     *
     * @param sky where the planets are
     * @param orbit it moves as Orekit moves it, about its frame's origin and with its own μ; so in cruise, give it in a
     *     Sun-centred frame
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
     * @param sky where the planets are
     * @param trajectory an ephemeris, say; not a propagator that takes its attitude from this provider
     * @param start when the controller is switched on
     */
    public NearestPlanetPointing(SolarSystem sky, PVCoordinatesProvider trajectory, AbsoluteDate start) {
        this(
                new Guidance(sky, trajectory, TargetChoice.nearest(), LightModel.ASTROMETRIC),
                DEFAULT_LOOP,
                uncontrolled(new Attitude(start, sky.frame(), AngularCoordinates.IDENTITY), Vector3D.ZERO));
    }

    private NearestPlanetPointing(Guidance guidance, ControlLoop loop, PointingState start) {
        this.guidance = guidance;
        this.loop = loop;
        this.start = start;
    }

    private static PointingState uncontrolled(Attitude attitude, Vector3D wheelMomentum) {
        Aim none = new Aim(null, attitude.getDate(), null);
        return new PointingState(attitude, attitude, none, Vector3D.ZERO, wheelMomentum);
    }

    /**
     * {@return this provider with another inertia and other wheels}
     *
     * @param body the spacecraft
     */
    public NearestPlanetPointing withBody(RigidBody body) {
        return new NearestPlanetPointing(guidance, new ControlLoop(body, loop.law()), start);
    }

    /**
     * {@return this provider with another control law}
     *
     * @param law the gains, and whether the target's rate is fed forward
     */
    public NearestPlanetPointing withLaw(PdLaw law) {
        return new NearestPlanetPointing(guidance, new ControlLoop(loop.body(), law), start);
    }

    /**
     * {@return this provider with another choice of target}
     *
     * @param choice which body to look at
     */
    public NearestPlanetPointing withTarget(TargetChoice choice) {
        return new NearestPlanetPointing(
                new Guidance(guidance.sky(), guidance.trajectory(), choice, guidance.light()), loop, start);
    }

    /**
     * {@return this provider with another light model}
     *
     * @param light {@link LightModel#GEOMETRIC} points as Orekit's {@code CelestialBodyPointed} does
     */
    public NearestPlanetPointing withLight(LightModel light) {
        return new NearestPlanetPointing(
                new Guidance(guidance.sky(), guidance.trajectory(), guidance.choice(), light), loop, start);
    }

    /**
     * {@return this provider with another start, at which the wheels are at rest}
     *
     * @param attitude the date at which the controller is switched on, with the rotation and the spin then
     */
    public NearestPlanetPointing startingFrom(Attitude attitude) {
        return new NearestPlanetPointing(
                guidance,
                loop,
                uncontrolled(attitude.withReferenceFrame(guidance.sky().frame()), Vector3D.ZERO));
    }

    /**
     * Closes the loop with a filter. The attitude, the spin, the wheels and the target carry over with no jump.
     *
     * @param estimate the new belief, which moves about its frame's origin and with its own μ
     * @return a provider that starts where this one is at the estimate's date, and steers by the estimate from then on
     */
    public NearestPlanetPointing steeredBy(Orbit estimate) {
        return new NearestPlanetPointing(
                new Guidance(guidance.sky(), estimate, guidance.choice(), guidance.light()),
                loop,
                stateAt(estimate.getDate()));
    }

    /**
     * {@return the attitude with its target, torque and wheel momentum}
     *
     * @param date any; before the start there is no target, and the spacecraft turns steadily at its starting spin
     */
    public synchronized PointingState stateAt(AbsoluteDate date) {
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
        answering = true;
        try {
            return legAt(date).stateAt(date);
        } finally {
            answering = false;
        }
    }

    private Leg legAt(AbsoluteDate date) {
        if (legs.isEmpty()) {
            legs.put(start.getDate(), new Leg(guidance, loop, start));
        }
        Leg leg = requireNonNull(legs.floorEntry(date)).getValue();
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
