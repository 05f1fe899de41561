package org.planetfix.estimation;

import org.orekit.time.AbsoluteDate;

/**
 * A change of velocity that the sightings show and nobody announced: a burn, or a force that the dynamics leave out.
 *
 * @param after the date of the last sighting that is surely before it
 * @param before the date of the first sighting that is surely after it
 * @param deltaV its rough size, in m/s; a part that the sightings cannot see is left out
 */
public record OrbitChange(AbsoluteDate after, AbsoluteDate before, double deltaV) {}
