package org.planetfix.simulation;

import org.hipparchus.random.RandomGenerator;

/** How a planet in the field of view becomes a sighting. */
public interface SensorModel {

    /** Takes one picture of a scene whose body is in view. */
    Look measure(Sensor sensor, Scene scene, RandomGenerator random);
}
