/** Sound, shocks and bubbles, on grids of their own. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.acoustics;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
