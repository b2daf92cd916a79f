/** Tries a scenario out without solving it. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.check;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
