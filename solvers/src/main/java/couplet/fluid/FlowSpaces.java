package couplet.fluid;

import couplet.fem.DiscontinuousLinearSpace;
import couplet.fem.Domain;
import couplet.fem.FlowElement;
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
 * @param axisymmetric whether y is a radius, and integrals are over the full revolution
 * @param stabilisation the terms that the spaces need, or that the scenario asks for
 * @param subscaleStarts where each cell's subscales start, by point and axis, and where the last
 *     end
 */
record FlowSpaces(
    NodalSpace velocity,
    Space pressure,
    int[][] velocityDofs,
    int[][] dofs,
    boolean axisymmetric,
    Stabilisation stabilisation,
    int[] subscaleStarts) {
  /** Exact for the mass and viscous terms on affine cells, and for convection on simplices. */
  static final int QUADRATURE_DEGREE = 5;

  static FlowSpaces of(Settings settings, Domain domain) {
    Grid grid = domain.grid();
    int degree = FlowElement.degree(settings);
    NodalSpace velocity = NodalSpace.of(grid, degree);
    boolean discontinuous = settings.get(FlowElement.KEY).equals("q2-p1");
    if (discontinuous && Arrays.stream(grid.types()).anyMatch(type -> !type.shape().box())) {
      throw settings.error(
          FlowElement.KEY,
          "element q2-p1 is stable only on quadrilaterals and hexahedra, and this mesh has triangles, tetrahedra, wedges or pyramids. Use taylor-hood.");
    }
    Space pressure =
        discontinuous
            ? new DiscontinuousLinearSpace(velocity)
            : degree == 1 ? velocity : NodalSpace.of(grid, 1);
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
    boolean axisymmetric = domain.axisymmetric();
    Stabilisation stabilisation = Stabilisation.read(settings);
    int[] starts = new int[dofs.length + 1];
    if (stabilisation != Stabilisation.NONE) {
      Tabulation[] tables = cellPatch(grid, degree, axisymmetric).tabulate(velocity);
      for (int cell = 0; cell < dofs.length; cell++) {
        starts[cell + 1] = starts[cell] + tables[cell].points() * grid.dimension();
      }
    }
    return new FlowSpaces(
        velocity, pressure, velocityDofs, dofs, axisymmetric, stabilisation, starts);
  }

  /** Linear elements take the fewest points that are exact for their mass. */
  private static Patch cellPatch(Grid grid, int degree, boolean axisymmetric) {
    return Patch.ofCells(grid, degree == 2 ? QUADRATURE_DEGREE : axisymmetric ? 3 : 2);
  }

  /** The degree of the velocity. */
  int degree() {
    return stabilisation == Stabilisation.FULL ? 1 : 2;
  }

  /** The number of values that the subscales have; none without stabilisation. */
  int subscaleSize() {
    return subscaleStarts[dofs.length];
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
    return tables(cellPatch(velocity.grid(), degree(), axisymmetric));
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
