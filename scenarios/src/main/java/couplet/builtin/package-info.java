/** The built-in scenarios, which are this package's resources. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.builtin;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
