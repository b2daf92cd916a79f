/** Gas dynamics in a duct, by Taylor-Galerkin with flux-corrected transport. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.acoustics.euler;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
