package org.planetfix.estimation;

import org.jspecify.annotations.Nullable;

/** Counts what became of one kind of measurement. */
final class Tally {

    private int used;
    private int rejected;
    private int blind;
    private int rejectedSinceLastUsed;
    private long angles;
    private double chiSquare;

    void add(@Nullable Correction correction) {
        if (correction == null) {
            return;
        }
        Whitened update = correction.update();
        if (correction.blind()) {
            blind++;
        } else if (update == null) {
            rejected++;
            rejectedSinceLastUsed++;
        } else {
            used++;
            rejectedSinceLastUsed = 0;
            angles += update.innovation().getDimension();
            chiSquare += update.chiSquare();
        }
    }

    Verdict.Count count() {
        return new Verdict.Count(used, rejected + blind, angles == 0 ? 0 : Math.sqrt(chiSquare / angles));
    }

    int total() {
        return used + rejected + blind;
    }

    int rejectedSinceLastUsed() {
        return rejectedSinceLastUsed;
    }

    /** How many went unused because the filter had lost the range. */
    int blind() {
        return blind;
    }

    /** Whether more than this share was rejected, and more than a stray one or two. */
    boolean rejectedOver(double share) {
        return rejected > share * total() && (rejected >= Streaks.SHORTEST || used == 0);
    }

    /** The standard deviation that chance gives the residual ratio. */
    double ratioSigma() {
        return 1 / Math.sqrt(2.0 * angles);
    }
}
