/** Time arithmetic and the choice of steps. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.time;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
