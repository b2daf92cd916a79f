/** Statistics of a value over time. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.history;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
