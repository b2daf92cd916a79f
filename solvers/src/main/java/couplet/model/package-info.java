/** Small model problems, on which coupling strategies are tried. Internal. */
@NullMarked
package couplet.model;

import org.jspecify.annotations.NullMarked;
