package org.planetfix.files.scenario;

import static java.util.Objects.requireNonNullElse;
import static org.planetfix.files.text.Quantity.FRACTION;
import static org.planetfix.files.text.Quantity.LENGTH;
import static org.planetfix.files.text.Quantity.SPEED;
import static org.planetfix.files.text.Quantity.TIME;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.Dynamics;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Navigation;
import org.planetfix.files.text.BodyNames;
import org.planetfix.files.text.Times;
import org.planetfix.planning.AimPoint;
import org.planetfix.planning.Arrival;
import org.planetfix.planning.BPlane;
import org.planetfix.planning.ExecutionErrors;
import org.planetfix.planning.Guidance;
import org.planetfix.planning.NoEncounterException;
import org.planetfix.planning.Pole;
import org.planetfix.simulation.truth.Truth;
import org.planetfix.sky.Body;
import org.planetfix.sky.SolarSystem;

/** Reads the {@code guidance} section. */
record GuidanceKeys(Settings settings, TrajectoryKeys trajectories) {

    private static final int MOST_CORRECTIONS = 30;

    /**
     * Null if the scenario has no such section.
     *
     * @param world has the forces and the burns of the truth
     */
    @Nullable
    Guidance guidance(Truth truth, Navigation world) {
        if (!settings.has("guidance")) {
            return null;
        }
        Setting dynamics = settings.get("truth.dynamics");
        dynamics.require(
                dynamics.oneOf(Dynamics.class) != Dynamics.KEPLERIAN,
                "has no encounter to steer to; guidance needs n-body");
        Body body = settings.get("guidance.body").parse(name -> BodyNames.known(name, trajectories.sky()));
        Vector3D pole = pole(body);
        BPlane nominal = nominalArrival(truth, world, body, pole);
        AimPoint aim = new AimPoint(
                body,
                pole,
                coordinate("guidance.b_dot_t", nominal.bDotT()),
                coordinate("guidance.b_dot_r", nominal.bDotR()),
                settings.get("guidance.closest_approach").ifSet(trajectories::dateOrSpan));
        ExecutionErrors errors = new ExecutionErrors(
                settings.get("guidance.fixed_magnitude_sigma").between(SPEED, "0", "10 m/s"),
                settings.get("guidance.proportional_magnitude_sigma").between(FRACTION, "0", "50 %"),
                settings.get("guidance.fixed_pointing_sigma").between(SPEED, "0", "10 m/s"),
                settings.get("guidance.proportional_pointing_sigma").between(FRACTION, "0", "50 %"));
        return new Guidance(
                aim,
                corrections(requireNonNullElse(aim.closestApproach(), nominal.closestApproach())),
                errors,
                settings.get("guidance.smallest_burn").notNegative(SPEED),
                settings.get("guidance.cut_off").notNegative(TIME));
    }

    private Vector3D pole(Body body) {
        Setting pole = settings.get("guidance.pole");
        Pole chosen = pole.oneOf(Pole.class);
        return pole.blamedFor(() -> chosen.north(trajectories.sky(), body, trajectories.start()));
    }

    /** Where the scenario's own start leads, with nothing drawn. */
    private BPlane nominalArrival(Truth truth, Navigation world, Body body, Vector3D pole) {
        SolarSystem sky = trajectories.sky();
        AbsoluteDate start = trajectories.start();
        Orbit orbit = new CartesianOrbit(
                truth.nominal(start, start).getPVCoordinates(start, sky.frame()), sky.frame(), sky.sunGm());
        try {
            return Arrival.of(world, Estimate.of(orbit, 0, 0), body, pole).plane();
        } catch (NoEncounterException e) {
            throw settings.get("guidance.body").error("there is no encounter to steer to: " + e.getMessage());
        }
    }

    private double coordinate(String key, double nominal) {
        Setting given = settings.get(key);
        return given.isSet() ? given.between(LENGTH, "-1 au", "1 au") : nominal;
    }

    private List<AbsoluteDate> corrections(AbsoluteDate arrival) {
        Setting list = settings.get("guidance.corrections");
        List<Setting> items = list.items();
        if (items.size() > MOST_CORRECTIONS) {
            throw list.error("has " + items.size() + " corrections, and the limit is " + MOST_CORRECTIONS);
        }
        SortedSet<AbsoluteDate> dates = new TreeSet<>();
        for (Setting item : items) {
            AbsoluteDate date = trajectories.dateOrSpan(item);
            item.require(
                    date.isBefore(arrival),
                    "is not before the closest approach, at "
                            + Times.of(trajectories.sky()).format(arrival) + " UTC");
            item.require(dates.add(date), "is when another correction is too");
        }
        return List.copyOf(dates);
    }
}
