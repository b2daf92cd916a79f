/** Tries a scenario out without solving it. Internal. */
@NullMarked
package couplet.check;

import org.jspecify.annotations.NullMarked;
