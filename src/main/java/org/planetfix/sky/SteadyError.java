package org.planetfix.sky;

import org.orekit.time.AbsoluteDate;

/** An error of one size at all dates. It is a record, so that bodies made from equal figures are equal. */
record SteadyError(double metres, double correlationTime, double metresPerSecond) implements EphemerisError {

    SteadyError {
        if (!(metres >= 0 && Double.isFinite(metres))) {
            throw new IllegalArgumentException("an ephemeris error must be finite and not negative");
        }
        if (!(correlationTime > 0)) {
            throw new IllegalArgumentException("a correlation time must be positive");
        }
    }

    @Override
    public double sigma(AbsoluteDate date) {
        return metres;
    }

    @Override
    public double velocitySigma(AbsoluteDate date) {
        return metresPerSecond;
    }
}
