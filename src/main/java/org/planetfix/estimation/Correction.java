package org.planetfix.estimation;

import java.util.List;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;

/**
 * What one measurement did to the filter.
 *
 * @param residuals one for each of its angles
 * @param update null if it was rejected
 * @param blind whether it was left out untested, because the filter was in no state to use it
 */
record Correction(List<Residual> residuals, @Nullable Whitened update, boolean blind) {

    /** An innovation with this χ² is as likely to be an outlier as not: 5.5σ in one angle. */
    static final double OUTLIER_CHI_SQUARE = 30;

    /**
     * A Kalman update, in units that make the innovation's covariance S the identity.
     *
     * @param surprise ln det(S/R): how much wider the innovation was expected to be than the sensor's noise
     */
    record Whitened(RealVector innovation, RealMatrix jacobian, RealMatrix gain, double surprise) {

        double chiSquare() {
            return innovation.dotProduct(innovation);
        }
    }

    boolean used() {
        return update != null;
    }

    /** −2·ln of the measurement's likelihood, but for a constant. */
    double cost() {
        return update == null ? OUTLIER_CHI_SQUARE : update.chiSquare() + update.surprise();
    }
}
