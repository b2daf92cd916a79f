/** The contract between a solver and the runtime. */
@API(status = STABLE)
@NullMarked
package couplet.participant;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
