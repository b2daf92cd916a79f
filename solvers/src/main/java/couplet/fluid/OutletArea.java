package couplet.fluid;

import couplet.fem.CellKernel;
import couplet.fem.Integral;
import couplet.fem.Sparsity;
import couplet.fem.Tabulation;
import couplet.fem.Trace;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import couplet.mesh.Facet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The vector b of the integrals of N n over an outlet. The flow through it is b . u, and a uniform
 * pressure P on it adds P b to the weak residual.
 */
final class OutletArea {
  private final FlowSpaces spaces;
  private final FlowSpaces.Tables tables;
  private final FacetPoint point;
  private final Integral integral;
  private final Sparsity pattern;
  private final int[] dofs;
  private final double[] values;
  private final double[] change = new double[3];
  private double[] coordinates = new double[0];

  OutletArea(FlowSpaces spaces, List<Facet> facets) {
    this.spaces = spaces;
    int dimension = spaces.dimension();
    tables = spaces.facets(facets);
    point = new FacetPoint(spaces);
    integral =
        new Integral(tables.patch(), spaces.velocityDofs(), () -> this::integrate, Workers.SERIAL);
    int[][] cells =
        facets.stream().map(facet -> spaces.velocityDofs()[facet.cell()]).toArray(int[][]::new);
    pattern = new Sparsity(spaces.size(), spaces.velocitySize(), cells, cells);
    dofs =
        Arrays.stream(Trace.of(spaces.velocity(), facets).nodes())
            .flatMap(node -> IntStream.range(node * dimension, (node + 1) * dimension))
            .toArray();
    values = new double[spaces.velocitySize()];
  }

  /** Where b is not zero. */
  int[] dofs() {
    return dofs;
  }

  /** The vector b with the nodes at these coordinates. The next call reuses the array. */
  double[] at(double[] nodes) {
    coordinates = nodes;
    Arrays.fill(values, 0);
    integral.addResidual(values);
    return values;
  }

  /** The derivative of b with respect to the coordinates, with a row for each weak equation. */
  SparseMatrix derivative(double[] nodes) {
    coordinates = nodes;
    SparseMatrix matrix = pattern.zeros();
    integral.addMatrix(CellKernel.Part.SENSITIVITY, spaces.velocityDofs(), matrix);
    return matrix;
  }

  private void integrate(int item, CellKernel.Part part, double[] out, int rows) {
    int[] nodes = spaces.velocity().dofs(tables.patch().cell(item));
    Tabulation table = tables.velocity()[item];
    int dimension = spaces.dimension();
    point.cell().enter(coordinates, nodes);
    for (int q = 0; q < table.points(); q++) {
      point.at(table, q);
      if (part == CellKernel.Part.RESIDUAL) {
        point.cell().spread(point.area(), out, 0);
        continue;
      }
      for (int column = 0; column < nodes.length * dimension; column++) {
        point.areaChange(column / dimension, column % dimension, change);
        point.cell().spread(change, out, column * rows);
      }
    }
  }
}
