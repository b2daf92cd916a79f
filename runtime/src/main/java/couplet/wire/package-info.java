/** Turns plain values into protobuf messages and back. Internal. */
@NullMarked
package couplet.wire;

import org.jspecify.annotations.NullMarked;
