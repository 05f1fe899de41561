package org.planetfix.estimation.filter.update;

import org.planetfix.estimation.filter.AugmentedState;
import org.planetfix.estimation.filter.Edit.Gate;
import org.planetfix.estimation.filter.MeasurementUpdate;
import org.planetfix.estimation.filter.Observation.Optical;

/** What takes in the measurements of a step. Both kinds make their update in Hipparchus's Kalman filter. */
public sealed interface Estimator permits OrekitEstimator, LinearEstimator {

    /** Takes in a measurement, unless its gate rejects it. */
    MeasurementUpdate update(Optical optical, Gate gate);

    /** The state after the last measurement. */
    AugmentedState state();
}
