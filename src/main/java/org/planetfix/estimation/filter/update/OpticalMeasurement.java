package org.planetfix.estimation.filter.update;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;
import org.orekit.estimation.measurements.EstimatedMeasurementBase;
import org.orekit.estimation.measurements.ObservedMeasurement;
import org.planetfix.estimation.Residual;
import org.planetfix.estimation.filter.Innovation;
import org.planetfix.estimation.filter.MeasurementUpdate;
import org.planetfix.estimation.filter.Observation.Optical;

/**
 * A sighting's direction or diameter as an Orekit measurement, with a modifier for each error that acts on it.
 *
 * @param sigmaOnSky as the filter takes it, in rad
 * @param noiseFactor that over the stated σ
 */
record OpticalMeasurement(Optical optical, ObservedMeasurement<?> orekit, double sigmaOnSky, double noiseFactor) {

    /** The observed value minus a computed one. */
    RealVector miss(EstimatedMeasurementBase<?> computed) {
        return new ArrayRealVector(orekit.getObservedValue(), false)
                .combineToSelf(1, -1, new ArrayRealVector(computed.getEstimatedValue(), false));
    }

    /** What an update made of a miss, given its covariance and Jacobian, and the gain. */
    Innovation innovation(RealVector miss, RealMatrix covariance, RealMatrix jacobian, RealMatrix gain) {
        return Innovation.of(miss, covariance, jacobian, gain, orekit.getTheoreticalStandardDeviation(), noiseFactor);
    }

    /** The record of an update, from the misses before and after it, and the σ that the first was expected to have. */
    MeasurementUpdate update(RealVector before, double[] expected, RealVector after, @Nullable Innovation innovation) {
        double[] sigma = orekit.getTheoreticalStandardDeviation();
        List<Residual> residuals = new ArrayList<>(sigma.length);
        for (int i = 0; i < sigma.length; i++) {
            double toSky = sigmaOnSky / sigma[i];
            residuals.add(new Residual(
                    toSky * before.getEntry(i), toSky * expected[i], toSky * after.getEntry(i), innovation != null));
        }
        return new MeasurementUpdate(optical, List.copyOf(residuals), innovation, false);
    }
}
