/** The contract between a solver and the runtime. This package is public API. */
@NullMarked
package couplet.participant;

import org.jspecify.annotations.NullMarked;
