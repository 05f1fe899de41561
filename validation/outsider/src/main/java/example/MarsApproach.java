package example;

import java.io.File;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.random.CorrelatedRandomVectorGenerator;
import org.hipparchus.random.GaussianRandomGenerator;
import org.hipparchus.random.Well19937a;
import org.orekit.data.DataContext;
import org.orekit.data.DirectoryCrawler;
import org.orekit.estimation.measurements.ObservableSatellite;
import org.orekit.estimation.measurements.generation.ContinuousScheduler;
import org.orekit.estimation.measurements.generation.GatheringSubscriber;
import org.orekit.estimation.measurements.generation.Generator;
import org.orekit.estimation.sequential.KalmanEstimator;
import org.orekit.estimation.sequential.KalmanEstimatorBuilder;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.conversion.KeplerianPropagatorBuilder;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.FixedStepSelector;
import org.orekit.time.TimeScalesFactory;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;
import org.planetfix.attitude.NearestPlanetPointing;
import org.planetfix.estimation.Dynamics;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.ProcessNoise;
import org.planetfix.measurements.ApparentDiameterBuilder;
import org.planetfix.measurements.PlanetAzElBuilder;
import org.planetfix.sky.LightModel;
import org.planetfix.sky.LineOfSight;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/** Two simulated days of an approach to Mars, with Planetfix's parts in Orekit's own generator and Kalman estimator. */
public final class MarsApproach {

    private static final double ARCSEC = Constants.ARC_SECONDS_TO_RADIANS;

    private MarsApproach() {}

    /** Takes the folder of Orekit's data. */
    public static void main(String[] args) {
        DataContext.getDefault().getDataProvidersManager().addProvider(new DirectoryCrawler(new File(args[0])));
        SolarSystem sky = SolarSystem.load();
        AbsoluteDate start = new AbsoluteDate("2021-02-06T00:00:00", TimeScalesFactory.getUTC());
        PVCoordinates mars = sky.body(Planet.MARS).trajectory().getPVCoordinates(start, sky.frame());
        Orbit truth = shifted(sky, start, mars, new Vector3D(-2.4e9, -1.4e9, 0.8e9), new Vector3D(2150, 1270, -700));
        Orbit guessed =
                shifted(sky, start, truth.getPVCoordinates(), new Vector3D(6e6, -4e6, 3e6), new Vector3D(5, 8, -6));

        // The truth feels the planets' pull. Orekit's generator takes the pictures.
        LineOfSight toMars = new LineOfSight(sky, sky.body(Planet.MARS), LightModel.ASTROMETRIC);
        Generator generator = new Generator();
        ObservableSatellite craft = generator.addPropagator(Dynamics.N_BODY.propagator(sky, truth, List.of()));
        generator.addScheduler(new ContinuousScheduler<>(
                new PlanetAzElBuilder(noise(2, 3.5 * ARCSEC), toMars, 3.5 * ARCSEC, craft),
                new FixedStepSelector(900, null)));
        generator.addScheduler(new ContinuousScheduler<>(
                new ApparentDiameterBuilder(noise(1, 0.5 * ARCSEC), toMars, 0.5 * ARCSEC, craft),
                new FixedStepSelector(900, null)));
        GatheringSubscriber sightings = new GatheringSubscriber();
        generator.addSubscriber(sightings);
        generator.generate(start, start.shiftedBy(2 * Constants.JULIAN_DAY));

        // The filter is Keplerian, and its states carry the attitude of a camera that is steered by the first guess.
        KalmanEstimator filter = new KalmanEstimatorBuilder()
                .addPropagationConfiguration(
                        new KeplerianPropagatorBuilder(
                                guessed, PositionAngleType.MEAN, 1e3, new NearestPlanetPointing(sky, guessed)),
                        ProcessNoise.selfSized(sky, Estimate.of(guessed, 1e7, 10)))
                .build();
        Propagator[] result = {};
        for (var sighting : sightings.getGeneratedMeasurements()) {
            result = filter.estimationStep(sighting.getObservedMeasurement());
        }

        SpacecraftState last = result[0].getInitialState();
        SpacecraftState trueLast =
                Dynamics.N_BODY.propagator(sky, truth, List.of()).propagate(last.getDate());
        double error = last.getPosition().distance(trueLast.getPosition());
        double sigma = new Estimate(last.getOrbit(), filter.getPhysicalEstimatedCovarianceMatrix()).positionSigma();
        double offAxis = Math.toDegrees(Vector3D.angle(
                last.getAttitude().getRotation().applyInverseTo(Vector3D.PLUS_I),
                toMars.from(trueLast.getPVCoordinates(), sky.frame()).toBody()));
        System.out.printf(
                "error %.0f km, sigma %.0f km, Mars %.2f deg off the boresight%n", error / 1e3, sigma / 1e3, offAxis);
        if (!(error < 3 * sigma && sigma < 1e6 && offAxis < 0.5)) {
            throw new IllegalStateException("the filter or the camera has lost Mars");
        }
    }

    private static Orbit shifted(
            SolarSystem sky, AbsoluteDate date, PVCoordinates from, Vector3D position, Vector3D velocity) {
        PVCoordinates sum = new PVCoordinates(
                from.getPosition().add(position), from.getVelocity().add(velocity));
        return new CartesianOrbit(sum, sky.frame(), date, sky.sunGm());
    }

    private static CorrelatedRandomVectorGenerator noise(int angles, double sigma) {
        return new CorrelatedRandomVectorGenerator(
                MatrixUtils.createRealIdentityMatrix(angles).scalarMultiply(sigma * sigma),
                1e-6 * sigma * sigma,
                new GaussianRandomGenerator(new Well19937a(angles)));
    }
}
