/** GMRES, for vectors in one array or spread over several processes. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.linalg.krylov;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
