/** The data of all ports, on their way from sender to receiver. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.coupling.switchboard;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
