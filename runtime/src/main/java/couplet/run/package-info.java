/** What a run tells its caller, while it goes and when it has ended. */
@API(status = STABLE)
@NullMarked
package couplet.run;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
