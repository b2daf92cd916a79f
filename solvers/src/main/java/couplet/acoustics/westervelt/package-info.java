/** Sound of finite amplitude, by the Westervelt equation. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.acoustics.westervelt;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
