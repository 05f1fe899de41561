package org.planetfix.estimation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;
import org.orekit.time.AbsoluteDate;

/** The burns and wrong starts that a flight's settled steps have assumed. */
final class Surprises {

    /** A true covariance gives a larger NEES once in 3,000 times. */
    private static final double FAR_OUTSIDE_NEES = 25;

    /** Lets a first guess that claims to be exact have a NEES. */
    private static final RealMatrix ROUNDING = Disturbance.whiteAcceleration(1e-12, 1000);

    private final Motion motion;
    private final State firstGuess;
    private final Map<Kick, Vector3D> burns = new LinkedHashMap<>();
    private final List<OrbitChange> foundLate = new ArrayList<>();
    private boolean started;
    private boolean firstGuessOff;
    private double rangeFactor = 1;

    Surprises(Motion motion, State firstGuess) {
        this.motion = motion;
        this.firstGuess = firstGuess;
    }

    /** Takes note of an arc's oldest steps, just before they settle. */
    void add(Arc arc, int count) {
        if (arc.startDoubted() && started) {
            // The change lies somewhere among the sightings that have settled.
            AbsoluteDate after = orbitChanges().stream()
                    .map(OrbitChange::after)
                    .reduce(firstGuess.date(), (earlier, later) -> later);
            double deltaV = arc.hindsight()
                    .smoothed(-1)
                    .getVelocity()
                    .distance(Cartesian.velocity(arc.start().mean()));
            foundLate.add(new OrbitChange(after, arc.steps().get(0).date(), deltaV));
        } else if (arc.startDoubted()) {
            // A guess can also be set aside for being too vague to linearise about, which is no fault of its own.
            State guess = motion.predict(firstGuess, arc.start().date()).state().plus(ROUNDING);
            firstGuessOff = guess.estimate(motion.sky()).nees(arc.hindsight().smoothed(-1)) > FAR_OUTSIDE_NEES;
            rangeFactor = rangeFactor(guess, arc);
        }
        started = true;
        for (Kick kick : arc.plan().kicks()) {
            if (arc.steps().get(count - 1).date().isAfter(kick.after())) {
                burns.merge(kick, arc.hindsight().deltaV(kick, count), Vector3D::add);
            }
        }
    }

    /** The range to the first body over the guessed one, if the guess had its direction right; else 1. */
    private double rangeFactor(State guess, Arc arc) {
        Vector3D body = arc.steps()
                .get(0)
                .sighting()
                .body()
                .trajectory()
                .getPosition(guess.date(), motion.sky().frame());
        Vector3D guessed = Cartesian.position(guess.mean()).subtract(body);
        Vector3D found = arc.hindsight().smoothed(-1).getPosition().subtract(body);
        boolean sameLine = Vector3D.angle(guessed, found) * guessed.getNorm() < 3 * guess.positionSigma();
        return firstGuessOff && sameLine ? found.getNorm() / guessed.getNorm() : 1;
    }

    double rangeFactor() {
        return rangeFactor;
    }

    boolean firstGuessOff() {
        return firstGuessOff;
    }

    List<OrbitChange> orbitChanges() {
        List<OrbitChange> changes = new ArrayList<>(foundLate);
        burns.forEach((kick, deltaV) -> changes.add(new OrbitChange(kick.after(), kick.before(), deltaV.getNorm())));
        changes.sort(Comparator.comparing(OrbitChange::before));
        return changes;
    }
}
