/**
 * Internal: writes {@code report.html}. The classes here reduce results to JSON of bounded size,
 * and the scripts among this package's resources draw it.
 */
@NullMarked
package couplet.report;

import org.jspecify.annotations.NullMarked;
