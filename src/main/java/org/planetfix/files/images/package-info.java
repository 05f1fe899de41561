/** Pictures on disk: their formats, the table that lists them, and fits drawn on them. */
@NullMarked
package org.planetfix.files.images;

import org.jspecify.annotations.NullMarked;
