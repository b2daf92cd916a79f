/** Gas bubbles in a liquid, by the volume form of the Rayleigh-Plesset equation. It is internal. */
@NullMarked
package couplet.acoustics.bubbles;

import org.jspecify.annotations.NullMarked;
