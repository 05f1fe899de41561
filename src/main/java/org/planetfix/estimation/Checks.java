package org.planetfix.estimation;

/** Checks on arguments. */
final class Checks {

    private Checks() {}

    static double notNegative(double value, String what) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(what + " must be zero or more, not " + value);
        }
        return value;
    }
}
