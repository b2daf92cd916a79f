/** Runs a scenario with several coupling strategies, and ranks them. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.compare;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
