/**
 * A self-contained HTML page, its plots and its wording.
 * Start at {@link org.planetfix.report.page.Report}. Internal: not part of the API.
 */
@NullMarked
package org.planetfix.report.page;

import org.jspecify.annotations.NullMarked;
