/**
 * The reference values of a scenario, and how a run compares with them. {@link
 * couplet.reference.Comparison} is public API; the rest is internal.
 */
@NullMarked
package couplet.reference;

import org.jspecify.annotations.NullMarked;
