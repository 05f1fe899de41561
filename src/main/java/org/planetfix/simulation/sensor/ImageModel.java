package org.planetfix.simulation.sensor;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.camera.CameraAttitude;
import org.planetfix.camera.Detector;
import org.planetfix.camera.Globe;
import org.planetfix.camera.Picture;
import org.planetfix.camera.Polyhedron;
import org.planetfix.camera.Reflectance;
import org.planetfix.camera.Renderer;
import org.planetfix.camera.model.Aberration;
import org.planetfix.estimation.Estimate;
import org.planetfix.sighting.Shot;
import org.planetfix.sighting.SightingFinder;
import org.planetfix.sighting.Survey;
import org.planetfix.simulation.sensor.RenderedFrame.Tracking;
import org.planetfix.sky.Figure;
import org.planetfix.sky.LightModel;
import org.planetfix.sky.LineOfSight;
import org.planetfix.sky.Mesh;
import org.planetfix.sky.Planet;
import org.planetfix.sky.Spheroid;
import org.planetfix.stars.StarHints;
import org.planetfix.stars.Unsolved;

/**
 * A sensor that renders each picture, and gets its sighting as from a real one.
 *
 * @param stars null if a star tracker gives the attitude
 */
public record ImageModel(
        Detector detector,
        Reflectance reflectance,
        @Nullable StarExposure stars) implements SensorModel {

    /** In rad: how well the attitude is taken to be known before the stars are identified. */
    private static final double ROUGH_ATTITUDE = Math.toRadians(0.25);

    @Override
    public Look measure(Sensor sensor, Scene scene, Estimate belief, RandomGenerator random) {
        // A picture always holds apparent directions. In an astrometric scene, the attitude is one that fits the stars.
        Aberration missing =
                scene.light() == LightModel.ASTROMETRIC ? new Aberration(scene.velocity()) : Aberration.NONE;
        CameraAttitude real =
                new CameraAttitude(missing.trueAttitude(scene.attitude().rotation()));
        CameraAttitude known = sensor.tracker().read(scene.supposed(), random);
        Globe globe = globe(scene, real, missing, scene.growth() * (1 + sensor.diameterScaleError()));
        Renderer renderer = new Renderer(sensor.camera(), detector);
        Polyhedron shaped = shaped(scene, globe, real);
        Picture picture = shaped == null ? renderer.render(globe, random) : renderer.render(shaped, random);

        SightingFinder finder = SightingFinder.in(scene.sky()).withBodies(List.of());
        if (stars == null) {
            Shot shot = Shot.of(picture, scene.date())
                    .withAttitude(sensor.camera(), known, sensor.tracker().sigma(), scene.light());
            Survey survey = finder.find(shot.aimedAt(scene.body()), belief);
            return look(new RenderedFrame(
                    scene.date(), scene.body(), picture, null, tracking(scene, known, belief), survey));
        }
        double electrons = stars.electrons(
                scene.body().photometry().magnitude(scene.toSun().negate(), scene.toBody()));
        var points = stars.stars(sensor.camera(), real, new Aberration(scene.velocity()), scene.date());
        Picture starry = shaped == null
                ? renderer.render(globe, electrons, points, random)
                : renderer.render(shaped, electrons, points, random);
        StarHints hints =
                StarHints.NONE.withLens(sensor.camera()).withMirrored(false).withAttitude(known, ROUGH_ATTITUDE);
        Shot shot = Shot.of(starry, scene.date()).withHints(hints).withShortExposure(picture);
        Survey survey = finder.withStars(stars.catalogue().get()).find(shot.aimedAt(scene.body()), belief);
        return look(new RenderedFrame(scene.date(), scene.body(), picture, starry, null, survey));
    }

    private Globe globe(Scene scene, CameraAttitude attitude, Aberration aberration, double scale) {
        Spheroid shape = scene.body().shape();
        double range = shape.range(scene.view().apparentDiameter()) / aberration.scale(scene.toBody());
        return new Globe(
                new Spheroid(scale * shape.equatorialRadius(), scale * shape.polarRadius()),
                attitude.toCamera(aberration.apparent(scene.toBody())).scalarMultiply(range),
                attitude.toCamera(pole(scene)),
                attitude.toCamera(scene.toSun()),
                reflectance);
    }

    /** The body's true shape in the globe's place, if it has a figure. A larger body looks just like a nearer one. */
    private @Nullable Polyhedron shaped(Scene scene, Globe globe, CameraAttitude attitude) {
        Figure figure = scene.body().figure();
        Mesh surface = scene.surface();
        if (figure == null || surface == null) {
            return null;
        }
        double nearer = scene.body().shape().equatorialRadius() / globe.shape().equatorialRadius();
        return new Polyhedron(
                surface,
                globe.position().scalarMultiply(nearer),
                figure.axes(attitude.rotation(), scene.date(), scene.view().range()),
                globe.toSun(),
                reflectance);
    }

    private static Tracking tracking(Scene scene, CameraAttitude known, Estimate belief) {
        PVCoordinates camera =
                belief.orbit().getPVCoordinates(scene.date(), scene.sky().frame());
        double range = new LineOfSight(scene.sky(), scene.body(), scene.light())
                .from(
                        new TimeStampedPVCoordinates(scene.date(), camera),
                        scene.sky().frame())
                .range();
        return new Tracking(known, scene.light(), camera.getVelocity(), scene.toSun(), pole(scene), range);
    }

    /** A body that is no planet has no known pole, and is round. */
    private static Vector3D pole(Scene scene) {
        return Planet.named(scene.body().name())
                .map(planet -> scene.sky().pole(planet, scene.date()))
                .orElse(Vector3D.PLUS_K);
    }

    private static Look look(RenderedFrame frame) {
        Survey survey = frame.survey();
        if (survey.seen().isEmpty()) {
            return new Look(
                    survey.stars() instanceof Unsolved ? PictureStatus.NO_STARS : PictureStatus.UNMEASURED,
                    null,
                    frame);
        }
        return new Look(PictureStatus.SEEN, survey.sightings().get(0), frame);
    }
}
