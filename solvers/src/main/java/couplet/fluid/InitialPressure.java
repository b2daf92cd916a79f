package couplet.fluid;

import couplet.fem.CellKernel;
import couplet.fem.CellValues;
import couplet.fem.Integral;
import couplet.fem.NodalSpace;
import couplet.fem.Patch;
import couplet.fem.SmoothPieces;
import couplet.fem.Sparsity;
import couplet.fem.SurfaceLoad;
import couplet.fem.Tabulation;
import couplet.fem.VectorData;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import couplet.mesh.Facet;
import couplet.participant.Expression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The pressure at time zero that the boundaries imply, less its hydrostatic part. It is exact for
 * still water, and between rigid walls for any fluid that starts from rest: there it is harmonic,
 * with the values of the open boundaries.
 */
final class InitialPressure {
  private static final double TOLERANCE = 1e-10;

  private final FlowSpaces spaces;
  private final NodalSpace linear;
  private final double[] hydrostatic;
  private final Map<Facet, List<SurfaceLoad.Load>> loads = new HashMap<>();
  private final BitSet fixed = new BitSet();
  private final double[] values;

  private InitialPressure(FlowSpaces spaces, Hydrostatics hydrostatics) {
    this.spaces = spaces;
    linear =
        spaces.pressure() instanceof NodalSpace nodal
            ? nodal
            : NodalSpace.of(spaces.velocity().grid(), 1);
    hydrostatic = hydrostatics.interpolate(linear);
    values = new double[linear.size()];
  }

  /**
   * The pressure unknowns. A steady run gets them uniform, so that its first Newton step is Stokes
   * flow.
   */
  static double[] of(
      FlowSpaces spaces,
      Hydrostatics hydrostatics,
      FlowBoundaries boundaries,
      List<Chambers.Chamber> chambers,
      boolean steady) {
    InitialPressure pressure = new InitialPressure(spaces, hydrostatics);
    boundaries.loads().forEach(loaded -> pressure.load(loaded.facets(), loaded.load()));
    for (Outlet outlet : boundaries.outlets()) {
      outlet
          .windkessel()
          .ifPresent(
              own ->
                  pressure.load(
                      outlet.facets(),
                      new SurfaceLoad.Load(
                          VectorData.ZERO, Expression.constant(own.initialPressure()), false)));
    }
    for (Chambers.Chamber chamber : chambers) {
      pressure.fill(
          chamber,
          chamber.facets().stream()
              .filter(facet -> !boundaries.conditions().closes(facet))
              .toList(),
          hydrostatics,
          steady);
    }
    if (pressure.fixed.cardinality() < pressure.values.length) {
      pressure.relax();
    }
    return pressure.linear == spaces.pressure() ? pressure.values : pressure.projected();
  }

  private void load(List<Facet> facets, SurfaceLoad.Load load) {
    facets.forEach(facet -> loads.computeIfAbsent(facet, key -> new ArrayList<>()).add(load));
  }

  private void fill(
      Chambers.Chamber chamber, List<Facet> open, Hydrostatics hydrostatics, boolean steady) {
    DoubleSummaryStatistics whole = new DoubleSummaryStatistics();
    DoubleSummaryStatistics rest = new DoubleSummaryStatistics();
    for (Facet facet : open) {
      for (int vertex : linear.nodes(facet)) {
        double pressure = given(facet, vertex);
        values[vertex] = pressure - hydrostatic[vertex];
        fixed.set(vertex);
        whole.accept(pressure);
        rest.accept(values[vertex]);
      }
    }
    double scale = Math.max(Math.abs(whole.getMax()), Math.abs(rest.getMax()));
    boolean still = steady || open.isEmpty() || rest.getMax() - rest.getMin() <= TOLERANCE * scale;
    if (!still && !chamber.elastic()) {
      return;
    }
    double level =
        open.isEmpty()
            ? -PressureLevel.hydrostaticMean(spaces, chamber.cells(), hydrostatics)
            : rest.getMin();
    for (int cell : chamber.cells()) {
      for (int vertex : linear.dofs(cell)) {
        // A wall that yields keeps a difference of pressure from spreading at once.
        values[vertex] = still ? level : whole.getMin() - hydrostatic[vertex];
        fixed.set(vertex);
      }
    }
  }

