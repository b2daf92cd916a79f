/** The named arrays in which the runtime saves its state. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.state;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
