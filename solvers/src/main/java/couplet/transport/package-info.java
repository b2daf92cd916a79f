/** Heat conduction, and convection-diffusion of a scalar. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.transport;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
