/** The command line. Its commands and options are stable; its classes are not part of the API. */
@NullMarked
package org.planetfix.cli;

import org.jspecify.annotations.NullMarked;
