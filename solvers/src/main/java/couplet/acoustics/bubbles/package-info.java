/** Gas bubbles in a liquid, by the volume form of the Rayleigh-Plesset equation. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.acoustics.bubbles;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
