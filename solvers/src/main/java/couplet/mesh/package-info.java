/** Meshes: reading, generating, refining and writing them. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.mesh;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
