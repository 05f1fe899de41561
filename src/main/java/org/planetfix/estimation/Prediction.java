package org.planetfix.estimation;

import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.orekit.time.AbsoluteDate;

/** A state carried to another date, before any sighting there is taken in. */
record Prediction(State from, AbsoluteDate date, RealVector mean, RealMatrix transition, RealMatrix noise) {

    State state() {
        return new State(
                date, mean, Matrices.mapped(transition, from.covariance()).add(noise));
    }
}
