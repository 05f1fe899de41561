package org.planetfix.simulation.sensor;

import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.random.RandomGenerator;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.attitude.Obstacle;
import org.planetfix.attitude.PointingState;
import org.planetfix.attitude.TargetChoice;
import org.planetfix.camera.CameraAttitude;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Navigation;
import org.planetfix.measurements.Sighting;
import org.planetfix.sky.Body;
import org.planetfix.sky.EphemerisError;
import org.planetfix.sky.LightModel;
import org.planetfix.sky.LineOfSight;
import org.planetfix.sky.SolarSystem;
import org.planetfix.sky.View;

/** One run's camera, with the errors that it has drawn: the only part of the loop that sees the truth. */
public final class FlownSensor {

    private final Sensor sensor;
    private final SolarSystem sky;
    private final LightModel light;
    private final Function<AbsoluteDate, TimeStampedPVCoordinates> truth;
    private final RandomGenerator noise;
    private final DrawnErrors errors;
    private final TargetChoice limits;

    /**
     * Sets it up for one flight.
     *
     * @param navigation gives the sky and the light model
     * @param truth the spacecraft's true state at a true date
     * @param noise for what is new in each picture
     */
    public FlownSensor(
            Sensor sensor,
            Navigation navigation,
            Function<AbsoluteDate, TimeStampedPVCoordinates> truth,
            RandomGenerator noise,
            DrawnErrors errors) {
        this.sensor = sensor;
        this.sky = navigation.sky();
        this.light = navigation.light();
        this.truth = truth;
        this.noise = noise;
        this.errors = errors;
        limits = TargetChoice.nearest()
                .withSunExclusion(sensor.sunExclusion())
                .withFaintestMagnitude(sensor.faintest())
                .withoutHidden();
    }

    /** Takes a picture, later than the one before. The belief is what is known on board before it. */
    public Look look(PointingState pointing, Estimate belief) {
        AbsoluteDate date = pointing.getDate();
        Body body = pointing.target().orElse(null);
        if (body == null) {
            return Look.nothing(PictureStatus.NO_TARGET);
        }
        CameraAttitude supposed = CameraAttitude.alongBodyX(pointing.attitude().getRotation());
        Vector3D wanted = pointing.reference().getRotation().applyInverseTo(Vector3D.PLUS_I);
        if (pointing.attitude().getSpin().getNorm() > sensor.maxRate()) {
            return Look.nothing(PictureStatus.SLEWING);
        }

        TimeStampedPVCoordinates observer = truth.apply(errors.trueDate(date));
        Body real = errors.displaced(body, date, sky);
        View view = new LineOfSight(sky, real, light).from(observer, sky.frame());
        CameraAttitude attitude = errors.misaligned(supposed, date);
        double growth = errors.growth(body, date);
        Scene scene = new Scene(
                sky, date, body, view, growth, errors.surface(body), light, observer.getVelocity(), attitude, supposed);
        boolean inFrame = sensor.camera().sees(attitude.toCamera(view.toBody()))
                || LitLimb.in(sensor.camera(), scene).isSeen();
        if (!inFrame && !sensor.camera().sees(supposed.toCamera(wanted))) {
            return Look.nothing(PictureStatus.SLEWING);
        }
        // An obstacle comes first: the search that it sets off is no sign of a poor estimate.
        Optional<Obstacle> obstacle = limits.obstacle(sky, real, observer);
        if (obstacle.isPresent()) {
            return Look.nothing(status(obstacle.get()));
        }
        if (!inFrame) {
            return Look.nothing(PictureStatus.MISSED);
        }
        if (view.range() <= body.shape().equatorialRadius() * growth * (1 + sensor.diameterScaleError())) {
            return Look.nothing(PictureStatus.UNMEASURED);
        }
        return labelled(sensor.model().measure(sensor, scene, belief, noise), supposed);
    }

    /** A body where it really is, at a date that is no earlier than the last picture. */
    public Body real(Body body, AbsoluteDate date) {
        return errors.displaced(body, date, sky).withEphemerisError(EphemerisError.NONE);
    }

    private static PictureStatus status(Obstacle obstacle) {
        return switch (obstacle) {
            case INSIDE -> PictureStatus.UNMEASURED;
            case NEAR_SUN -> PictureStatus.NEAR_SUN;
            case NIGHT_SIDE -> PictureStatus.NIGHT_SIDE;
            case TOO_FAINT -> PictureStatus.TOO_FAINT;
            case HIDDEN -> PictureStatus.HIDDEN;
        };
    }

    /** Gives a sighting the light model and the roll, where its own model has not. */
    private Look labelled(Look look, CameraAttitude attitude) {
        Sighting sighting = look.sighting();
        if (sighting == null) {
            return look;
        }
        if (sighting.roll() == null) {
            Vector3D up = attitude.toInertial(Vector3D.MINUS_J);
            Vector3D east = new Vector3D(sighting.direction().azimuth() + Math.PI / 2, 0);
            Vector3D north = sighting.direction().unitVector().crossProduct(east);
            sighting = sighting.withRoll(Math.atan2(up.dotProduct(east), up.dotProduct(north)));
        }
        return new Look(
                look.status(), sighting.light() == null ? sighting.withLight(light) : sighting, look.exposure());
    }
}
