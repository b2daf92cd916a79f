/** Incompressible flow on a moving mesh. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.fluid;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
