package org.planetfix.simulation;

import org.planetfix.estimation.Navigation;

/** A mission to simulate. It holds no state, so any number of runs can share it. */
public record Scenario(
        Schedule schedule,
        Truth truth,
        Pointing pointing,
        Sensor sensor,
        FirstGuess firstGuess,
        Navigation navigation) {}
