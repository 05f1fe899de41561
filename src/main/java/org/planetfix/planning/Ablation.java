package org.planetfix.planning;

import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.planetfix.estimation.filter.Innovation;
import org.planetfix.estimation.motion.Matrices;
import org.planetfix.estimation.motion.PackedMatrix;

/**
 * The same flight without one source of error, in the world and in the filter alike. That filter has other gains, so
 * it can gain far more than the source's share of the budget: it spends no sightings on estimating the error.
 *
 * @param own the covariance that such a filter would claim
 * @param real that of its true errors, laid out as the {@link Bookkeeper}'s
 * @param fixed its error of fixed value
 */
record Ablation(String source, PackedMatrix own, PackedMatrix real, RealVector fixed) {

    /** A sighting with no noise has no gain, so this share of the variance is left: a thousandth of the σ. */
    private static final double LEAST_NOISE = 1e-6;

    Ablation map(PackedMatrix filter, PackedMatrix joint) {
        return new Ablation(source, Matrices.mapped(filter, own), Matrices.mapped(joint, real), filter.operate(fixed));
    }

    Ablation plusOwn(String from, RealMatrix covariance) {
        return from.equals(source) ? this : new Ablation(source, own.add(covariance), real, fixed);
    }

    Ablation plusReal(String from, RealMatrix covariance) {
        return from.equals(source) ? this : new Ablation(source, own, real.add(covariance), fixed);
    }

    Ablation plusFixed(RealVector error) {
        return new Ablation(source, own, real, fixed.add(error));
    }

    Ablation update(LinearUpdate update) {
        boolean omitted = update.source().equals(source);
        RealMatrix noise = omitted ? update.noise().scalarMultiply(LEAST_NOISE) : update.noise();
        RealMatrix trueNoise = omitted ? noise : update.trueNoise();
        PackedMatrix h = update.jacobian();
        PackedMatrix cross = h.multiply(own).transpose();
        PackedMatrix whitening = Innovation.whitening(h.multiply(cross).add(noise));
        PackedMatrix gain = cross.multiply(whitening.transpose().multiply(whitening));
        return new Ablation(
                source,
                Budget.updated(gain, h, own, noise),
                Budget.updated(update.forTheTruth(gain), update.jointJacobian(), real, trueNoise),
                fixed.subtract(gain.operate(h.operate(fixed).add(update.fixedError()))));
    }

    /** The 6 × 6 mean square of the orbit's true error. */
    RealMatrix ofTheOrbit() {
        RealVector error = fixed.getSubVector(0, 6);
        return Matrices.orbitBlock(real).add(error.outerProduct(error));
    }
}
