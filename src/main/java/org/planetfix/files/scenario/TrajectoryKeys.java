package org.planetfix.files.scenario;

import static org.planetfix.files.text.Quantity.ACCELERATION;
import static org.planetfix.files.text.Quantity.AREA_TO_MASS;
import static org.planetfix.files.text.Quantity.LENGTH;
import static org.planetfix.files.text.Quantity.NOISE_DENSITY;
import static org.planetfix.files.text.Quantity.SPEED;
import static org.planetfix.files.text.Quantity.TIME;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.estimation.Burn;
import org.planetfix.estimation.Dynamics;
import org.planetfix.estimation.Navigation;
import org.planetfix.files.Trajectory;
import org.planetfix.files.text.Times;
import org.planetfix.files.trajectory.TrajectoryFile;
import org.planetfix.simulation.Schedule;
import org.planetfix.simulation.truth.Dispersion;
import org.planetfix.simulation.truth.PropagatedTruth;
import org.planetfix.simulation.truth.SmallForces;
import org.planetfix.simulation.truth.Truth;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/** Reads {@code start} and the {@code truth} and {@code planets} sections. */
final class TrajectoryKeys {

    /** Each takes ten arcs of the truth, which are all kept. */
    private static final int MOST_CORRELATION_TIMES = 2000;

    private static final int HIGHEST_DEGREE = 100;

    /** In m. A path that ends nearer than this to a file's is the same for a design study. */
    private static final double NOTABLE_PARTING = 100e3;

    private final Settings settings;
    private final Times times;
    private final AbsoluteDate start;
    private final SolarSystem sky;

    TrajectoryKeys(Settings settings, SolarSystem ephemeris, Consumer<String> warnings) {
        this.settings = settings;
        times = Times.of(ephemeris);
        start = settings.get("start").parse(times::parse);
        SolarSystem moved = SkyKeys.addTo(ephemeris, settings, warnings);
        for (String section : settings.sections("planets")) {
            Planet planet = Planet.named(section.substring("planets.".length())).orElseThrow();
            moved = moved.with(planet, new StateKeys(settings, ephemeris, start).planet(section));
        }
        sky = moved;
    }

    AbsoluteDate start() {
        return start;
    }

    SolarSystem sky() {
        return sky;
    }

    List<Burn> announcedBurns() {

        return settings.sections("truth.burns").stream()
                .filter(section -> settings.get(section + ".announced").isOn())
                .map(this::burn)
                .toList();
    }

    /** Whether the truth is a file's own path. A dispersed or guided one takes only its start from the file. */
    static boolean followsFile(Settings settings) {
        return settings.has("truth.file")
                && Stream.of("truth.position_sigma", "truth.velocity_sigma", "guidance")
                        .noneMatch(settings::has);
    }

    /** The date of an item of a list, from its {@code time} or its {@code after}. */
    AbsoluteDate date(String section) {
        Setting time = settings.get(section + ".time");
        Setting after = settings.get(section + ".after");
        settings.latest(time.key(), after.key())
                .require(!time.isSet() || !after.isSet(), "is one too many: give either a 'time' or an 'after'");
        if (!time.isSet() && !after.isSet()) {
            throw time.error("is missing; give either a 'time' or an 'after'");
        }
        AbsoluteDate date =
                after.isSet() ? start.shiftedBy(after.between(TIME, "0 s", "50 yr")) : time.parse(times::parse);
        time.require(!date.isBefore(start), "is before the start");
        return date;
    }

    /** A date that may be given as the time since the start, which is what a number with a unit is taken for. */
    AbsoluteDate dateOrSpan(Setting when) {
        boolean span = when.text()
                .matches(
                        "(?i)0|([-+]?[\\d.,]+(e[-+]?\\d+)? ?(s(ec(ond)?s?)?|m(in(ute)?s?)?|h((ou)?rs?)?|d(ays?)?|y(ea)?rs?) ?)++");
        AbsoluteDate date = span ? start.shiftedBy(when.between(TIME, "0 s", "50 yr")) : when.parse(times::parse);
        when.require(!date.isBefore(start), "is before the start");
        return date;
    }

    private Burn burn(String section) {
        AbsoluteDate date = date(section);
        Setting deltaV = settings.get(section + ".delta_v");
        deltaV.require(deltaV.vector(SPEED).getNorm() <= 1e5, "must be under 100 km/s");
        Setting duration = settings.get(section + ".duration");
        double seconds = duration.between(TIME, "0 s", "50 yr");
        duration.require(seconds == 0 || seconds >= 1, "must be 0, for an impulse, or at least 1 s");
        return new Burn(
                date.shiftedBy(seconds / 2),
                deltaV.vector(SPEED),
                settings.get(section + ".sigma").between(SPEED, "0", "1 km/s"),
                seconds);
    }

