/** Statistics of a value over time. This package is internal. */
@NullMarked
package couplet.history;

import org.jspecify.annotations.NullMarked;
