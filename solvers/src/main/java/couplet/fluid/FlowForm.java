package couplet.fluid;

import couplet.fem.CellKernel;
import couplet.fem.Integral;
import couplet.fem.Laplacians;
import couplet.fem.Sparsity;
import couplet.linalg.SparseMatrix;
import couplet.participant.Setup;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The fluid's weak residual before any velocity is prescribed, and its derivatives. On a wall it is
 * the reaction.
 */
final class FlowForm {
  private final FlowSpaces spaces;
  private final CellReynolds reynolds;
  private final Integral interior;
  private final List<Backflow> backflows;
  private final FacetSum boundary;
  private final boolean steady;
  private final Sparsity pattern;
  private @Nullable Sparsity shapePattern;
  private FlowStage stage;

  FlowForm(
      FlowSpaces spaces, Fluid fluid, FlowBoundaries boundaries, BoundaryTerms terms, Setup setup) {
    steady = setup.steady();
    this.spaces = spaces;
    stage = FlowStage.frozen(0, new double[0], new double[0]);
    pattern = new Sparsity(spaces.size(), spaces.size(), spaces.dofs(), spaces.dofs());
    reynolds = new CellReynolds(spaces, fluid);
    FlowSpaces.Tables cells = spaces.cells();
    Optional<Laplacians.Tables> second =
        spaces.stabilisation() != Stabilisation.NONE && spaces.degree() == 2
            ? Optional.of(
                Laplacians.Tables.of(cells.patch(), spaces.velocity().grid(), spaces.velocity()))
            : Optional.empty();
    interior =
        new Integral(
            cells.patch(), spaces.dofs(), () -> kernel(cells, second, fluid), setup.workers());
    backflows =
        boundaries.openings().stream()
            .map(opening -> new Backflow(opening, spaces, fluid.density(), reynolds))
            .toList();
    boundary = terms.ofEquations(backflows);
  }

  private CellKernel kernel(
      FlowSpaces.Tables cells, Optional<Laplacians.Tables> second, Fluid fluid) {
    CellKernel plain = new PlainFlowKernel(spaces, cells, fluid, () -> stage);
    CellKernel general = new GeneralFlowKernel(spaces, cells, second, fluid, reynolds, () -> stage);
    return spaces.axisymmetric()
        ? general
        : switch (spaces.stabilisation()) {
          case NONE -> plain;
          case AUTOMATIC -> new SwitchedFlowKernel(reynolds, plain, general, () -> stage);
          case STREAMLINE, FULL -> general;
        };
  }

  private void enter(FlowStage at) {
    stage = at;
    if (spaces.stabilisation() == Stabilisation.AUTOMATIC) {
      reynolds.screen(at);
    }
  }

  /** Tells from a flow which open boundaries are inlets, until the next call. */
  void orient(Supplier<FlowStage> flow) {
    if (!backflows.isEmpty()) {
      FlowStage now = flow.get();
      backflows.forEach(backflow -> backflow.orient(now, steady));
    }
  }

  /**
   * Writes the cells' share of the residual. Its entries on the boundary are the force on the fluid
   * there, but for that of the hydrostatic pressure.
   */
  void interior(FlowStage at, double[] residual) {
    enter(at);
    Arrays.fill(at.subscales(), 0);
    Arrays.fill(residual, 0);
    interior.addResidual(residual);
  }

  /** Adds the rest of the residual. */
  void addBoundaryTerms(FlowStage at, double[] residual) {
    boundary.addResidual(at, residual);
  }

  /** The derivative with respect to velocity and pressure. */
  SparseMatrix jacobian(FlowStage at) {
    enter(at);
    SparseMatrix matrix = pattern.zeros();
    interior.addMatrix(CellKernel.Part.JACOBIAN, spaces.dofs(), matrix);
    boundary.addMatrix(at, CellKernel.Part.JACOBIAN, matrix);
    return matrix;
  }

  /** The derivative with respect to the mesh's displacement at the stage. */
  SparseMatrix shapeDerivative(FlowStage at) {
    enter(at);
    if (shapePattern == null) {
      shapePattern =
          new Sparsity(spaces.size(), spaces.velocitySize(), spaces.dofs(), spaces.velocityDofs());
    }
    SparseMatrix matrix = shapePattern.zeros();
    interior.addMatrix(CellKernel.Part.SENSITIVITY, spaces.velocityDofs(), matrix);
    boundary.addMatrix(at, CellKernel.Part.SENSITIVITY, matrix);
    return matrix;
  }
}
