package couplet.transport;

import couplet.fem.Integral;
import couplet.fem.Laplacians;
import couplet.fem.NodalSpace;
import couplet.fem.Patch;
import couplet.fem.ScalarValues;
import couplet.linalg.Workers;
import couplet.participant.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * The integrals over the cells that make up a scheme.
 *
 * @param rows the equations that each cell adds to
 * @param columns the temperatures that each cell reads
 */
record CellTerms(List<Integral> integrals, int[][] rows, int[][] columns) {
  /** The degree of a rule whose only point is the centre of a box. */
  private static final int CENTRE = 1;

  static CellTerms of(
      Grid mesh, NodalSpace space, Medium medium, Supplier<HeatStage> stages, Workers workers) {
    UpwindScheme scheme = medium.scheme();
    LineBasis line;
    switch (scheme) {
      case PETROV_GALERKIN, VARIABLE_UPWIND -> line = new LineBasis.Biased(medium.weight());
      case EXPONENTIAL -> line = new LineBasis.Exponential();
      case QUBG, QUPG, CUPG ->
          line = new LineBasis.Upstream(scheme.reach(), scheme == UpwindScheme.QUBG);
      default -> {
        return lagrange(mesh, space, medium, stages, workers);
      }
    }
    Stencil[] stencils = CellLines.stencils(space.grid(), scheme.reach());
    int[][] columns = Arrays.stream(stencils).map(Stencil::nodes).toArray(int[][]::new);
    int[][] rows =
        line.testsBeyond()
            ? columns
            : Arrays.stream(stencils).map(Stencil::corners).toArray(int[][]::new);
    ScalarValues.Tables tables = tables(mesh, space, scheme.reach() > 0 ? 5 : 3);
    ScalarValues.Tables centres = tables(mesh, space, CENTRE);
    Integral integral =
        new Integral(
            tables.patch(),
            rows,
            () -> new ProductKernel(medium, line, stencils, tables, centres, stages),
            workers);
    return new CellTerms(List.of(integral), rows, columns);
  }

  /** The schemes that keep the space's own basis. */
  private static CellTerms lagrange(
      Grid mesh, NodalSpace space, Medium medium, Supplier<HeatStage> stages, Workers workers) {
    int[][] dofs = space.grid().cells();
    ScalarValues.Tables tables = tables(mesh, space, 2 * space.grid().types()[0].degree() + 1);
    Laplacians.Tables curvatures = Laplacians.Tables.of(tables.patch(), mesh, space);
    List<Integral> integrals = new ArrayList<>();
    integrals.add(
        new Integral(
            tables.patch(),
            dofs,
            () -> new TransportKernel(medium, tables, curvatures, stages),
            workers));
    if (medium.scheme().movesPoints()) {
      ScalarValues.Tables starts =
          medium.scheme() == UpwindScheme.QUADRATURE_UPWIND ? tables(mesh, space, CENTRE) : tables;
      integrals.add(
          new Integral(
              starts.patch(), dofs, () -> new MovedPointKernel(medium, starts, stages), workers));
    }
    return new CellTerms(integrals, dofs, dofs);
  }

  private static ScalarValues.Tables tables(Grid mesh, NodalSpace space, int degree) {
    return ScalarValues.Tables.of(Patch.ofCells(space.grid(), degree), mesh, space);
  }
}
