package org.planetfix.files.scenario;

import static org.planetfix.files.text.Quantity.TIME;

import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.planetfix.simulation.Schedule;
import org.planetfix.simulation.Schedule.Phase;

/** Reads {@code duration} and the {@code schedule} section, with its phases. */
final class ScheduleKeys {

    private static final int MOST_PICTURES = 1_000_000;
    private static final int MOST_PHASES = 100;
    private static final String PHASES = "schedule.phases";

    private final Settings settings;
    private final TrajectoryKeys trajectories;
    private final double duration;

    /** The section of each phase that begins within the run, by its time since the start in s. */
    private final NavigableMap<Double, String> sections = new TreeMap<>();

    ScheduleKeys(Settings settings, TrajectoryKeys trajectories, Consumer<String> warn) {
        this.settings = settings;
        this.trajectories = trajectories;
        this.duration = settings.get("duration").between(TIME, "1 s", "50 yr");
        for (String section : settings.sections(PHASES)) {
            double after = trajectories.date(section).durationFrom(trajectories.start());
            Setting when = settings.latest(section + ".time", section + ".after");
            when.require(sections.size() < MOST_PHASES, "begins a phase beyond the limit of " + MOST_PHASES);
            if (after > duration) {
                warn.accept(when.warning("has no effect, since the run ends before it"));
            } else {
                when.require(sections.put(after, section) == null, "is when another phase begins too");
            }
        }
    }

    /** What holds in a phase: the last value that it or an earlier phase gives a key, or else the scenario's own. */
    Setting inForce(double after, String key) {
        String name = key.substring(key.lastIndexOf('.'));
        return sections.headMap(after, true).descendingMap().values().stream()
                .map(section -> settings.get(section + name))
                .filter(Setting::isSet)
                .findFirst()
                .orElseGet(() -> settings.get(key));
    }

    Schedule schedule() {
        List<Phase> phases = Stream.concat(Stream.of(0.0), sections.keySet().stream())
                .distinct()
                .map(this::phase)
                .toList();
        Schedule schedule = new Schedule(trajectories.start(), duration, phases);
        Stream<String> keys =
                Stream.concat(Stream.of("duration"), settings.within("schedule").map(Setting::key));
        settings.latest(keys.filter(key -> !key.matches(".*(target|candidates)"))
                        .toArray(String[]::new))
                .require(
                        schedule.size() <= MOST_PICTURES,
                        String.format(
                                Locale.ROOT,
                                "makes %,.0f pictures, and the limit is %,d; shorten duration or lengthen schedule.interval",
                                schedule.size(),
                                MOST_PICTURES));
        return schedule;
    }

    private Phase phase(double after) {
        double interval = inForce(after, "schedule.interval").between(TIME, "0.01 s", "50 yr");
        Setting every = inForce(after, "schedule.every");
        Setting session = inForce(after, "schedule.session");
        if (every.is("none") || !(every.isSet() || session.isSet())) {
            return Phase.continuous(after, interval);
        }
        Phase phase = new Phase(after, every.between(TIME, "0.01 s", "50 yr"), session.positive(TIME), interval);
        settings.latest(every.key(), session.key())
                .require(phase.session() <= phase.every(), "makes a session longer than " + every.key());
        return phase;
    }
}
