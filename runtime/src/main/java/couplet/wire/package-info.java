/** Turns plain values into protobuf messages and back. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.wire;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
