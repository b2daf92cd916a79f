/** Finds the participant types, accelerators and mappings on the class path. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.plugin;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
