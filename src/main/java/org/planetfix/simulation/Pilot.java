package org.planetfix.simulation;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.attitudes.Attitude;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.AngularCoordinates;
import org.orekit.utils.Constants;
import org.planetfix.attitude.Aspect;
import org.planetfix.attitude.NearestPlanetPointing;
import org.planetfix.attitude.PointingState;
import org.planetfix.attitude.TargetChoice;
import org.planetfix.camera.Camera;
import org.planetfix.estimation.Estimate;
import org.planetfix.measurements.Sighting;
import org.planetfix.simulation.sensor.Look;
import org.planetfix.simulation.sensor.PictureStatus;
import org.planetfix.sky.Body;
import org.planetfix.sky.Centre;
import org.planetfix.sky.SolarSystem;

/** One flight's attitude controller, as the flight software drives it. It knows the estimates, and never the truth. */
final class Pilot {

    /** So many of a catalogue's bodies are candidates at one time, and the list is renewed after so many seconds. */
    private static final int SHORTLIST = 60;

    private static final double SHORTLIST_LASTS = Constants.JULIAN_DAY;

    /** How often to look whether the wheels are full, in s. The motion after that is slow to integrate. */
    private static final double WHEEL_CHECK = 3600;

    /** After so many pictures in a row that cannot be measured, the disc is taken to be cut by the frame's edge. */
    private static final int MOST_UNMEASURED = 3;

    private final Pointing settings;
    private final double narrowestField;
    private final SolarSystem sky;
    private final Yields yields;
    private NearestPlanetPointing controller;
    private int unmeasured;
    private @Nullable Targets phase;
    private List<Body> candidates = List.of();
    private AbsoluteDate shortlisted = AbsoluteDate.PAST_INFINITY;

    /** Switches the controller on. With no seed, it knows its attitude exactly. */
    Pilot(Scenario scenario, Estimate guess, OptionalLong noiseSeed) {
        settings = scenario.pointing();
        sky = scenario.navigation().sky();
        yields = new Yields(sky);

        Camera camera = scenario.sensor().camera();
        narrowestField = field(Math.min(camera.width(), camera.height()), camera);
        controller = new NearestPlanetPointing(sky, conic(guess))
                .withBody(settings.body())
                .withLaw(settings.law())
                .withLight(scenario.navigation().light())
                .withSunKeepOut(scenario.sensor().sunExclusion())
                .withSearch(field(camera.width(), camera), field(camera.height(), camera))
                .withTarget(choice(guess));
        Rotation away = new Rotation(Vector3D.PLUS_K, settings.initialOffset(), RotationConvention.FRAME_TRANSFORM)
                .applyTo(controller.stateAt(guess.getDate()).reference().getRotation());
        controller = controller
                .startingFrom(new Attitude(guess.getDate(), sky.frame(), new AngularCoordinates(away)))
                .withAttitudeNoise(
                        noiseSeed.isPresent() ? settings.attitudeSigma() : 0,
                        settings.attitudeTime(),
                        noiseSeed.orElse(0));
    }

    private static double field(int pixels, Camera camera) {
        return 2 * Math.atan(pixels / 2.0 / camera.focalLength());
    }

    /** An estimate's orbit about the body that dominates. */
    private Orbit conic(Estimate estimate) {
        Orbit orbit = estimate.orbit();
        Centre centre = estimate.centre(sky);
        return centre.body().isEmpty() ? orbit : centre.orbit(orbit.getPVCoordinates());
    }

    NearestPlanetPointing controller() {
        return controller;
    }

    /** With a dwell that never ends, it leaves its target only if that becomes unusable. */
    void rest(Estimate belief) {
        yields.forget();
        controller =
                controller.steeredBy(conic(belief)).withTarget(choice(belief).withDwell(Double.POSITIVE_INFINITY));
    }

    /** The controller follows a conic. The one through the expected state allows for burns and the planets' pull. */
    void steer(AbsoluteDate from, Estimate expected) {
        controller = controller
                .steeredBy(conic(expected).shiftedBy(from.accurateDurationFrom(expected.getDate())))
                .withTarget(choice(expected));
    }

    /** Takes in what came of a picture, with the estimates before and after it. */
    void learn(Look look, Estimate expected, Estimate belief) {
        Sighting sighting = look.sighting();
        unmeasured = look.status() == PictureStatus.UNMEASURED ? unmeasured + 1 : 0;
        if (sighting != null) {
            yields.add(sighting, expected, belief);
            controller = controller.found(conic(belief), sighting.direction().unitVector());
        } else if (look.status().showsNothing() || (unmeasured >= MOST_UNMEASURED && wouldFit(belief))) {
            controller = controller.missed(belief.getDate(), belief.covariance());
        }
    }

    /** Whether the target's disc is small enough for a better aim to help. */
    private boolean wouldFit(Estimate belief) {
        return controller
                .stateAt(belief.getDate())
                .target()
                .filter(body ->
                        Aspect.of(sky, body, belief.orbit().getPVCoordinates()).diameter() < narrowestField / 2)
                .isPresent();
    }

    /** The first date between two at which the wheels are found full, if there is one. */
    Optional<AbsoluteDate> wheelsFull(AbsoluteDate from, AbsoluteDate to) {
        if (settings.fullAt() == Double.POSITIVE_INFINITY) {
            return Optional.empty();
        }
        return Stream.iterate(from, date -> date.isBefore(to), date -> date.shiftedBy(WHEEL_CHECK))
                .filter(date -> {
                    PointingState state = controller.stateAt(date);
                    Vector3D own = settings.body().momentum(state.attitude().getSpin());
                    return own.add(state.wheelMomentum()).getNorm() >= settings.fullAt();
                })
                .findFirst();
    }

    private TargetChoice choice(Estimate belief) {
        Targets targets = settings.targetsAt(belief.getDate());
        List<Body> all = targets.candidates();
        if (!targets.equals(phase)) {
            phase = targets;
            candidates = all;
            shortlisted = AbsoluteDate.PAST_INFINITY;
        }
        TargetChoice rule = targets.rule().apply(belief, yields.weights());
        if (all.size() > SHORTLIST && belief.durationFrom(shortlisted) >= SHORTLIST_LASTS) {
            candidates = rule.among(all).shortlist(sky, belief.orbit().getPVCoordinates(), SHORTLIST);
            shortlisted = belief.getDate();
        }
        return rule.among(candidates);
    }
}
