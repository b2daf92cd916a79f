/** Thin elastic walls in the plane. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.beam;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
