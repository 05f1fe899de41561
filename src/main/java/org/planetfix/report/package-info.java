/** What a run leaves for people and their scripts: the result files, the summary and the HTML report. */
@NullMarked
package org.planetfix.report;

import org.jspecify.annotations.NullMarked;
