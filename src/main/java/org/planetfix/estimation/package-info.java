/** From sightings to an orbit, with Orekit's Kalman estimator. */
@NullMarked
package org.planetfix.estimation;

import org.jspecify.annotations.NullMarked;
