/** Small model problems, on which coupling strategies are tried. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
