package org.planetfix.measurements;

import org.orekit.propagation.SpacecraftState;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.TimeStampedPVCoordinates;

/** Where the camera is at a measurement's date. */
final class Observer {

    private Observer() {}

    /** Like Orekit's own measurements, ours accept a state that is a little off their date. */
    static TimeStampedPVCoordinates at(AbsoluteDate date, SpacecraftState state) {
        TimeStampedPVCoordinates coordinates = state.getPVCoordinates();
        double offset = date.durationFrom(state.getDate());
        return offset == 0 ? coordinates : coordinates.shiftedBy(offset);
    }
}
