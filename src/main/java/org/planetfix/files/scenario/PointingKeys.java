package org.planetfix.files.scenario;

import static org.planetfix.files.text.Quantity.ANGLE;
import static org.planetfix.files.text.Quantity.AREA;
import static org.planetfix.files.text.Quantity.INERTIA;
import static org.planetfix.files.text.Quantity.LENGTH;
import static org.planetfix.files.text.Quantity.MOMENTUM;
import static org.planetfix.files.text.Quantity.SPEED;
import static org.planetfix.files.text.Quantity.TIME;
import static org.planetfix.files.text.Quantity.TORQUE;

import java.util.NavigableMap;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.time.AbsoluteDate;
import org.planetfix.attitude.PdLaw;
import org.planetfix.attitude.RigidBody;
import org.planetfix.files.text.Quantity;
import org.planetfix.simulation.Pointing;
import org.planetfix.simulation.Targets;
import org.planetfix.simulation.truth.SmallForces;

/** Reads the {@code spacecraft} and {@code pointing} sections. */
record PointingKeys(Settings settings) {

    /** The slowest time constant of the loop over its fastest. Past this, one slew takes the integrator too long. */
    private static final double STIFFEST = 1e4;

    /** The time of a half turn over the loop's fastest time constant, limited for the same reason. */
    private static final double LONGEST_SLEW = 1e4;

    /** The share of a wheel's momentum at which it counts as full, and the most at which it may be unloaded. */
    private static final double FULL = 0.95;

    private static final double LATEST_UNLOADING = 0.9;

    /** The least time in which light may fill the wheels, in s. */
    private static final double FASTEST_FILLING = 600;

    Pointing pointing(NavigableMap<AbsoluteDate, Targets> targets) {
        Setting inertia = settings.get("spacecraft.inertia");
        double[] moments = inertia.items(3).stream()
                .mapToDouble(item -> item.positive(INERTIA))
                .toArray();
        double torque = limit("spacecraft.max_torque", TORQUE);
        double momentum = limit("spacecraft.max_momentum", MOMENTUM);
        PdLaw law = new PdLaw(
                settings.get("pointing.ka").positive(TORQUE),
                settings.get("pointing.kw").positive(MOMENTUM),
                settings.get("pointing.feed_forward").isOn());

        double least = Math.min(moments[0], Math.min(moments[1], moments[2]));
        double most = Math.max(moments[0], Math.max(moments[1], moments[2]));
        double fast = Math.min(least / law.kw(), Math.sqrt(least / law.ka()));
        double slow = Math.max(most / law.kw(), law.kw() / law.ka());
        settings.latest("spacecraft.inertia", "pointing.ka", "pointing.kw")
                .require(
                        slow <= STIFFEST * fast && fast >= 1e-3,
                        "makes a loop too stiff or too lightly damped to simulate; pointing.kw should be near"
                                + " the root of 8 × pointing.ka × spacecraft.inertia");
        settings.latest("spacecraft.inertia", "spacecraft.max_torque", "spacecraft.max_momentum")
                .require(
                        Math.max(Math.PI * most / momentum, 2 * Math.sqrt(Math.PI * most / torque))
                                <= LONGEST_SLEW * fast,
                        "leaves the wheels too weak to turn the spacecraft");
        double unloadAt = limit("spacecraft.unload_at", MOMENTUM);
        settings.latest("spacecraft.max_momentum", "spacecraft.unload_at")
                .require(
                        unloadAt == Double.POSITIVE_INFINITY || unloadAt <= LATEST_UNLOADING * momentum,
                        "leaves the wheels no room to slew; spacecraft.unload_at may be at most 90% of spacecraft.max_momentum");
        RigidBody body = RigidBody.of(moments[0], moments[1], moments[2])
                .withWheels(torque, momentum)
                .withUnloading(unloadAt);
        boolean canFill = settings.has("spacecraft.lit_area") && unloadAt == Double.POSITIVE_INFINITY;
        return new Pointing(
                lit(body, Math.min(momentum, unloadAt), torque),
                law,
                targets,
                settings.get("pointing.initial_offset").between(ANGLE, "-180 deg", "180 deg"),
                settings.get("pointing.attitude_sigma").between(ANGLE, "0", "1 deg"),
                settings.get("pointing.attitude_time").between(TIME, "0.01 s", "1 d"),
                TrajectoryKeys.followsFile(settings)
                        ? 0
                        : settings.get("spacecraft.unloading_sigma").between(SPEED, "0", "10 m/s"),
                canFill ? FULL * momentum : Double.POSITIVE_INFINITY);
    }

    private RigidBody lit(RigidBody body, double capacity, double maxTorque) {
        double area = settings.get("spacecraft.lit_area").notNegative(AREA);
        Vector3D centre = settings.get("spacecraft.centre_of_pressure").vector(LENGTH);
        double torque = SmallForces.LIGHT_PRESSURE * area * centre.getNorm();
        settings.latest(
                        "spacecraft.lit_area",
                        "spacecraft.centre_of_pressure",
                        "spacecraft.unload_at",
                        "spacecraft.max_momentum",
                        "spacecraft.max_torque")
                .require(
                        torque * FASTEST_FILLING <= capacity && torque <= maxTorque / 10,
                        "lets the light's torque at 1 au overwhelm the wheels: it must take over 10 minutes to fill them,"
                                + " and be under a tenth of spacecraft.max_torque");
        return body.withLightPressure(area, centre);
    }

    private double limit(String key, Quantity kind) {
        Setting limit = settings.get(key);
        return limit.is("none") ? Double.POSITIVE_INFINITY : limit.positive(kind);
    }
}
