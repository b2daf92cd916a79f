/** Sound, shocks and bubbles, on grids of their own. It is internal. */
@NullMarked
package couplet.acoustics;

import org.jspecify.annotations.NullMarked;
