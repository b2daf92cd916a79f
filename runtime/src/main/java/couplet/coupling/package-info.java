/**
 * Partitioned coupling as plain classes. {@link couplet.coupling.Accelerator}, {@link
 * couplet.coupling.AcceleratorType}, {@link couplet.coupling.Accelerators} and {@link
 * couplet.coupling.Iterate} are public API; the rest is internal.
 */
@NullMarked
package couplet.coupling;

import org.jspecify.annotations.NullMarked;
