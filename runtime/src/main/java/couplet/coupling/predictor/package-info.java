/** A step's first guess. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.coupling.predictor;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
