package org.planetfix.sky;

import org.orekit.time.AbsoluteDate;

/** How far a body may be from where its trajectory puts it. All sightings of the body share this error. */
@FunctionalInterface
public interface EphemerisError {

    /** For a trajectory that is taken as exact. */
    EphemerisError NONE = constant(0);

    /** {@return the 1σ error on each axis, in m} */
    double sigma(AbsoluteDate date);

    /**
     * {@return how long the error keeps its direction, in s; infinite unless overridden} A moon's error turns with the
     * moon, so for it this is the time in which it goes one radian around its planet.
     */
    default double correlationTime() {
        return Double.POSITIVE_INFINITY;
    }

    /** {@return the 1σ error of the body's velocity on each axis, in m/s} By default it is that of a turning error. */
    default double velocitySigma(AbsoluteDate date) {
        return sigma(date) / correlationTime();
    }

    /** {@return an error that is the same at all dates, of this σ on each axis, in m} */
    static EphemerisError constant(double sigma) {
        return changing(sigma, Double.POSITIVE_INFINITY);
    }

    /** {@return an error of this σ on each axis, in m, whose direction changes with a correlation time in s} */
    static EphemerisError changing(double sigma, double correlationTime) {
        return new SteadyError(sigma, correlationTime, sigma / correlationTime);
    }
}
