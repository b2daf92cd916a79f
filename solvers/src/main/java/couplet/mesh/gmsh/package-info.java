/** The syntax of Gmsh's MSH files. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.mesh.gmsh;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
