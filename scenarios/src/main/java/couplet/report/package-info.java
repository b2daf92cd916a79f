/**
 * Writes {@code report.html}. The classes here reduce results to JSON of bounded size, and the
 * scripts among this package's resources draw it. Internal.
 */
@API(status = INTERNAL)
@NullMarked
package couplet.report;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
