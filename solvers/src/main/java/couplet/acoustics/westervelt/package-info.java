/** Sound of finite amplitude, by the Westervelt equation. It is internal. */
@NullMarked
package couplet.acoustics.westervelt;

import org.jspecify.annotations.NullMarked;
