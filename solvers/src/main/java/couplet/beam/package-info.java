/** Thin elastic walls in the plane. Internal. */
@NullMarked
package couplet.beam;

import org.jspecify.annotations.NullMarked;
