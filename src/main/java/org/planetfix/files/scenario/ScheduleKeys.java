package org.planetfix.files.scenario;

import static org.planetfix.files.scenario.Quantity.TIME;

import java.util.Locale;
import org.orekit.time.AbsoluteDate;
import org.planetfix.simulation.Schedule;

/** Reads {@code duration} and the {@code schedule} section. */
final class ScheduleKeys {

    private static final int MOST_PICTURES = 1_000_000;

    private ScheduleKeys() {}

    static Schedule schedule(Settings settings, AbsoluteDate start) {
        double duration = settings.get("duration").between(TIME, "1 s", "50 yr");
        double interval = settings.get("schedule.interval").between(TIME, "0.01 s", "50 yr");
        Schedule schedule = Schedule.continuous(start, duration, interval);
        if (settings.has("schedule.every") || settings.has("schedule.session")) {
            double every = settings.get("schedule.every").between(TIME, "0.01 s", "50 yr");
            double session = settings.get("schedule.session").positive(TIME);
            settings.latest("schedule.every", "schedule.session")
                    .require(session <= every, "makes a session longer than schedule.every");
            schedule = new Schedule(start, duration, every, session, interval);
        }
        settings.latest("duration", "schedule.interval", "schedule.every", "schedule.session")
                .require(
                        schedule.size() <= MOST_PICTURES,
                        String.format(
                                Locale.ROOT,
                                "makes %,.0f pictures, and the limit is %,d; shorten duration or lengthen schedule.interval",
                                schedule.size(),
                                MOST_PICTURES));
        return schedule;
    }
}
