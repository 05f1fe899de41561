package org.planetfix.simulation;

import java.util.concurrent.TimeUnit;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeOffset;

/**
 * When the camera takes its pictures: in sessions, of which the first begins at the start. Times are in s.
 *
 * @param duration of the run; a picture that falls on its end is taken
 * @param every from the beginning of one session to that of the next
 * @param session how long one lasts; a picture that falls on its end is not taken
 * @param interval between the pictures of a session
 */
public record Schedule(AbsoluteDate start, double duration, double every, double session, double interval) {

    /** Keeps 0.3 s / 0.1 s from being a hair under three. */
    private static final double ROUNDING = 1e-7;

    /** A camera that never rests. */
    public static Schedule continuous(AbsoluteDate start, double duration, double interval) {
        return new Schedule(start, duration, interval, interval, interval);
    }

    /** The number of pictures, as a double since a mistyped scenario may ask for any number. */
    public double size() {
        double wholeSessions = Math.floor(duration / every + ROUNDING);
        double rest = Math.floor(Math.max(0, duration - wholeSessions * every) / interval + ROUNDING) + 1;
        return wholeSessions * perSession() + Math.min(rest, perSession());
    }

    private double perSession() {
        return Math.max(1, Math.ceil(session / interval - ROUNDING));
    }

    /** The date of a picture, counted from 0. It is rounded to the microsecond, so that files hold it exactly. */
    public AbsoluteDate date(int step) {
        double elapsed = Math.floor(step / perSession()) * every + step % perSession() * interval;
        return start.shiftedBy(new TimeOffset(Math.round(elapsed * 1e6), TimeUnit.MICROSECONDS));
    }

    /** The date of the last picture. */
    public AbsoluteDate end() {
        return date((int) size() - 1);
    }
}
