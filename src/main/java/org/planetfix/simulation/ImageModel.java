package org.planetfix.simulation;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.random.RandomGenerator;
import org.planetfix.camera.CameraAttitude;
import org.planetfix.camera.Detection;
import org.planetfix.camera.Detector;
import org.planetfix.camera.Disc;
import org.planetfix.camera.DiscFinder;
import org.planetfix.camera.Globe;
import org.planetfix.camera.Picture;
import org.planetfix.camera.Reflectance;
import org.planetfix.camera.Renderer;
import org.planetfix.camera.Target;
import org.planetfix.measurements.Sighting;
import org.planetfix.measurements.Sighting.Diameter;
import org.planetfix.measurements.Sighting.Direction;
import org.planetfix.sky.Body;
import org.planetfix.sky.Planet;
import org.planetfix.sky.Spheroid;

/** A sensor that renders each picture and measures it. */
public record ImageModel(Detector detector, Reflectance reflectance) implements SensorModel {

    @Override
    public Look measure(Sensor sensor, Scene scene, RandomGenerator random) {
        // The Sun and the pole come from the ephemeris, so the finder may be told them: they say nothing of the truth.
        Body body = scene.body();
        Vector3D toSun =
                body.trajectory().getPosition(scene.date(), scene.sky().frame()).negate();
        Vector3D pole = scene.sky().pole(Planet.named(body.name()).orElseThrow(), scene.date());

        CameraAttitude real = scene.attitude();
        CameraAttitude known = sensor.tracker().read(real, random);
        double scale = 1 + sensor.diameterScaleError();
        Spheroid shape = new Spheroid(
                scale * body.shape().equatorialRadius(), scale * body.shape().polarRadius());
        Globe globe =
                new Globe(shape, real.toCamera(scene.toBody()), real.toCamera(pole), real.toCamera(toSun), reflectance);
        Picture picture = new Renderer(sensor.camera(), detector).render(globe, random);

        Target target = Target.of(body.shape())
                .withSun(known.toCamera(toSun))
                .withPole(known.toCamera(pole))
                .withExpectedDiameter(body.shape().apparentDiameter(scene.expectedRange()));
        Detection finding = new DiscFinder(sensor.camera()).measure(picture, target);
        Exposure exposure =
                new Exposure(scene.date(), body, known, toSun, pole, scene.expectedRange(), picture, finding);
        if (!(finding instanceof Disc disc)) {
            return new Look(Fate.UNMEASURED, null, exposure);
        }
        Direction direction = Direction.of(
                known.toInertial(disc.lineOfSight()),
                Math.hypot(disc.sigmaDirection(), sensor.tracker().sigma()));
        Diameter diameter =
                disc.diameter().map(d -> new Diameter(d.angle(), d.sigma())).orElse(null);
        return new Look(Fate.SEEN, new Sighting(scene.date(), body, direction, diameter), exposure);
    }
}
