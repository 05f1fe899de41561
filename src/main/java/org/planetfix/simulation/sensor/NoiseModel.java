package org.planetfix.simulation.sensor;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.random.RandomGenerator;
import org.planetfix.camera.Camera;
import org.planetfix.estimation.Estimate;
import org.planetfix.measurements.Sighting;
import org.planetfix.measurements.Sighting.Diameter;
import org.planetfix.measurements.Sighting.Direction;

/**
 * A sensor that renders nothing, and adds Gaussian noise to the true angles. Where the frame cuts the disc, the noise
 * grows as that of a circle fitted to the {@link LitLimb}; its errors stay independent, which a real fit's are not.
 *
 * @param centreSigma of the disc's centre on each axis, in rad
 * @param diameterSigma in rad
 * @param smallestDisc that has a limb to measure, in rad
 * @param ideal whether every disc gives a diameter, as in the thesis, however small or large it is
 * @param centreOfLight whether a disc that gives no diameter gives the direction to its centre of light
 */
public record NoiseModel(
        double centreSigma, double diameterSigma, double smallestDisc, boolean ideal, boolean centreOfLight)
        implements SensorModel {

    @Override
    public Look measure(Sensor sensor, Scene scene, Estimate belief, RandomGenerator random) {
        Camera camera = sensor.camera();
        double disc = scene.apparentDiameter();
        Vector3D inCamera = scene.attitude().toCamera(scene.toBody());
        boolean measurable = ideal || disc >= smallestDisc;
        boolean cut = measurable && !ideal && !isWhole(camera, inCamera, disc);
        double dilution = cut ? LitLimb.in(camera, scene).dilution() : 1;
        if (Double.isInfinite(dilution)) {
            return Look.nothing(PictureStatus.UNMEASURED);
        }
        double ofCentre = dilution * centreSigma;
        double ofDiameter = dilution * diameterSigma;
        Vector3D centre = centreOfLight && !measurable ? scene.attitude().toCamera(toCentreOfLight(scene)) : inCamera;
        Vector3D seen = sensor.tracker().read(scene.supposed(), random).toInertial(centre);
        Direction direction = Direction.of(
                        seen, Math.hypot(ofCentre, sensor.tracker().sigma()))
                .shiftedBy(ofCentre * random.nextGaussian(), ofCentre * random.nextGaussian());
        Diameter diameter =
                new Diameter(disc * (1 + sensor.diameterScaleError()) + ofDiameter * random.nextGaussian(), ofDiameter);
        return new Look(
                PictureStatus.SEEN,
                new Sighting(scene.date(), scene.body(), direction, measurable ? diameter : null),
                null);
    }

    /** Of a Lambert sphere, it is (3π/16)·R·sin α·(1 + cos α) / (sin α + (π − α)·cos α) toward the Sun. */
    private static Vector3D toCentreOfLight(Scene scene) {
        Vector3D away = scene.toBody().normalize();
        Vector3D toSun = scene.toSun().normalize();
        // Beyond this the body is unlit, and the formula is zero over zero.
        double phase = Math.min(Vector3D.angle(toSun, away.negate()), Math.PI - 1e-3);
        double light = Math.sin(phase) + (Math.PI - phase) * Math.cos(phase);
        double shift = 3 * Math.PI / 16 * scene.body().shape().equatorialRadius() * (1 + Math.cos(phase)) / light;
        // The Sun's direction across the line of sight has the length sin α.
        return scene.toBody().add(shift, toSun.subtract(toSun.dotProduct(away), away));
    }

    /** Whether the frame holds two opposite corners of the square about a disc. */
    private static boolean isWhole(Camera camera, Vector3D toCentre, double diameter) {
        if (!camera.sees(toCentre)) {
            return false;
        }
        Vector2D centre = camera.project(toCentre);
        double radius = camera.pixelsAcross(diameter) / 2;
        return camera.sees(camera.lineOfSight(centre.getX() - radius, centre.getY() - radius))
                && camera.sees(camera.lineOfSight(centre.getX() + radius, centre.getY() + radius));
    }
}
