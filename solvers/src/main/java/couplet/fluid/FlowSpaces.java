package couplet.fluid;

import couplet.fem.DiscontinuousLinearSpace;
import couplet.fem.NodalSpace;
import couplet.fem.Patch;
import couplet.fem.Space;
import couplet.fem.Tabulation;
import couplet.mesh.Facet;
import couplet.participant.Grid;
import couplet.participant.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The velocity and pressure spaces. The unknowns are the velocity, node by node, and then the
 * pressure.
 *
 * @param velocity also carries the geometry of the moving mesh
 * @param pressure continuous or not
 * @param velocityDofs each cell's velocity unknowns
 * @param dofs each cell's velocity unknowns, then its pressure unknowns
 */
record FlowSpaces(NodalSpace velocity, Space pressure, int[][] velocityDofs, int[][] dofs) {
  /** Exact for the mass and viscous terms on affine cells, and for convection on simplices. */
  static final int QUADRATURE_DEGREE = 5;

  static FlowSpaces of(Settings settings, Grid grid) {
    NodalSpace velocity = NodalSpace.of(grid, 2);
    boolean discontinuous = settings.get(FluidKeys.ELEMENT).equals("q2-p1");
    if (discontinuous && Arrays.stream(grid.types()).anyMatch(type -> type.shape().simplex())) {
      throw settings.error(
          FluidKeys.ELEMENT,
          "element q2-p1 is stable only on quadrilaterals and hexahedra, and this mesh has triangles or tetrahedra. Use taylor-hood.");
    }
    Space pressure =
        discontinuous ? new DiscontinuousLinearSpace(velocity) : NodalSpace.of(grid, 1);
    int[][] velocityDofs = velocity.vectorDofs();
    int offset = velocity.size() * grid.dimension();
    int[][] dofs = new int[velocityDofs.length][];
    Arrays.setAll(
        dofs,
        cell ->
            IntStream.concat(
                    Arrays.stream(velocityDofs[cell]),
                    Arrays.stream(pressure.dofs(cell)).map(dof -> offset + dof))
                .toArray());
    return new FlowSpaces(velocity, pressure, velocityDofs, dofs);
  }

  int dimension() {
    return velocity.dimension();
  }

  /** The number of velocity unknowns, and so the first pressure unknown. */
  int velocitySize() {
    return velocity.size() * dimension();
  }

  int size() {
    return velocitySize() + pressure.size();
  }

  /** The bases on all cells. */
  Tables cells() {
    return tables(Patch.ofCells(velocity.grid(), QUADRATURE_DEGREE));
  }

  /** The bases on some facets. */
  Tables facets(List<Facet> facets) {
    return tables(Patch.ofFacets(velocity.grid(), facets, QUADRATURE_DEGREE));
  }

  private Tables tables(Patch patch) {
    return new Tables(patch, patch.tabulate(velocity), patch.tabulate(pressure));
  }

  /** The pressure where a cell's pressure basis has these values. */
  double pressureAt(int cell, double[] basis, double[] unknowns) {
    int[] own = dofs[cell];
    int first = own.length - basis.length;
    double sum = 0;
    for (int k = 0; k < basis.length; k++) {
      sum += basis[k] * unknowns[own[first + k]];
    }
    return sum;
  }

  record Tables(Patch patch, Tabulation[] velocity, Tabulation[] pressure) {}
}
