/** Elastic solids at large deformation. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.solid;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
