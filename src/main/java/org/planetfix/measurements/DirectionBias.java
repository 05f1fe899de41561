package org.planetfix.measurements;

import java.util.List;
import org.orekit.estimation.measurements.EstimatedMeasurement;
import org.orekit.estimation.measurements.EstimatedMeasurementBase;
import org.orekit.estimation.measurements.EstimationModifier;
import org.orekit.utils.ParameterDriver;

/**
 * A constant offset of every direction, on the sky, along azimuth and along elevation. Add one instance to all the
 * measurements of a camera, and select its drivers for Orekit to estimate them. Orekit merges drivers of one name, so
 * an estimator has room for one camera's bias.
 *
 * <p>It stands for a misaligned camera as long as that keeps its roll against the angles' frame, as it does on an
 * approach.
 */
public final class DirectionBias implements EstimationModifier<PlanetAzEl> {

    private static final double SCALE = 0x1p-18;

    private final ParameterDriver azimuth;
    private final ParameterDriver elevation;

    /**
     * A bias with known or starting values.
     *
     * @param alongAzimuth on the sky, in rad
     * @param alongElevation in rad
     */
    public DirectionBias(double alongAzimuth, double alongElevation) {
        azimuth = new ParameterDriver("direction bias in azimuth", alongAzimuth, SCALE, -Math.PI, Math.PI);
        elevation = new ParameterDriver("direction bias in elevation", alongElevation, SCALE, -Math.PI, Math.PI);
    }

    /** {@return the drivers of the offsets along azimuth and along elevation, in rad} */
    @Override
    public List<ParameterDriver> getParametersDrivers() {
        return List.of(azimuth, elevation);
    }

    @Override
    public String getEffectName() {
        return "direction bias";
    }

    @Override
    public void modifyWithoutDerivatives(EstimatedMeasurementBase<PlanetAzEl> estimated) {
        double[] angles = estimated.getEstimatedValue();
        estimated.modifyEstimatedValue(
                this,
                angles[0] + azimuth.getValue(estimated.getDate()) * stretch(estimated),
                angles[1] + elevation.getValue(estimated.getDate()));
    }

    @Override
    public void modify(EstimatedMeasurement<PlanetAzEl> estimated) {
        estimated.setParameterDerivatives(azimuth, estimated.getDate(), stretch(estimated), 0);
        estimated.setParameterDerivatives(elevation, estimated.getDate(), 0, 1);
        modifyWithoutDerivatives(estimated);
    }

    private static double stretch(EstimatedMeasurementBase<PlanetAzEl> estimated) {
        return 1 / Math.cos(estimated.getObservedValue()[1]);
    }
}
