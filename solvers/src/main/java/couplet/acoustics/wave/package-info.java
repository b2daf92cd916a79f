/** The linear wave equation and sine-Gordon's, by explicit differences. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.acoustics.wave;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
