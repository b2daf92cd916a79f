/** The entry point that runs a scenario. This package is public API. */
@NullMarked
package couplet;

import org.jspecify.annotations.NullMarked;
