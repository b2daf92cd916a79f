/**
 * The accelerators of partitioned coupling, whose other parts are in the subpackages. Internal, but
 * for {@link couplet.coupling.Accelerator}, {@link couplet.coupling.AcceleratorType} and {@link
 * couplet.coupling.Iterate}.
 */
@API(status = INTERNAL)
@NullMarked
package couplet.coupling;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
