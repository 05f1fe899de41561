package org.planetfix.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.planetfix.Fixtures.ARCSEC;
import static org.planetfix.Fixtures.DAY;
import static org.planetfix.Fixtures.SKY;
import static org.planetfix.estimation.Flight.APPROACH;
import static org.planetfix.estimation.Flight.CRUISE;
import static org.planetfix.estimation.motion.MotionTest.orbiting;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.orekit.attitudes.LofOffset;
import org.orekit.bodies.OneAxisEllipsoid;
import org.orekit.estimation.measurements.ObservableSatellite;
import org.orekit.estimation.measurements.Position;
import org.orekit.estimation.sequential.KalmanEstimator;
import org.orekit.forces.ForceModel;
import org.orekit.forces.drag.DragForce;
import org.orekit.forces.drag.DragSensitive;
import org.orekit.forces.drag.IsotropicDrag;
import org.orekit.forces.empirical.ParametricAcceleration;
import org.orekit.forces.empirical.PolynomialAccelerationModel;
import org.orekit.forces.maneuvers.ConstantThrustManeuver;
import org.orekit.frames.LOFType;
import org.orekit.models.earth.atmosphere.SimpleExponentialAtmosphere;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.conversion.NumericalPropagatorBuilder;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.ParameterDriver;
import org.planetfix.measurements.Sighting;
import org.planetfix.measurements.StockEstimators;
import org.planetfix.sky.Body;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/** The filter's own prediction against a stock {@code KalmanEstimator} with a {@code NumericalPropagator}. */
class OwnForcesTest {

    /** The stock filter has no states for Mars's ephemeris error. */
    private static final SolarSystem EXACT_MARS =
            SKY.with(Planet.MARS, SKY.body(Planet.MARS).trajectory());

    private static final Navigation EXACT = Navigation.in(SKY)
            .withDynamics(Dynamics.N_BODY)
            .withProcessNoise(0)
            .withSizeSigma(0)
            .withErrorsAsStated();

    private static NumericalPropagatorBuilder stock(Orbit orbit, List<ForceModel> forces) {
        boolean near =
                SKY.centreAt(orbit.getDate(), orbit.getPosition()).planet().isPresent();
        var builder =
                (NumericalPropagatorBuilder) (near ? Dynamics.AUTO : Dynamics.N_BODY).builder(SKY, orbit, List.of());
        forces.forEach(builder::addForceModel);
        return builder;
    }

    private static Flight flown(Orbit orbit, List<ForceModel> forces) {
        return new Flight(orbit, 1).along(stock(orbit, forces).buildPropagator());
    }

    private static void assertAsStock(Flight flight, Estimate guess, List<ForceModel> forces) {
        Body mars = EXACT_MARS.body(Planet.MARS);
        var sightings = flight.sightings().stream()
                .map(seen -> new Sighting(seen.date(), mars, seen.direction(), seen.diameter()))
                .toList();
        KalmanEstimator filter = StockEstimators.extended(stock(guess.orbit(), forces), guess);
        Orbit expected = filter.processMeasurements(StockEstimators.measurements(sightings))[0]
                .getInitialState()
                .getOrbit();
        Estimate ours = EXACT.withForces(forces).run(guess, sightings).verdict().estimate();
        assertThat(Math.sqrt(ours.nees(expected.getPVCoordinates(SKY.frame())))).isLessThan(0.01);
        for (int i = 0; i < 6; i++) {
            assertThat(ours.sigma(i))
                    .isCloseTo(
                            Math.sqrt(filter.getPhysicalEstimatedCovarianceMatrix()
                                    .getEntry(i, i)),
                            withinPercentage(0.1));
        }
    }

    private static ParametricAcceleration leak(double size) {
        var model = new PolynomialAccelerationModel("leak", CRUISE.getDate(), 0);
        model.getParametersDrivers().get(0).setValue(size);
        return new ParametricAcceleration(Vector3D.PLUS_J, true, model);
    }

    @Test
    void theNBodyFilterIsStockOrekits() {
        Flight flight = flown(APPROACH, List.of()).look(0, 30, DAY / 6, i -> Planet.MARS, 0.5 * ARCSEC);
        assertAsStock(flight, flight.firstGuess(1e5, 0.3), List.of());
    }

    @Test
    void soIsTheFilterInOrbit() {
        Flight flight =
                flown(orbiting(Planet.MARS, 4200, 1.1), List.of()).look(0, 30, 900, i -> Planet.MARS, 20 * ARCSEC);
        assertAsStock(flight, flight.firstGuess(300, 0.1), List.of());
    }

