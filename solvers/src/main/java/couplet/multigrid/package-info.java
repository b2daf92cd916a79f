/** Algebraic multigrid, and preconditioners for flow that are built from it. Internal. */
@NullMarked
package couplet.multigrid;

import org.jspecify.annotations.NullMarked;
