package org.planetfix.sky;

import org.orekit.utils.PVCoordinatesProvider;

/**
 * Something to look at. {@link SolarSystem#body} gives the planets; construct one for an asteroid or a moon.
 *
 * @param name as reports should show it
 * @param trajectory of the body's centre; it is also asked for dates one light time before a sighting
 * @param shape the body's radii
 */
public record Body(String name, PVCoordinatesProvider trajectory, Spheroid shape) {

    @Override
    public String toString() {
        return name;
    }
}
