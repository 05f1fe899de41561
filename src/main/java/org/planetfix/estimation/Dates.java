package org.planetfix.estimation;

import org.orekit.time.AbsoluteDate;
import org.planetfix.sky.SolarSystem;

/** Dates in messages. */
final class Dates {

    private Dates() {}

    static String utc(AbsoluteDate date, SolarSystem sky) {
        return date.toStringWithoutUtcOffset(sky.context().getTimeScales().getUTC(), 0)
                        .replace('T', ' ') + " UTC";
    }
}
