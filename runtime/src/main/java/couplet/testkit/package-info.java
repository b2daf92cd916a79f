/**
 * Public API: tests participants and coupling strategies in isolation. It needs no test framework:
 * a check that fails throws an {@link AssertionError}.
 */
@NullMarked
package couplet.testkit;

import org.jspecify.annotations.NullMarked;
