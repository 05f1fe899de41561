package org.planetfix.planning;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeStamped;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.motion.Matrices;

/**
 * How well the orbit will be known just after one sighting, and why no better.
 *
 * <p>A budget has a part for each source of error, under a name such as "first guess", "direction noise", "diameter
 * noise", "tracking noise" or "process noise". Each part is 6 × 6, of the heliocentric ICRF position (m) and velocity
 * (m/s), and the parts add up to the whole. Instances are immutable.
 */
public final class Forecast implements TimeStamped {

    private final Estimate estimate;
    private final Budget own;
    private final Budget real;
    private final FixedErrors fixed;
    private final List<Ablation> ablations;

    /** This makes an estimate with the world's parameters from the covariance of the true budget's vector. */
    private final Function<RealMatrix, Estimate> inTruth;

    /** A long flight makes many forecasts and reads few, so each works out its figures only when it is asked. */
    Forecast(
            Estimate estimate,
            Budget own,
            Budget real,
            FixedErrors fixed,
            List<Ablation> ablations,
            Function<RealMatrix, Estimate> inTruth) {
        this.inTruth = inTruth;
        this.estimate = estimate;
        this.own = own.copy();
        this.real = real.copy();
        this.fixed = fixed;
        this.ablations = List.copyOf(ablations);
    }

    @Override
    public AbsoluteDate getDate() {
        return estimate.getDate();
    }

    /** {@return the filter's estimate, with the covariance that it will report} */
    public Estimate estimate() {
        return estimate;
    }

    /** {@return the same orbit, with the mean square of the errors that it will really have as its covariance} */
    public Estimate trueEstimate() {
        RealMatrix random = real.sum(source -> true);
        RealVector bias = fixed.whole();
        return inTruth.apply(random.add(Matrices.padded(bias.outerProduct(bias), random.getRowDimension())));
    }

    /**
     * {@return the {@linkplain #trueEstimate true estimate} of the same sightings if a source of error were gone} The
     * filter then does not allow for it either, and weighs the sightings anew. So an error that it estimates well can
     * cost far more than its part of the budget.
     *
     * @param source the name of a part of either budget
     */
    public Estimate without(String source) {
        return new Estimate(
                estimate.orbit(),
                ablations.stream()
                        .filter(ablation -> ablation.source().equals(source))
                        .findFirst()
                        .map(Ablation::ofTheOrbit)
                        .orElseGet(() -> withTheSameGains(source)));
    }

    private RealMatrix withTheSameGains(String without) {
        return Matrices.orbitBlock(real.sum(source -> !source.equals(without))).add(fixed.without(without));
    }

    /** {@return the parts of the filter's own covariance} */
    public Map<String, RealMatrix> budget() {
        return own.ofTheOrbit();
    }

    /**
     * {@return the parts of the true covariance} Errors of a fixed value share their cross terms equally, so the part
     * of one that cancels another can be negative.
     */
    public Map<String, RealMatrix> trueBudget() {
        Map<String, RealMatrix> parts = real.ofTheOrbit();
        parts.putAll(fixed.ofTheOrbit());
        return parts;
    }
}
