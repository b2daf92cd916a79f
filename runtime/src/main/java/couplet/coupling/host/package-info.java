/**
 * What stands around one participant: its inputs in time, the checks of its outputs, and its
 * substeps. Internal.
 */
@API(status = INTERNAL)
@NullMarked
package couplet.coupling.host;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
