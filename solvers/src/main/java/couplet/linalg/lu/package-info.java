/** The multifrontal LU behind {@link couplet.linalg.lu.SparseLu}. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.linalg.lu;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
