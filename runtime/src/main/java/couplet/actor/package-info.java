/** The actors: thin shells that pass protobuf messages between plain classes. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.actor;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
