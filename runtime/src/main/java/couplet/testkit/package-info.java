/**
 * Tests participants and coupling strategies in isolation. It needs no test framework: a check that
 * fails throws an {@link AssertionError}.
 */
@API(status = STABLE)
@NullMarked
package couplet.testkit;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
