/**
 * Sparse matrices, their factorisation, and threads. Only {@code SparseMatrix} and {@code Workers}
 * are public API.
 */
@NullMarked
package couplet.linalg;

import org.jspecify.annotations.NullMarked;
