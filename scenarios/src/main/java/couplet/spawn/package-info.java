/** Starts the nodes of a run as processes on this machine. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.spawn;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
