/**
 * Carries values between the grids of two ports. {@link couplet.mapping.Mapping} and {@link
 * couplet.mapping.Mappings} are public API; the rest is internal.
 */
@NullMarked
package couplet.mapping;

import org.jspecify.annotations.NullMarked;
