package org.planetfix.cli;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.geometry.euclidean.threed.FieldVector3D;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.bodies.CelestialBody;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.FieldAbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * A body of Orekit's JPL loader, with two of that loader's habits mended. Outside the ephemeris it says "no cached
 * entries", and not for which date. And along an arc it scans the files anew for each polynomial: every four days.
 */
final class CoveredBody implements CelestialBody {

    /** In s. The loader gets all up to a date in one scan, if that date is within 50 days of what it has. */
    private static final double READ_AHEAD = 45 * Constants.JULIAN_DAY;

    private final CelestialBody body;
    private final EphemerisSpan span;
    private final Set<Long> windowsRead = ConcurrentHashMap.newKeySet();

    CoveredBody(CelestialBody body, EphemerisSpan span) {
        this.body = body;
        this.span = span;
    }

    private CelestialBody readyFor(AbsoluteDate date) {
        span.require(date);
        long window = (long) Math.floor(date.durationFrom(AbsoluteDate.ARBITRARY_EPOCH) / READ_AHEAD);
        if (windowsRead.add(window)) {
            for (long end = window; end <= window + 1; end++) {
                AbsoluteDate edge = AbsoluteDate.ARBITRARY_EPOCH.shiftedBy(end * READ_AHEAD);
                if (span.covers(edge)) {
                    body.getPosition(edge, Frame.getRoot());
                }
            }
        }
        return body;
    }

    @Override
    public Vector3D getPosition(AbsoluteDate date, Frame frame) {
        return readyFor(date).getPosition(date, frame);
    }

    @Override
    public <T extends CalculusFieldElement<T>> FieldVector3D<T> getPosition(FieldAbsoluteDate<T> date, Frame frame) {
        return readyFor(date.toAbsoluteDate()).getPosition(date, frame);
    }

    @Override
    public TimeStampedPVCoordinates getPVCoordinates(AbsoluteDate date, Frame frame) {
        return readyFor(date).getPVCoordinates(date, frame);
    }

    @Override
    public Frame getInertiallyOrientedFrame() {
        return body.getInertiallyOrientedFrame();
    }

    @Override
    public Frame getBodyOrientedFrame() {
        return body.getBodyOrientedFrame();
    }

    @Override
    public String getName() {
        return body.getName();
    }

    @Override
    public double getGM() {
        return body.getGM();
    }
}
