package org.planetfix.planning;

import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.planetfix.estimation.filter.Innovation;
import org.planetfix.estimation.filter.Observation;
import org.planetfix.estimation.motion.PackedMatrix;

/**
 * One measurement as the budgets see it, in the units of its {@link Innovation}.
 *
 * @param source of its white noise
 * @param jacobian with respect to the filter's state
 * @param jointJacobian with respect to that state and then the world's parameters
 * @param noise as the filter takes it
 * @param trueNoise as the sighting states it
 * @param fixedError what the innovation has beyond the effect of the filter's errors
 */
record LinearUpdate(
        Observation.Part part,
        String source,
        PackedMatrix jacobian,
        PackedMatrix jointJacobian,
        RealMatrix noise,
        RealMatrix trueNoise,
        RealVector fixedError) {

    /** The filter's gain for the true budget's longer vector, of which it corrects only the first elements. */
    PackedMatrix forTheTruth(PackedMatrix gain) {
        return Blocks.grown(gain, jointJacobian.getColumnDimension(), gain.getColumnDimension());
    }
}
