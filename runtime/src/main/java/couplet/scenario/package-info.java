/** Reads and checks scenario files. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.scenario;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
