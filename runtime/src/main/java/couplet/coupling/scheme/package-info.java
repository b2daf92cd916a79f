/** The {@code coupling} block, and the state machines that solve a step by sweeps. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.coupling.scheme;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
