/** Newton's method for one participant or for all of them. Internal. */
@NullMarked
package couplet.nonlinear;

import org.jspecify.annotations.NullMarked;
