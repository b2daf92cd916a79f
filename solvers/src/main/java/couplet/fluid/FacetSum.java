package couplet.fluid;

import couplet.fem.CellKernel;
import couplet.fem.Integral;
import couplet.fem.Sparsity;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import couplet.mesh.Facet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A sum of integrals over boundary facets, as rows of the weak residual, with its derivatives. */
final class FacetSum {
  private final FlowSpaces spaces;
  private final List<Integral> integrals = new ArrayList<>();
  private final SortedSet<Integer> cells = new TreeSet<>();
  private final Map<CellKernel.Part, Sparsity> patterns = new TreeMap<>();
  private FlowStage stage = FlowStage.frozen(0, new double[0], new double[0]);

  /** An integrand. */
  interface Term {
    CellKernel on(FlowSpaces.Tables facets, Supplier<FlowStage> stages);
  }

  /** The factor of a term's momentum along an axis, on a facet. */
  interface Weight {
    double of(Facet facet, int axis);
  }

  FacetSum(FlowSpaces spaces) {
    this.spaces = spaces;
  }

  /** Adds a term. All are added before the first is evaluated. */
  FacetSum add(List<Facet> facets, Term term, Weight weight) {
    if (!facets.isEmpty()) {
      FlowSpaces.Tables tables = spaces.facets(facets);
      double[][] weights =
          facets.stream()
              .map(
                  facet ->
                      IntStream.range(0, spaces.dimension())
                          .mapToDouble(axis -> weight.of(facet, axis))
                          .toArray())
              .toArray(double[][]::new);
      integrals.add(
          new Integral(
              tables.patch(),
              spaces.dofs(),
              () -> new Weighted(term.on(tables, () -> stage), tables, weights),
              Workers.SERIAL));
      facets.forEach(facet -> cells.add(facet.cell()));
    }
    return this;
  }

  boolean isEmpty() {
    return integrals.isEmpty();
  }

  void addResidual(FlowStage at, double[] target) {
    stage = at;
    integrals.forEach(integral -> integral.addResidual(target));
  }

  /** The sum alone, in a new array. */
  double[] residual(FlowStage at) {
    double[] residual = new double[spaces.size()];
    addResidual(at, residual);
    return residual;
  }

  /** Adds a derivative to a matrix whose pattern holds that of the cells. */
  void addMatrix(FlowStage at, CellKernel.Part part, SparseMatrix target) {
    stage = at;
    integrals.forEach(integral -> integral.addMatrix(part, columns(part), target));
  }

  /** A derivative alone. */
  SparseMatrix matrix(FlowStage at, CellKernel.Part part) {
    SparseMatrix matrix = patterns.computeIfAbsent(part, this::pattern).zeros();
    addMatrix(at, part, matrix);
    return matrix;
  }

  private Sparsity pattern(CellKernel.Part part) {
    return new Sparsity(
        spaces.size(),
        part == CellKernel.Part.JACOBIAN ? spaces.size() : spaces.velocitySize(),
        cells.stream().map(cell -> spaces.dofs()[cell]).toArray(int[][]::new),
        cells.stream().map(cell -> columns(part)[cell]).toArray(int[][]::new));
  }

  private int[][] columns(CellKernel.Part part) {
    return part == CellKernel.Part.JACOBIAN ? spaces.dofs() : spaces.velocityDofs();
  }

  private record Weighted(CellKernel kernel, FlowSpaces.Tables tables, double[][] weights)
      implements CellKernel {
    @Override
    public void integrate(int item, Part part, double[] out, int rows) {
      kernel.integrate(item, part, out, rows);
      int dimension = weights[item].length;
      int momentum = tables.velocity()[item].size() * dimension;
      for (int axis = 0; axis < dimension; axis++) {
        double weight = weights[item][axis];
        for (int column = 0; weight != 1 && column < out.length; column += rows) {
          for (int row = axis; row < momentum; row += dimension) {
            out[column + row] *= weight;
          }
        }
      }
    }
  }
}
