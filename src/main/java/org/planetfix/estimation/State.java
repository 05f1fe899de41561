package org.planetfix.estimation;

import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.sky.SolarSystem;

/** All that the filter knows at one date: the heliocentric ICRF position and velocity, then the camera's errors. */
record State(AbsoluteDate date, RealVector mean, RealMatrix covariance) {

    /** From an estimate in any inertial frame, with camera errors of zero and these standard deviations. */
    static State of(Estimate estimate, SolarSystem sky, double... cameraSigmas) {
        Orbit orbit = estimate.orbit();
        RealMatrix toIcrf = Matrices.rotation(orbit.getFrame(), sky.frame(), orbit.getDate());
        RealMatrix covariance =
                Matrices.padded(Matrices.mapped(toIcrf, estimate.covariance()), 6 + cameraSigmas.length, 0);
        RealVector mean = Cartesian.vector(orbit.getPVCoordinates(sky.frame()));
        for (int i = 0; i < cameraSigmas.length; i++) {
            mean = mean.append(0);
            covariance.setEntry(6 + i, 6 + i, cameraSigmas[i] * cameraSigmas[i]);
        }
        return new State(orbit.getDate(), mean, covariance);
    }

    int size() {
        return mean.getDimension();
    }

    double positionSigma() {
        return Math.sqrt(covariance.getEntry(0, 0) + covariance.getEntry(1, 1) + covariance.getEntry(2, 2));
    }

    TimeStampedPVCoordinates coordinates() {
        return new TimeStampedPVCoordinates(date, Cartesian.position(mean), Cartesian.velocity(mean));
    }

    Orbit orbit(SolarSystem sky) {
        return new CartesianOrbit(coordinates(), sky.frame(), sky.sunGm());
    }

    Estimate estimate(SolarSystem sky) {
        return new Estimate(orbit(sky), Matrices.orbitBlock(covariance));
    }

    /** With more uncertainty in the orbit. */
    State plus(RealMatrix orbitCovariance) {
        return new State(date, mean, covariance.add(Matrices.padded(orbitCovariance, size(), 0)));
    }
}
