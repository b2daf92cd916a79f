/** Finite elements in two and three dimensions, without any physics. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.fem;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
