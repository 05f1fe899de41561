/** A planet's direction and apparent diameter as Orekit measurements. */
@NullMarked
package org.planetfix.measurements;

import org.jspecify.annotations.NullMarked;
