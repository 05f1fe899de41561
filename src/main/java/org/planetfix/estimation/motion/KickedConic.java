package org.planetfix.estimation.motion;

import java.util.Map;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * Conics about the centre, with the perturbations given as kicks at Gauss's nodes: the splitting method that Laskar and
 * Robutel call SABA. The central pull is exact, so a step takes four evaluations of the forces where Dormand and
 * Prince's takes twelve, and may be longer. With no perturbation it is the conic itself.
 */
final class KickedConic implements Arc {

    private final double gm;
    private TimeStampedPVCoordinates state;
    private PackedMatrix transition;

    KickedConic(double gm, TimeStampedPVCoordinates state, PackedMatrix transition) {
        this.gm = gm;
        this.state = state;
        this.transition = transition;
    }

    @Override
    public TimeStampedPVCoordinates advanceTo(AbsoluteDate date) {
        KeplerArc conic = new KeplerArc(state, gm, date.durationFrom(state.getDate()));
        PVCoordinates end = conic.end();
        state = new TimeStampedPVCoordinates(date, end.getPosition(), end.getVelocity());
        transition = conic.transition().multiply(transition);
        return state;
    }

    @Override
    public void kick(Perturbations.Sample forces, double span, double lag) {
        PackedMatrix gradient = forces.gradient();
        Vector3D pull = forces.acceleration();
        Vector3D change = Cartesian.position(gradient.operate(new ArrayRealVector(pull.toArray(), false)));
        state = new TimeStampedPVCoordinates(
                state.getDate(),
                state.getPosition(),
                new Vector3D(1, state.getVelocity(), span, pull, span * lag, change));
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                transition.addToRow(3 + i, span * gradient.getEntry(i, j), transition, j);
            }
        }
    }

    @Override
    public PackedMatrix transition() {
        return transition;
    }

    /** The matrix is symplectic, so its inverse is its own blocks, transposed and swapped. */
    @Override
    public PackedMatrix inverseTransition() {
        PackedMatrix inverse = new PackedMatrix(6, 6);
        for (int i = 0; i < 6; i++) {
            for (int j = 0; j < 6; j++) {
                double entry = transition.getEntry((j + 3) % 6, (i + 3) % 6);
                inverse.setEntry(i, j, (i < 3) == (j < 3) ? entry : -entry);
            }
        }
        return inverse;
    }

    @Override
    public Map<String, RealVector> sensitivities() {
        return Map.of();
    }
}
