package org.planetfix.estimation.filter;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.EstimatedForces;
import org.planetfix.estimation.errors.ErrorFamilies;
import org.planetfix.estimation.errors.ErrorSource;
import org.planetfix.estimation.motion.Cartesian;

/**
 * All that stands behind an estimate: the filter's whole state, and the model that gives it its meaning.
 *
 * @param measuredUntil the date of the latest measurement that is in the state
 */
public record Knowledge(FilterModel model, AugmentedState state, AbsoluteDate measuredUntil)
        implements Estimate.Origin {

    /** A first guess whose σ is widened by this factor adds a quarter of a percent to what its sightings say. */
    public static final int WIDENING = 20;

    /** A state just after a measurement. */
    public Knowledge(FilterModel model, AugmentedState state) {
        this(model, state, state.date());
    }

    /** The date of the latest measurement that an estimate is known to hold; the infinite past if there is none. */
    public static AbsoluteDate measuredUntil(Estimate estimate) {
        return estimate.origin() instanceof Knowledge known ? known.measuredUntil : AbsoluteDate.PAST_INFINITY;
    }

    public Estimate estimate() {
        Estimate plain = state.estimate(model.sky());
        return new Estimate(plain.orbit(), plain.covariance(), this);
    }

    public EstimatedForces forces() {
        int light = state.layout().find(ErrorFamilies.LIGHT_PRESSURE, null);
        int unknown = state.layout().find(ErrorFamilies.ACCELERATION, null);
        ErrorSource acceleration = model.errors().source(ErrorFamilies.ACCELERATION);
        return new EstimatedForces(
                model.motion().areaToMass()
                        + (light < 0 ? 0 : state.mean().getEntry(state.layout().offset(light))),
                unknown < 0
                        ? Vector3D.ZERO
                        : Cartesian.position(
                                state.mean().getSubVector(state.layout().offset(unknown), 3)),
                acceleration.sigma(),
                unknown < 0 ? EstimatedForces.NONE.accelerationTime() : acceleration.time());
    }

    @Override
    public String toString() {
        return state.size() + " states";
    }
}
