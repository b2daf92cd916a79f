/** Fields in VTK's file formats, for ParaView. Internal. */
@API(status = INTERNAL)
@NullMarked
package couplet.mesh.vtk;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
