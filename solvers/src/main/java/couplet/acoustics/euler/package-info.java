/** Gas dynamics in a duct, by Taylor-Galerkin with flux-corrected transport. It is internal. */
@NullMarked
package couplet.acoustics.euler;

import org.jspecify.annotations.NullMarked;
