/** Internal: runs a scenario with several coupling strategies, and ranks them. */
@NullMarked
package couplet.compare;

import org.jspecify.annotations.NullMarked;
