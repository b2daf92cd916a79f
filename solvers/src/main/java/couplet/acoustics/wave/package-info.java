/** The linear wave equation and sine-Gordon's, by explicit differences. It is internal. */
@NullMarked
package couplet.acoustics.wave;

import org.jspecify.annotations.NullMarked;
