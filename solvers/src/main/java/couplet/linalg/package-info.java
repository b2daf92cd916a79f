/**
 * Vectors, sparse matrices and threads. Internal, but for {@link couplet.linalg.SparseMatrix} and
 * {@link couplet.linalg.Workers}, which the participant contract uses.
 */
@API(status = INTERNAL)
@NullMarked
package couplet.linalg;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
