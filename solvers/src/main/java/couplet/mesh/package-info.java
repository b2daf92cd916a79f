/**
 * Meshes with named parts, from a Gmsh file or generated from blocks, and their refinement.
 * Internal.
 */
@API(status = INTERNAL)
@NullMarked
package couplet.mesh;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
