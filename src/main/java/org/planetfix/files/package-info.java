/** Users' files, read and written. Serves the command line; not part of the API. */
@NullMarked
package org.planetfix.files;

import org.jspecify.annotations.NullMarked;
