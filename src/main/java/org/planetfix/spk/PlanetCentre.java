package org.planetfix.spk;

import java.util.EnumSet;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.PVCoordinatesProvider;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.sky.Body;
import org.planetfix.sky.EphemerisError;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/** A planet's own centre, and its error: where the kernels put it, and at other dates the ephemeris's barycentre. */
final class PlanetCentre implements PVCoordinatesProvider, EphemerisError {

    private final Kernels kernels;
    private final Planet planet;
    private final int system;
    private final Body barycentre;
    private final KernelTrajectory path;
    private final Frame icrf;
    private final TdbClock clock;

    private PlanetCentre(Kernels kernels, Planet planet, int system, SolarSystem sky) {
        this.kernels = kernels;
        this.planet = planet;
        this.system = system;
        Body given = sky.body(planet);
        this.barycentre = given.trajectory() instanceof PlanetCentre moved ? moved.barycentre : given;
        this.path = kernels.trajectory(id(system), sky.context());
        this.icrf = sky.frame();
        this.clock = new TdbClock(sky.context().getTimeScales());
    }

    static SolarSystem applyAll(Kernels kernels, SolarSystem sky) {
        SolarSystem moved = sky;
        int system = 5;
        for (Planet planet : EnumSet.range(Planet.JUPITER, Planet.PLUTO)) {
            if (kernels.bodies().contains(id(system))) {
                PlanetCentre centre = new PlanetCentre(kernels, planet, system, sky);
                moved = moved.withBody(
                        planet, sky.body(planet).withTrajectory(centre).withEphemerisError(centre));
            }
            system++;
        }
        return moved;
    }

    private static int id(int system) {
        return 100 * system + 99;
    }

    private @Nullable Segment offset(double time) {
        return kernels.find(id(system), time);
    }

    @Override
    public double sigma(AbsoluteDate date) {
        return offset(clock.time(date)) != null
                ? planet.orbitSigma()
                : barycentre.ephemerisError().sigma(date);
    }

    @Override
    public double velocitySigma(AbsoluteDate date) {
        return offset(clock.time(date)) != null
                ? 0
                : barycentre.ephemerisError().velocitySigma(date);
    }

    @Override
    public TimeStampedPVCoordinates getPVCoordinates(AbsoluteDate date, Frame frame) {
        double time = clock.time(date);
        Segment segment = offset(time);
        if (segment != null && segment.centre() != system) {
            return path.getPVCoordinates(date, frame);
        }
        PVCoordinates offset = segment == null ? PVCoordinates.ZERO : KernelTrajectory.relative(segment, time);
        var state =
                new TimeStampedPVCoordinates(date, 1, barycentre.trajectory().getPVCoordinates(date, icrf), 1, offset);
        return icrf.getTransformTo(frame, date).transformPVCoordinates(state);
    }

    /** Force models ask for this alone, and often. */
    @Override
    public Vector3D getPosition(AbsoluteDate date, Frame frame) {
        double time = clock.time(date);
        Segment segment = offset(time);
        if (segment != null && segment.centre() != system) {
            return path.getPosition(date, frame);
        }
        Vector3D offset = segment == null ? Vector3D.ZERO : segment.state(time).getPosition();
        Vector3D position = barycentre.trajectory().getPosition(date, icrf).add(offset);
        return icrf.getStaticTransformTo(frame, date).transformPosition(position);
    }
}
