/** The reference values of a scenario, and how a run compares with them. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.reference;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