  private double given(Facet facet, int vertex) {
    double[] position = Arrays.copyOf(linear.grid().point(vertex), 3);
    double pressure = 0;
    double[] traction = new double[3];
    for (SurfaceLoad.Load load : loads.getOrDefault(facet, List.of())) {
      pressure += load.pressure().at(position[0], position[1], position[2], 0);
      load.traction().add(1, position, 0, traction);
    }
    pressure -= Vectors.dot(SmoothPieces.normal(linear, facet), traction);
    // A load such as sin(t) / t need have no value at the very start.
    return Double.isFinite(pressure) ? pressure : 0;
  }

  /** Solves Laplace's equation for the vertices that are not fixed, by conjugate gradients. */
  private void relax() {
    SparseMatrix matrix = laplacian();
    double[] inverse = new double[values.length];
    Arrays.setAll(inverse, k -> fixed.get(k) ? 0 : 1 / matrix.get(k, k));
    double start = values[fixed.nextSetBit(0)];
    Arrays.setAll(values, k -> fixed.get(k) ? values[k] : start);
    double[] residual = Vectors.product(matrix, values);
    double[] direction = new double[values.length];
    double goal = 0;
    double last = 0;
    for (int iteration = 0; iteration < 2 * values.length; iteration++) {
      double[] scaled = Vectors.weighted(inverse, residual);
      double size = Vectors.dot(residual, scaled);
      goal = iteration == 0 ? TOLERANCE * TOLERANCE * size : goal;
      if (!(size > goal)) {
        return;
      }
      direction = Vectors.sum(scaled, iteration == 0 ? 0 : size / last, direction);
      double[] image = Vectors.product(matrix, direction);
      double length = -size / Vectors.dot(direction, image);
      Vectors.add(values, length, direction);
      Vectors.add(residual, length, image);
      last = size;
    }
  }

  private SparseMatrix laplacian() {
    Patch patch = Patch.ofCells(linear.grid(), 2);
    Tabulation[] tables = patch.tabulate(linear);
    int[][] dofs = linear.grid().cells();
    CellValues cell = new CellValues(linear.dimension());
    double[][] gradients = new double[CellValues.MAX_NODES][3];
    double[] position = new double[3];
    CellKernel kernel =
        (item, part, out, rows) -> {
          cell.enter(linear.grid().coordinates(), dofs[item]);
          for (int q = 0; q < tables[item].points(); q++) {
            cell.at(tables[item], tables[item], q);
            cell.position(position);
            double volume = Math.abs(cell.volume()) * (spaces.axisymmetric() ? position[1] : 1);
            for (int a = 0; a < rows; a++) {
              cell.basisGradient(a, gradients[a]);
            }
            for (int k = 0; k < out.length; k++) {
              out[k] += volume * Vectors.dot(gradients[k / rows], gradients[k % rows]);
            }
          }
        };
    SparseMatrix matrix = new Sparsity(values.length, values.length, dofs, dofs).zeros();
    new Integral(patch, dofs, () -> kernel, Workers.SERIAL)
        .addMatrix(CellKernel.Part.JACOBIAN, dofs, matrix);
    return matrix;
  }

  /** The least-squares fit of a discontinuous pressure to the vertices of each cell. */
  private double[] projected() {
    double[] unknowns = new double[spaces.pressure().size()];
    for (int cell = 0; cell < linear.grid().cellCount(); cell++) {
      int[] vertices = linear.dofs(cell);
      int[] dofs = spaces.pressure().dofs(cell);
      double[][] basis = new double[vertices.length][dofs.length];
      DMatrixRMaj excess = new DMatrixRMaj(vertices.length, 1);
      for (int a = 0; a < vertices.length; a++) {
        spaces.pressure().basis(cell).values(linear.grid().types()[cell].node(a), basis[a]);
        excess.set(a, values[vertices[a]] - values[vertices[0]]);
      }
      DMatrixRMaj fit = new DMatrixRMaj(dofs.length, 1);
      CommonOps_DDRM.solve(new DMatrixRMaj(basis), excess, fit);
      for (int k = 0; k < dofs.length; k++) {
        unknowns[dofs[k]] = fit.get(k) + (k == 0 ? values[vertices[0]] : 0);
      }
    }
    return unknowns;
  }
}