    @Test
    void soIsTheFilterWithAUsersForcesThatHaveEventsAndBurnMass() {
        var along = new LofOffset(SKY.frame(), LOFType.TNW);
        List<ForceModel> forces = List.of(
                leak(1e-5),
                new ConstantThrustManeuver(
                        APPROACH.getDate().shiftedBy(1.1 * DAY), 3e4, 0.5, 220, along, Vector3D.PLUS_I));
        Flight flight = flown(APPROACH, forces)
                .look(0, 8, DAY / 8, i -> Planet.MARS, 0.5 * ARCSEC)
                .look(2 * DAY, 8, DAY / 8, i -> Planet.MARS, 0.5 * ARCSEC);
        assertAsStock(flight, flight.firstGuess(1e5, 0.3), forces);
    }

    @Test
    void aForcesParameterIsEstimatedAndCarriedOnAndItsDriverIsLeftAlone() {
        Flight flight = flown(CRUISE, List.of(leak(3e-6))).cruise(6);
        ParametricAcceleration guessed = leak(1e-6);
        ParameterDriver driver = guessed.getParametersDrivers().get(0);
        Navigation navigation = EXACT.withForces(List.of(guessed)).estimating(driver, 3e-6);
        Verdict verdict =
                navigation.run(flight.firstGuess(1e6, 1), flight.sightings()).verdict();

        EstimatedError found = verdict.errors().stream()
                .filter(error -> error.name().equals(driver.getName()))
                .findFirst()
                .orElseThrow();
        assertThat(found.sigma()).isLessThan(3e-7);
        assertThat(found.value()).isCloseTo(3e-6, within(3 * found.sigma()));
        assertThat(driver.getValue()).isEqualTo(1e-6);
        assertThat(driver.isSelected()).isFalse();
        Estimate later = navigation
                .propagate(verdict.estimate(), CRUISE.getDate().shiftedBy(150 * DAY))
                .end();
        assertThat(flight.nees(later)).isLessThan(20);
    }

    @Test
    void trackingAloneShowsAForceThatNobodyStated() {
        Flight flight = flown(CRUISE, List.of(leak(3e-6)));
        List<Position> fixes = new ArrayList<>();
        for (int day = 1; day <= 40; day++) {
            AbsoluteDate date = CRUISE.getDate().shiftedBy(day * DAY);
            Vector3D measured = flight.truthAt(date).getPosition().add(flight.gaussian(1e4));
            fixes.add(new Position(date, measured, 1e4, 1, new ObservableSatellite(0)));
        }
        Verdict verdict = Navigation.in(SKY)
                .withDynamics(Dynamics.N_BODY)
                .run(flight.firstGuess(1e5, 1), List.of(), fixes)
                .verdict();

        assertThat(verdict.findings()).extracting(Finding::kind).containsExactly(Finding.Kind.UNKNOWN_FORCE);
        assertThat(verdict.estimate().forces().acceleration().getY()).isCloseTo(3e-6, within(2e-6));
        assertThat(flight.nees(verdict.estimate())).isLessThan(20);
    }

    @Test
    void aDragModelMakesALowOrbitTrustworthy() {
        var earth = new OneAxisEllipsoid(
                6378137, 1 / 298.257, SKY.gravity(Planet.EARTH).bodyFrame());
        var air = new SimpleExponentialAtmosphere(earth, 7e-11, 250e3, 45e3);
        Orbit orbit = orbiting(Planet.EARTH, 6630, 1);
        Flight flight = flown(orbit, List.of(new DragForce(air, new IsotropicDrag(20, 3))))
                .look(0, 20, 1200, i -> Planet.EARTH, 0);
        DragForce guessed = new DragForce(air, new IsotropicDrag(20, 2));
        ParameterDriver coefficient = guessed.getParameterDriver(DragSensitive.DRAG_COEFFICIENT);
        Verdict verdict = EXACT.withForces(List.of(guessed))
                .estimating(coefficient, 1)
                .run(flight.firstGuess(1e3, 1), flight.sightings())
                .verdict();

        assertThat(verdict.trusted()).isTrue();
        assertThat(verdict.errors())
                .filteredOn(error -> error.name().equals(coefficient.getName()))
                .singleElement()
                .satisfies(error -> assertThat(error.value()).isCloseTo(3, within(Math.min(0.1, 4 * error.sigma()))));
    }

    @Test
    void aSelectedParameterNeedsASigma() {
        ParametricAcceleration force = leak(0);
        force.getParametersDrivers().get(0).setSelected(true);
        Navigation navigation = EXACT.withForces(List.of(force));
        assertThatThrownBy(() -> navigation.propagate(
                        Estimate.of(CRUISE, 1, 1), CRUISE.getDate().shiftedBy(DAY)))
                .hasMessageContaining("'leak[0]' is selected, but has no σ");
    }
}
