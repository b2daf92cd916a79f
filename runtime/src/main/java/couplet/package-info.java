/** The entry point that runs a scenario. */
@API(status = STABLE)
@NullMarked
package couplet;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
