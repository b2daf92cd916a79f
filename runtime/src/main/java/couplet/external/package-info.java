/** Participants that run as programs of their own. Internal. */
@NullMarked
package couplet.external;

import org.jspecify.annotations.NullMarked;
