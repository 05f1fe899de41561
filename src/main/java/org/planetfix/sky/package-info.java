/** Bodies and their shapes, the heliocentric ICRF frame, and the line of sight to a body. */
@NullMarked
package org.planetfix.sky;

import org.jspecify.annotations.NullMarked;
