/** Reads and checks scenario files. This package is internal. */
@NullMarked
package couplet.scenario;

import org.jspecify.annotations.NullMarked;
