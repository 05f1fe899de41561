package org.planetfix.attitude;

import static org.planetfix.Fixtures.SKY;
import static org.planetfix.Fixtures.utc;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.sky.Body;
import org.planetfix.sky.Spheroid;

/** Trajectories and bodies for the attitude tests. */
final class Geometry {

    static final AbsoluteDate START = utc("2020-08-21T00:00:00");

    /** Mars 2020, from JPL Horizons. */
    static final Orbit CRUISE = new CartesianOrbit(
            new PVCoordinates(
                    new Vector3D(1.350346951e11, -7.244147105e10, -2.902749660e10),
                    new Vector3D(18777.27459, 23411.10869, 11353.34520)),
            SKY.frame(),
            START,
            SKY.sunGm());

    private Geometry() {}

    /** A body that moves in a straight line as seen from the cruise. */
    static Body passing(String name, Vector3D offset, Vector3D velocity) {
        return new Body(
                name,
                (date, frame) -> new TimeStampedPVCoordinates(
                        date,
                        1,
                        CRUISE.getPVCoordinates(date, frame),
                        1,
                        new PVCoordinates(offset, velocity).shiftedBy(date.durationFrom(START))),
                Spheroid.sphere(1e6));
    }
}
