/**
 * The actors: thin shells that pass protobuf messages between plain classes. This package is
 * internal.
 */
@NullMarked
package couplet.actor;

import org.jspecify.annotations.NullMarked;
