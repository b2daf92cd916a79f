/** Benchmarks, each a program of its own. Internal. */
@NullMarked
package couplet.bench;

import org.jspecify.annotations.NullMarked;
