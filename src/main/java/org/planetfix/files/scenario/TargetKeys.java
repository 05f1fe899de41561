package org.planetfix.files.scenario;

import static org.planetfix.files.text.Quantity.NUMBER;
import static org.planetfix.files.text.Quantity.TIME;

import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.orekit.time.AbsoluteDate;
import org.planetfix.attitude.TargetChoice;
import org.planetfix.files.InputException;
import org.planetfix.files.Remedy;
import org.planetfix.files.text.BodyNames;
import org.planetfix.files.text.Keyword;
import org.planetfix.simulation.Schedule;
import org.planetfix.simulation.Targets;
import org.planetfix.simulation.sensor.Sensor;
import org.planetfix.sky.Body;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/** Reads the keys of the {@code pointing} section that choose the target. */
record TargetKeys(Settings settings, SolarSystem sky) {

    static final List<String> RULES = List.of("nearest", "largest", "informative");

    /** Hardly any asteroid is ever brighter. */
    private static final double BRIGHTEST_ASTEROIDS = 7;

    /** The targets of each phase, by its first date. */
    NavigableMap<AbsoluteDate, Targets> targets(
            ScheduleKeys phases, Schedule schedule, Sensor sensor, Consumer<String> warn) {
        NavigableMap<AbsoluteDate, Targets> targets = new TreeMap<>();
        Set<String> warnings = new LinkedHashSet<>();
        schedule.phases()
                .forEach(phase -> targets.put(schedule.startOf(phase), targets(phases, phase, sensor, warnings::add)));
        warnings.forEach(warn);
        return targets;
    }

    private Targets targets(ScheduleKeys phases, Schedule.Phase phase, Sensor sensor, Consumer<String> warn) {
        Setting target = phases.inForce(phase.after(), "pointing.target");
        String rule = RULES.stream().filter(target::is).findFirst().orElse("");
        List<Setting> listed =
                phases.inForce(phase.after(), "pointing.candidates").items();
        List<Body> all = listed.stream().flatMap(this::bodies).distinct().toList();
        List<Body> candidates = rule.isEmpty() ? List.of(body(target, RULES)) : all;
        Setting limit = settings.get("pointing.faintest_magnitude");
        double faintest = magnitude(limit);
        if (!rule.isEmpty()
                && faintest < BRIGHTEST_ASTEROIDS
                && listed.stream().anyMatch(name -> name.is("asteroids"))) {
            warn.accept(limit.warning(
                    "leaves out nearly all the asteroids of pointing.candidates; they need about 10 to 14"));
        }
        UnaryOperator<TargetChoice> limits = choice -> choice.withSunExclusion(sensor.sunExclusion())
                .withFaintestMagnitude(faintest)
                .withoutHidden();
        double dwell = settings.get("pointing.dwell").notNegative(TIME);

        // A target is judged by all the sightings that one dwell on it would give.
        double averaging = Math.sqrt(Math.max(1, dwell / phase.interval()));
        double direction =
                Math.hypot(sensor.noise().centreSigma(), sensor.tracker().sigma()) / averaging;
        double diameter = settings.get("filter.diameter").isOn()
                ? sensor.noise().diameterSigma() / averaging
                : Double.POSITIVE_INFINITY;
        return new Targets(
                (estimate, yields) -> limits.apply(
                                switch (rule) {
                                    case "informative" ->
                                        TargetChoice.informative(estimate.covariance(), direction, diameter)
                                                .withWeights(yields);
                                    case "largest" -> TargetChoice.largest();
                                    default -> TargetChoice.nearest();
                                })
                        .withDwell(dwell),
                candidates,
                limits.apply(TargetChoice.nearest()),
                faintest);
    }

    private Stream<Body> bodies(Setting name) {
        if (name.is("planets")) {
            return EnumSet.complementOf(EnumSet.of(Planet.MOON, Planet.PLUTO)).stream()
                    .map(sky::body);
        }
        if (name.is("asteroids")) {
            List<Body> asteroids = name.blamedFor(sky.beacons()::asteroids);
            name.require(!asteroids.isEmpty(), "finds none in the data; " + Remedy.ORBITS);
            return asteroids.stream();
        }
        return Stream.of(body(name, List.of("planets", "asteroids")));
    }

    /** The body of this name, which might also have been one of some words. */
    private Body body(Setting name, List<String> words) {
        List<String> usual = Stream.concat(words.stream(), Keyword.all(Planet.class).stream())
                .toList();
        return name.parse(text -> BodyNames.body(text, sky))
                .orElseThrow(() ->
                        name.error(BodyNames.unknown(name.text()) + ". The key also takes " + String.join(", ", words)
                                + "; the nearest is " + InputException.quote(Keyword.nearest(name.text(), usual))));
    }

    static double magnitude(Setting faintest) {
        return faintest.is("none")
                ? Double.POSITIVE_INFINITY
                : faintest.without("mag").orElse(faintest).value(NUMBER);
    }
}
