/** Benchmarks, each a program of its own. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.bench;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
