/** Who sends what to whom, and the orders of solves that follow from it. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.coupling.exchange;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
