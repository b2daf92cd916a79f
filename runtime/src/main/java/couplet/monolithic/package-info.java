/** Newton's method on all participants at once. Internal. */
@NullMarked
package couplet.monolithic;

import org.jspecify.annotations.NullMarked;
