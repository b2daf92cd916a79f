/** Elastic solids at large deformation. Internal. */
@NullMarked
package couplet.solid;

import org.jspecify.annotations.NullMarked;
