/** Scenarios, read from YAML. Serves the command line; not part of the API. */
@NullMarked
package org.planetfix.files.scenario;

import org.jspecify.annotations.NullMarked;
