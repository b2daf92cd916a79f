/** Incompressible flow on a moving mesh. Internal. */
@NullMarked
package couplet.fluid;

import org.jspecify.annotations.NullMarked;
