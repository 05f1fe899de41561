/** The closed loop of camera, filter and controller, simulated. Serves the command line; not part of the API. */
@NullMarked
package org.planetfix.simulation;

import org.jspecify.annotations.NullMarked;
