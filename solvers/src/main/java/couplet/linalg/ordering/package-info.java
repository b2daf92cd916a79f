/** Orders of elimination that keep the factors of a sparse matrix small. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.linalg.ordering;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
