/** Writes the files that a run leaves behind. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.results;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
