/** Algebraic multigrid, and preconditioners for flow that are built from it. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.multigrid;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
