package org.planetfix.estimation.filter.update;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;
import org.orekit.estimation.measurements.EstimatedMeasurement;
import org.orekit.estimation.measurements.EstimationModifier;
import org.orekit.estimation.measurements.ObservableSatellite;
import org.orekit.estimation.measurements.ObservedMeasurement;
import org.orekit.propagation.SpacecraftState;
import org.orekit.utils.ParameterDriver;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.estimation.errors.Effect;
import org.planetfix.estimation.errors.ErrorFamilies;
import org.planetfix.estimation.errors.Layout;
import org.planetfix.estimation.errors.Layout.Block;
import org.planetfix.estimation.filter.FilterModel;
import org.planetfix.estimation.filter.Observation.Optical;
import org.planetfix.estimation.filter.Observation.Part;
import org.planetfix.estimation.motion.Cartesian;
import org.planetfix.estimation.motion.PackedMatrix;
import org.planetfix.measurements.ApparentDiameter;
import org.planetfix.measurements.PlanetAzEl;
import org.planetfix.measurements.Sighting;
import org.planetfix.measurements.Sighting.Diameter;
import org.planetfix.measurements.Sighting.Direction;
import org.planetfix.measurements.SightingError;

/** Makes Orekit measurements of sightings, whose drivers are the parameters of one layout. It is for one thread. */
public final class OpticalModel {

    private final FilterModel model;
    private final Layout layout;
    private final List<Effect> effects = new ArrayList<>();
    private final List<ParameterDriver> drivers = new ArrayList<>();
    private final ObservableSatellite satellite = new ObservableSatellite(0);

    public OpticalModel(FilterModel model, Layout layout) {
        this.model = model;
        this.layout = layout;
        for (Block block : layout.blocks()) {
            Effect effect = block.family().effect(block.body(), model.noise().start());
            effects.add(effect);
            for (ParameterDriver driver : effect.drivers()) {
                driver.setName(Integer.toString(6 + drivers.size()));
                driver.setSelected(true);
                drivers.add(driver);
            }
        }
    }

    public Layout layout() {
        return layout;
    }

    /** The drivers in the layout's order, set to a state's values. */
    List<ParameterDriver> driversAt(RealVector mean) {
        for (int i = 0; i < drivers.size(); i++) {
            drivers.get(i).setValue(mean.getEntry(6 + i));
        }
        return drivers;
    }

    OpticalMeasurement measurement(Optical optical) {
        return optical.part() == Part.DIRECTION ? direction(optical) : diameter(optical);
    }

    private OpticalMeasurement direction(Optical optical) {
        Sighting sighting = optical.sighting();
        double factor = model.errors().noiseFactor(ErrorFamilies.DIRECTION_NOISE);
        Sighting noisier = factor == 1 ? sighting : noisier(sighting, factor);
        PlanetAzEl angles = new PlanetAzEl(noisier, model.lineOfSight(sighting), satellite);
        if (model.centreOfLight() && ErrorFamilies.CENTRE_OF_LIGHT.actsOn(sighting)) {
            angles.addModifier(SightingError.centreOfLight().onDirections());
        }
        addErrors(angles, sighting, Effect::onDirections);
        return new OpticalMeasurement(optical, angles, noisier.direction().sigma(), factor);
    }

    private static Sighting noisier(Sighting sighting, double factor) {
        Direction stated = sighting.direction();
        Direction direction = new Direction(stated.azimuth(), stated.elevation(), factor * stated.sigma());
        return new Sighting(sighting.date(), sighting.body(), direction, null, sighting.light(), sighting.roll());
    }

    private OpticalMeasurement diameter(Optical optical) {
        Sighting sighting = optical.sighting();
        Diameter stated = requireNonNull(sighting.diameter());
        double factor = model.errors().noiseFactor(ErrorFamilies.DIAMETER_NOISE);
        Diameter noisier = new Diameter(stated.angle(), factor * stated.sigma());
        ApparentDiameter width = new ApparentDiameter(sighting.date(), noisier, model.lineOfSight(sighting), satellite);
        addErrors(width, sighting, Effect::onDiameters);
        return new OpticalMeasurement(optical, width, noisier.sigma(), factor);
    }

    private <T extends ObservedMeasurement<T>> void addErrors(
            T measurement, Sighting sighting, Function<Effect, @Nullable EstimationModifier<T>> modifierOf) {
        for (int b = 0; b < effects.size(); b++) {
            Block block = layout.blocks().get(b);
            EstimationModifier<T> modifier = modifierOf.apply(effects.get(b));
            if (modifier != null
                    && block.actsOn(sighting.body())
                    && block.family().actsOn(sighting)) {
                measurement.addModifier(modifier);
            }
        }
    }

    /** A measurement's value and derivatives at a state of its date. */
    EstimatedMeasurement<?> estimate(OpticalMeasurement measurement, RealVector mean) {
        ObservedMeasurement<?> orekit = measurement.orekit();
        for (ParameterDriver driver : orekit.getParametersDrivers()) {
            if (driver.isSelected()) {
                driver.setValue(mean.getEntry(element(driver)));
            }
        }
        var orbit =
                model.sky().sun().orbitOf(new TimeStampedPVCoordinates(orekit.getDate(), Cartesian.coordinates(mean)));
        return orekit.estimate(0, 0, new SpacecraftState[] {new SpacecraftState(orbit)});
    }

    /** The derivatives of such an estimate with respect to the whole state. */
    PackedMatrix jacobian(EstimatedMeasurement<?> estimated) {
        ObservedMeasurement<?> measurement = estimated.getObservedMeasurement();
        PackedMatrix jacobian = new PackedMatrix(measurement.getDimension(), layout.size());
        jacobian.place(new Array2DRowRealMatrix(estimated.getStateDerivatives(0), false), 0, 0);
        for (ParameterDriver driver : measurement.getParametersDrivers()) {
            if (driver.isSelected()) {
                jacobian.setColumn(element(driver), estimated.getParameterDerivatives(driver));
            }
        }
        return jacobian;
    }

    private int element(ParameterDriver driver) {
        return 6 + drivers.indexOf(driver);
    }
}