    /** A filter's settings, told the size of all that the true trajectory draws. A file's draws nothing. */
    Navigation toldTo(Navigation navigation) {
        Navigation told = navigation.withBurns(burns());
        return followsFile(settings) ? told.withProcessNoise(0) : smallForces().toldTo(told);
    }

    private List<Burn> burns() {
        return settings.sections("truth.burns").stream().map(this::burn).toList();
    }

    Truth truth(Schedule schedule, Consumer<String> warnings) {
        // A date beyond the ephemeris is refused now, and not after a long flight toward it.
        for (AbsoluteDate date : List.of(start, schedule.end())) {
            sky.body(Planet.PLUTO).trajectory().getPosition(date, sky.frame());
        }
        Dynamics dynamics = settings.get("truth.dynamics").oneOf(Dynamics.class);
        SmallForces forces = smallForces();
        settings.latest("duration", "truth.acceleration_time")
                .require(
                        forces.accelerationSigma() == 0
                                || schedule.duration() <= MOST_CORRELATION_TIMES * forces.accelerationTime(),
                        "makes the run over " + MOST_CORRELATION_TIMES + " correlation times long;"
                                + " so quick an acceleration is truth.process_noise");
        if (followsFile(settings)) {
            for (String section : settings.sections("truth.burns")) {
                Setting announced = settings.get(section + ".announced");
                announced.require(announced.isOn(), "cannot go with truth.file, which has its own burns");
            }
            Trajectory trajectory = fromFile(schedule.end(), warnings);
            return (from, to, random, offsets) -> trajectory;
        }
        List<Burn> burns = burns();
        boolean pushed = forces.areaToMass() > 0
                || forces.accelerationSigma() > 0
                || burns.stream().anyMatch(burn -> burn.duration() > 0);
        settings.get("truth.dynamics")
                .require(
                        dynamics == Dynamics.N_BODY || !pushed,
                        "cannot fly light pressure, an acceleration or a burn with a duration; make it n-body");
        Dispersion dispersion = new Dispersion(
                settings.get("truth.position_sigma").between(LENGTH, "0", "0.01 au"),
                settings.get("truth.velocity_sigma").between(SPEED, "0", "1 km/s"));
        int degree = settings.get("truth.field_degree").whole(0, HIGHEST_DEGREE);
        if (!settings.has("truth.file")) {
            StateKeys given = new StateKeys(settings, sky, start);
            return new PropagatedTruth(sky, given.centre(), given.truth(), dynamics, degree, burns, forces, dispersion);
        }
        Trajectory file = fromFile(start, warnings);
        TimeStampedPVCoordinates first = file.getPVCoordinates(start, sky.frame());
        Truth truth = new PropagatedTruth(sky, sky.sun(), first, dynamics, degree, burns, forces, dispersion);
        warnOfParting(truth, file, schedule.end(), warnings);
        return truth;
    }

    /** A file may hold burns and forces that the scenario lacks, and these are lost when only its start is taken. */
    private void warnOfParting(Truth truth, Trajectory file, AbsoluteDate end, Consumer<String> warnings) {
        if (file.covers(end)) {
            double apart = truth.nominal(start, end)
                    .getPosition(end, sky.frame())
                    .distance(file.getPosition(end, sky.frame()));
            if (apart > NOTABLE_PARTING) {
                warnings.accept(settings.get("truth.file")
                        .warning(String.format(
                                Locale.ROOT,
                                "gives only the start of a dispersed or guided run. Flown from there, the path ends %,.0f km from the file's; truth.burns and truth.area_to_mass can add what the file holds",
                                apart / 1e3)));
            }
        }
    }

    private SmallForces smallForces() {
        return new SmallForces(
                settings.get("truth.process_noise").between(NOISE_DENSITY, "0", "1000 m2/s3"),
                settings.get("truth.area_to_mass").between(AREA_TO_MASS, "0", "100 m2/kg"),
                settings.get("truth.acceleration_sigma").between(ACCELERATION, "0", "0.01 m/s2"),
                settings.get("truth.acceleration_time").between(TIME, "1 h", "100 yr"));
    }

    private Trajectory fromFile(AbsoluteDate end, Consumer<String> warnings) {
        Setting file = settings.get("truth.file");
        Path path = file.path();
        Trajectory trajectory =
                file.blamedFor(() -> TrajectoryFile.read(path, sky, warnings).trajectory());
        if (!trajectory.covers(start) || !trajectory.covers(end)) {
            throw file.error("covers " + times.format(trajectory.start()) + " to " + times.format(trajectory.stop())
                    + " UTC, but the run is from " + times.format(start) + " to " + times.format(end)
                    + "; change start or duration");
        }
        return trajectory;
    }
}
