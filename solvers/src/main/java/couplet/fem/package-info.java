/** Finite elements in two and three dimensions, without any physics. Internal. */
@NullMarked
package couplet.fem;

import org.jspecify.annotations.NullMarked;
