/** Heat conduction, and convection-diffusion of a scalar. Internal. */
@NullMarked
package couplet.transport;

import org.jspecify.annotations.NullMarked;
