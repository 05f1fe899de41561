package org.planetfix.simulation;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.random.RandomGenerator;

/** Random vectors. */
final class Gaussian {

    private Gaussian() {}

    static Vector3D vector(double sigma, RandomGenerator random) {
        return new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).scalarMultiply(sigma);
    }
}
