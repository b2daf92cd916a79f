/** Extends the displacement of walls into a fluid's mesh. Internal. */
@NullMarked
package couplet.motion;

import org.jspecify.annotations.NullMarked;
