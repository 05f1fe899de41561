/** Keeping the camera on a planet: a rigid body with reaction wheels, a PD law, and the choice of target. */
@NullMarked
package org.planetfix.attitude;

import org.jspecify.annotations.NullMarked;
