package org.planetfix.simulation.sensor;

import org.jspecify.annotations.Nullable;
import org.planetfix.measurements.Sighting;

/**
 * One scheduled picture.
 *
 * @param sighting null unless the planet was seen
 * @param exposure null unless a picture was rendered
 */
public record Look(
        PictureStatus status,
        @Nullable Sighting sighting,
        @Nullable RenderedFrame exposure) {

    static Look nothing(PictureStatus why) {
        return new Look(why, null, null);
    }
}
