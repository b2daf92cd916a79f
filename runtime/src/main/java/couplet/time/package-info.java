/** Time arithmetic and the choice of steps. This package is internal. */
@NullMarked
package couplet.time;

import org.jspecify.annotations.NullMarked;
