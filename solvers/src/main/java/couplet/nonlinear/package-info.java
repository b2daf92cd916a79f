/** Newton's method for one participant or for all of them. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.nonlinear;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
