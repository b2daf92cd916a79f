/** Newton's method on all participants at once. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.monolithic;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
