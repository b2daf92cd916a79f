/** Time integrators, their error estimates and what they remember between steps. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.integrator;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
