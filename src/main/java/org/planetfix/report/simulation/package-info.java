/** What {@code simulate} writes beyond the results of {@code navigate}. Not part of the API. */
@NullMarked
package org.planetfix.report.simulation;

import org.jspecify.annotations.NullMarked;
