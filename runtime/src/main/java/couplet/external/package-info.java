/** Participants that run as programs of their own. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.external;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
