package org.planetfix.files.scenario;

import static org.planetfix.files.text.Quantity.ANGLE;
import static org.planetfix.files.text.Quantity.FRACTION;
import static org.planetfix.files.text.Quantity.LENGTH;
import static org.planetfix.files.text.Quantity.NUMBER;
import static org.planetfix.files.text.Quantity.RATE;
import static org.planetfix.files.text.Quantity.TIME;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planetfix.camera.Camera;
import org.planetfix.camera.Detector;
import org.planetfix.camera.Reflectance;
import org.planetfix.files.stars.StarFile;
import org.planetfix.simulation.Schedule;
import org.planetfix.simulation.sensor.ImageModel;
import org.planetfix.simulation.sensor.LastingErrors;
import org.planetfix.simulation.sensor.NoiseModel;
import org.planetfix.simulation.sensor.Sensor;
import org.planetfix.simulation.sensor.StarExposure;
import org.planetfix.simulation.sensor.StarTracker;
import org.planetfix.sky.LightModel;

/** Reads the {@code camera} and {@code sensor} sections, and the errors that {@code truth} gives the camera. */
final class SensorKeys {

    private static final String PIXELS = "px|pix|pixels?";
    private static final int LONGEST_SIDE = 8192;

    /** So many, in all the frames of one run, take some hours to render. */
    private static final double MOST_RENDERED_PIXELS = 1e11;

    private final Settings settings;
    private final Camera camera;

    SensorKeys(Settings settings) {
        this.settings = settings;
        double pixelAngle = settings.get("camera.pixel_pitch").between(LENGTH, "0.1 um", "1 mm")
                / settings.get("camera.focal_length").between(LENGTH, "1 mm", "200 m");
        camera = Camera.pinhole(side("camera.width"), side("camera.height"), pixelAngle);
    }

    private int side(String key) {
        Setting side = settings.get(key);
        return side.without(PIXELS).orElse(side).whole(16, LONGEST_SIDE);
    }

    /** An angle, which may be given in pixels. */
    private double angle(String key) {
        Setting setting = settings.get(key);
        double angle = setting.without(PIXELS)
                .map(pixels -> pixels.notNegative(NUMBER) / camera.focalLength())
                .orElseGet(() -> {
                    setting.require(!setting.text().matches("[\\d.,]*[1-9][\\d.,]*"), "needs a unit: px, or arcsec");
                    return setting.notNegative(ANGLE);
                });
        setting.require(angle < 1, "is too large");
        return angle;
    }

    Sensor sensor(Schedule schedule) {
        List<Double> bias = settings.get("sensor.direction_bias").items(2).stream()
                .map(item -> item.between(ANGLE, "-1 deg", "1 deg"))
                .toList();
        StarTracker tracker = new StarTracker(angle("sensor.star_tracker_sigma"), bias.get(0), bias.get(1));
        NoiseModel noise = noise();
        settings.latest("sensor.centre_sigma", "sensor.star_tracker_sigma")
                .require(tracker.sigma() + noise.centreSigma() > 0, "leaves the direction with no noise at all");
        ImageModel images = images();
        Setting model = settings.get("sensor.model");
        boolean rendered = model.oneOf(List.of("noise", "images")).equals("images");
        model.require(
                !rendered || schedule.size() * camera.width() * camera.height() <= MOST_RENDERED_PIXELS,
                "would render more than the limit of 1e11 pixels; take fewer or smaller pictures");
        Setting attitude = settings.get("sensor.attitude");
        attitude.require(
                attitude.is("tracker") || rendered, "needs pictures with stars in them; set sensor.model to images");
        Setting faintest = settings.get("camera.faintest_magnitude");
        return new Sensor(
                camera,
                tracker,
                rendered ? images : noise,
                noise,
                settings.get("sensor.diameter_scale_error").between(FRACTION, "-50 %", "50 %"),
                settings.get("pointing.sun_exclusion").between(ANGLE, "0 deg", "180 deg"),
                TargetKeys.magnitude(faintest.isSet() ? faintest : settings.get("pointing.faintest_magnitude")),
                settings.get("sensor.max_rate").positive(RATE),
                lastingErrors(settings));
    }

    static LastingErrors lastingErrors(Settings settings) {
        Setting size = settings.get("truth.size_sigma");
        return new LastingErrors(
                settings.get("truth.misalignment_sigma").between(ANGLE, "0", "1 deg"),
                settings.get("truth.session_sigma").between(ANGLE, "0", "1 deg"),
                settings.get("truth.session_gap").positive(TIME),
                settings.get("truth.clock_sigma").between(TIME, "0", "1 h"),
                size.is("auto") ? null : size.notNegative(LENGTH));
    }

    private NoiseModel noise() {
        double diameterSigma = angle("sensor.diameter_sigma");
        settings.get("sensor.diameter_sigma").require(diameterSigma > 0, "must be more than zero");
        return new NoiseModel(
                angle("sensor.centre_sigma"),
                diameterSigma,
                angle("sensor.smallest_disc"),
                settings.get("sensor.ideal").isOn(),
                settings.get("truth.centre_of_light").isOn());
    }

    private ImageModel images() {
        Detector detector = new Detector(
                blur(),
                settings.get("sensor.images.peak_electrons").between(NUMBER, "1", "1e9"),
                settings.get("sensor.images.read_noise_electrons").between(NUMBER, "0", "1e9"),
                settings.get("sensor.images.full_well_electrons").between(NUMBER, "1", "1e9"),
                settings.get("sensor.images.bits").whole(1, 16),
                settings.get("sensor.images.hot_pixels").between(FRACTION, "0 %", "10 %"));
        return new ImageModel(
                detector, settings.get("sensor.images.reflectance").oneOf(Reflectance.class), stars());
    }

    private @Nullable StarExposure stars() {
        double electrons = settings.get("sensor.images.star_electrons").between(NUMBER, "1", "1e9");
        if (settings.get("sensor.attitude").oneOf(List.of("tracker", "stars")).equals("tracker")) {
            return null;
        }
        settings.latest("sensor.attitude", "light")
                .require(
                        settings.get("light").oneOf(LightModel.class) != LightModel.GEOMETRIC,
                        "cannot be: an attitude from the stars needs astrometric or apparent light");
        return new StarExposure(StarFile::bundled, electrons);
    }

    private double blur() {
        String key = "sensor.images.blur";
        double pixels = angle(key) * camera.focalLength();
        settings.get(key).require(pixels <= 20, "must be at most 20 px");
        return pixels;
    }
}
