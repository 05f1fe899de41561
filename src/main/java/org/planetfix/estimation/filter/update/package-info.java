/**
 * The Kalman update, and all that touches the inside of Orekit's estimator. Start at {@link
 * org.planetfix.estimation.filter.update.Estimator}. Internal: not part of the API.
 */
@NullMarked
package org.planetfix.estimation.filter.update;

import org.jspecify.annotations.NullMarked;
