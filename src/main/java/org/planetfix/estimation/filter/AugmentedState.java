package org.planetfix.estimation.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.errors.ErrorModel;
import org.planetfix.estimation.errors.Layout;
import org.planetfix.estimation.errors.Layout.Block;
import org.planetfix.estimation.motion.Cartesian;
import org.planetfix.estimation.motion.Matrices;
import org.planetfix.estimation.motion.PackedMatrix;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/** All that the filter knows at one date: the heliocentric ICRF position and velocity, then the errors' parameters. */
public record AugmentedState(AbsoluteDate date, Layout layout, RealVector mean, RealMatrix covariance) {

    /** From an estimate in any inertial frame, with the rest of the state that it came from, if it has one. */
    public static AugmentedState of(Estimate estimate, SolarSystem sky) {
        Orbit orbit = estimate.orbit();
        RealVector own = Cartesian.vector(orbit.getPVCoordinates(sky.frame()));
        if (estimate.origin() instanceof Knowledge known) {
            AugmentedState whole = known.state();
            RealVector mean = whole.mean.copy();
            mean.setSubVector(0, own);
            return new AugmentedState(orbit.getDate(), whole.layout, mean, whole.covariance);
        }
        RealMatrix toIcrf = Matrices.rotation(orbit.getFrame(), sky.frame(), orbit.getDate());
        return new AugmentedState(orbit.getDate(), Layout.ORBIT, own, Matrices.mapped(toIcrf, estimate.covariance()));
    }

    /** The orbit and some of the blocks, with the others marginalised. */
    public AugmentedState keeping(Predicate<Block> wanted) {
        List<Block> blocks = new ArrayList<>();
        IntStream.Builder elements = IntStream.builder();
        IntStream.range(0, 6).forEach(elements);
        for (int b = 0; b < layout.blocks().size(); b++) {
            if (wanted.test(layout.blocks().get(b))) {
                blocks.add(layout.blocks().get(b));
                IntStream.range(layout.offset(b), layout.offset(b + 1)).forEach(elements);
            }
        }
        int[] kept = elements.build().toArray();
        RealVector part = new ArrayRealVector(kept.length);
        PackedMatrix corner = new PackedMatrix(kept.length, kept.length);
        for (int i = 0; i < kept.length; i++) {
            part.setEntry(i, mean.getEntry(kept[i]));
            for (int j = 0; j < kept.length; j++) {
                corner.setEntry(i, j, covariance.getEntry(kept[i], kept[j]));
            }
        }
        return new AugmentedState(date, new Layout(blocks), part, corner);
    }

    /**
     * This orbit as the start of a flight. What it knows of each body's own errors stays, if the model has those. Of
     * all other errors, only the sizes are known.
     */
    public AugmentedState withPriors(ErrorModel errors) {
        AugmentedState known = keeping(block -> block.isOfABody() && errors.variance(block, 0, date) > 0);
        Layout start = errors.adopted(known.layout, date);
        int fresh = start.size() - known.size();
        RealVector wholeMean = new ArrayRealVector(start.size());
        RealMatrix whole = new PackedMatrix(start.size(), start.size());
        IntUnaryOperator place = element -> element < 6 ? element : element + fresh;
        for (int i = 0; i < known.size(); i++) {
            wholeMean.setEntry(place.applyAsInt(i), known.mean.getEntry(i));
            for (int j = 0; j < known.size(); j++) {
                whole.setEntry(place.applyAsInt(i), place.applyAsInt(j), known.covariance.getEntry(i, j));
            }
        }
        for (int b = 0; start.offset(b) < 6 + fresh; b++) {
            for (int i = start.offset(b); i < start.offset(b + 1); i++) {
                whole.setEntry(i, i, errors.variance(start.blocks().get(b), i - start.offset(b), date));
            }
        }
        return new AugmentedState(date, start, wholeMean, whole);
    }

    public double sigma(int element) {
        return Math.sqrt(covariance.getEntry(element, element));
    }

    public int size() {
        return mean.getDimension();
    }

    public double positionSigma() {
        return Math.sqrt(covariance.getEntry(0, 0) + covariance.getEntry(1, 1) + covariance.getEntry(2, 2));
    }

    public double velocitySigma() {
        return Math.sqrt(covariance.getSubMatrix(3, 5, 3, 5).getTrace());
    }

    public TimeStampedPVCoordinates coordinates() {
        return new TimeStampedPVCoordinates(date, Cartesian.position(mean), Cartesian.velocity(mean));
    }

    public Orbit orbit(SolarSystem sky) {
        return new CartesianOrbit(coordinates(), sky.frame(), sky.sunGm());
    }

    public Estimate estimate(SolarSystem sky) {
        return new Estimate(orbit(sky), Matrices.orbitBlock(covariance));
    }

    /** Nothing in free flight stays this near a planet and this slow: such an observer is the planet itself. */
    public boolean rides(Planet planet, SolarSystem sky) {
        PVCoordinates relative =
                new PVCoordinates(coordinates(), sky.body(planet).trajectory().getPVCoordinates(date, sky.frame()));
        double radius = planet.shape().equatorialRadius();
        double distance = Math.max(radius, relative.getPosition().getNorm());
        double escapeSpeed = Math.sqrt(2 * sky.gm(planet) / distance);
        return distance <= radius + 3 * positionSigma()
                && relative.getVelocity().getNorm() < 0.1 * escapeSpeed;
    }

    /** With more uncertainty in the orbit. */
    public AugmentedState plus(RealMatrix orbitCovariance) {
        return new AugmentedState(date, layout, mean, covariance.add(Matrices.padded(orbitCovariance, size())));
    }
}
