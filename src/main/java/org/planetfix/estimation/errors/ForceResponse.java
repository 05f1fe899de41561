package org.planetfix.estimation.errors;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.estimation.motion.ForceErrors;
import org.planetfix.estimation.motion.Leg;
import org.planetfix.estimation.motion.Matrices;
import org.planetfix.estimation.motion.Motion;
import org.planetfix.estimation.motion.PackedMatrix;

/**
 * What the error of a force does to the orbit over a leg.
 *
 * <p>Orekit's estimator cannot do this: it holds a parameter constant, and counts a propagation parameter's effect over
 * the span a second time in the measurement's Jacobian.
 *
 * @param sensitivity of the orbit at the end to the parameters at the start: 6 × m
 * @param noise that the parameters' wandering adds, for a σ of 1: the orbit's six rows of a covariance of 6 + m columns
 */
public record ForceResponse(RealMatrix sensitivity, RealMatrix noise) {

    /** A leg with so many is flown again each time, since they would take over 10 MB. */
    private static final int TOO_MANY_NODES = 40_000;

    /**
     * The response to any source along one leg, which is flown when it is first needed. A search asks for many
     * sources, so the leg's nodes are kept for as long as memory is to spare.
     */
    public static Function<ErrorSource, ForceResponse> along(
            Motion motion, TimeStampedPVCoordinates from, AbsoluteDate to) {
        return new Function<>() {
            private SoftReference<Flown> kept = new SoftReference<>(null);

            @Override
            public ForceResponse apply(ErrorSource source) {
                if (!source.family().isForce()) {
                    boolean acts =
                            motion.forces().estimated().contains(source.family().label());
                    return acts ? ofParameter(source, motion.leg(from, to)) : none(1);
                }
                if (source.family().equals(ErrorFamilies.THRUST_SCALE)
                        && !motion.burns().hasArcBetween(from.getDate(), to)) {
                    return none(1);
                }
                Integral integral = new Integral(source);
                Flown flown = kept.get();
                if (flown != null) {
                    flown.nodes.forEach(integral);
                    return integral.over(flown.leg);
                }
                List<Leg.Node> nodes = new ArrayList<>();
                Consumer<Leg.Node> keeper = node -> {
                    if (nodes.size() < TOO_MANY_NODES) {
                        nodes.add(node);
                    }
                };
                Leg leg = motion.leg(from, to, ForceErrors.NONE, List.of(integral, keeper), null);
                if (nodes.size() < TOO_MANY_NODES) {
                    kept = new SoftReference<>(new Flown(leg, nodes));
                }
                return integral.over(leg);
            }
        };
    }

    private record Flown(Leg leg, List<Leg.Node> nodes) {}

    /** Of one of the user's constants, which may belong to no force. */
    public static ForceResponse ofParameter(ErrorSource source, Leg leg) {
        ForceResponse response = none(1);
        RealVector sensitivity = leg.sensitivities().get(source.family().label());
        if (sensitivity != null) {
            response.sensitivity.setColumnVector(0, sensitivity);
        }
        return response;
    }

    private static ForceResponse none(int size) {
        return new ForceResponse(new PackedMatrix(6, size), new PackedMatrix(6, 6 + size));
    }

    /**
     * Adds up a response from a leg's nodes. Each node stands for a span as long as its weight, over which the
     * Gauss–Markov process is integrated exactly, so a short correlation time needs no more nodes.
     */
    public static final class Integral implements Consumer<Leg.Node> {

        private final ErrorSource source;
        private final int size;
        private final PackedMatrix sensitivity;

        /** The covariance that the wandering has left so far: of the orbit, and of the orbit with the parameters. */
        private final PackedMatrix orbit = new PackedMatrix(6, 6);

        private PackedMatrix cross;

        /** The correlation of the parameters now with those at the start. */
        private double kept = 1;

        public Integral(ErrorSource source) {
            this.source = source;
            this.size = source.family().size();
            this.sensitivity = new PackedMatrix(6, size);
            this.cross = new PackedMatrix(6, size);
        }

        @Override
        public void accept(Leg.Node node) {
            List<Vector3D> pushes = source.family().push().at(node);
            PackedMatrix accelerations = new PackedMatrix(3, size);
            for (int j = 0; j < size; j++) {
                accelerations.setColumn(j, pushes.get(j).toArray());
            }
            PackedMatrix response = node.response().multiply(accelerations);
            double x = Math.abs(node.span()) / source.correlationTime(null);
            double lost = -Math.expm1(-x);
            // This is the mean of the process over the span, for a value of 1 at its beginning.
            double mean = x == 0 ? 1 : lost / x;
            add(sensitivity, kept * mean * node.span(), response);
            if (x > 0) {
                double variance = 1 - kept * kept;
                double own = x < 1e-3 ? x * (2.0 / 3 - x / 2) : (2 * (x - lost) - lost * lost) / (x * x);
                double span = node.span();
                orbit.addProduct(mean * span, response, cross.transpose())
                        .addProduct(mean * span, cross, response.transpose())
                        .addProduct(span * span * (mean * mean * variance + own), response, response.transpose());
                cross = add(
                        add(new PackedMatrix(6, size), 1 - lost, cross),
                        span * mean * ((1 - lost) * variance + lost),
                        response);
                kept *= 1 - lost;
            }
        }

        private static PackedMatrix add(PackedMatrix sum, double scale, PackedMatrix term) {
            for (int row = 0; row < 6; row++) {
                sum.addToRow(row, scale, term, row);
            }
            return sum;
        }

        /** The response over a leg, once this has heard all of its nodes. */
        public ForceResponse over(Leg leg) {
            PackedMatrix noise = new PackedMatrix(6, 6 + size);
            if (kept < 1) {
                noise.place(Matrices.mapped(leg.transition(), orbit), 0, 0);
                noise.place(leg.transition().multiply(cross), 0, 6);
            }
            return new ForceResponse(PackedMatrix.of(leg.transition()).multiply(sensitivity), noise);
        }
    }
}
