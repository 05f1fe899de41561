package org.planetfix.estimation;

import java.util.List;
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

    boolean used() {
        return update != null;
    }

    /** −2·ln of the measurement's likelihood, but for a constant. */
    double cost() {
        return update == null ? OUTLIER_CHI_SQUARE : update.chiSquare() + update.surprise();
    }
}
