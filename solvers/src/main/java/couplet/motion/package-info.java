/** Extends the displacement of walls into a fluid's mesh. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.motion;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
