package org.planetfix.camera;

import java.util.Locale;
import java.util.Random;

/** Prints the tables of errors on rendered discs in docs/pictures.md. */
public final class AccuracyTables {

    private static final int[] DIAMETERS = {20, 50, 100, 200, 400, 800};
    private static final int[] PHASES = {0, 10, 30, 60, 90, 120};
    private static final int TRIALS = 10;

    private AccuracyTables() {}

    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        for (Studio studio : Studio.values()) {
            Random random = new Random(studio.ordinal());
            Errors all = new Errors();
            System.out.println(studio);
            for (int diameter : DIAMETERS) {
                System.out.printf("| %d px |", diameter);
                for (int phase : PHASES) {
                    Errors errors = new Errors();
                    for (int i = 0; i < TRIALS; i++) {
                        studio.trial(diameter, phase, Reflectance.values()[i % 2], random, errors);
                    }
                    System.out.printf(" %.2f / %.2f |", errors.centre(), errors.diameter());
                    all.addAll(errors);
                }
                System.out.println();
            }
            System.out.printf(
                    "| %.3f | %.3f | %+.3f | %.2f | %.1f%% |%n%n",
                    all.centre(),
                    all.diameter(),
                    all.diameterBias(),
                    all.diameterOverSigma(),
                    100 * all.within3Sigma());
        }
    }
}
