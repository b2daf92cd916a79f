package couplet.fluid;

import couplet.fem.CellKernel;
import couplet.fem.Integral;
import couplet.fem.Laplacians;
import couplet.fem.Patch;
import couplet.fem.Sparsity;
import couplet.fem.SurfaceLoad;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fluid's weak residual before any velocity is prescribed, and its derivatives. On a wall it is
 * the reaction.
 */
final class FlowForm {
  private final FlowSpaces spaces;
  private final Integral interior;

  /** The boundary terms that depend on the velocity, and those that do not. */
  private final List<Integral> outlets = new ArrayList<>();

  private final List<Integral> loads = new ArrayList<>();
  private final Sparsity pattern;
  private @Nullable Sparsity shapePattern;
  private FlowStage stage;

  FlowForm(FlowSpaces spaces, Fluid fluid, FlowBoundaries boundaries, Workers workers) {
    this.spaces = spaces;
    stage = FlowStage.frozen(0, new double[0], new double[0]);
    pattern = new Sparsity(spaces.size(), spaces.size(), spaces.dofs(), spaces.dofs());
    FlowSpaces.Tables cells = spaces.cells();
    Optional<Laplacians.Tables> second =
        spaces.stabilisation() == Stabilisation.STREAMLINE
            ? Optional.of(
                Laplacians.Tables.of(cells.patch(), spaces.velocity().grid(), spaces.velocity()))
            : Optional.empty();
    interior =
        new Integral(
            cells.patch(),
            spaces.dofs(),
            () ->
                spaces.stabilisation() == Stabilisation.NONE && !spaces.axisymmetric()
                    ? new PlainFlowKernel(spaces, cells, fluid, () -> stage)
                    : new GeneralFlowKernel(spaces, cells, second, fluid, () -> stage),
            workers);
    FlowSpaces.Tables open = spaces.facets(boundaries.doNothing());
    outlets.add(
        new Integral(
            open.patch(),
            spaces.dofs(),
            () ->
                new FacetStressKernel(
                    spaces,
                    open,
                    fluid.viscosity(),
                    FacetStressKernel.Traction.TRANSPOSED_GRADIENT,
                    () -> stage),
            Workers.SERIAL));
    for (FlowBoundaries.Backflow backflow : boundaries.backflows()) {
      FlowSpaces.Tables facets = spaces.facets(backflow.facets());
      double strength = backflow.share() * fluid.density();
      outlets.add(
          new Integral(
              facets.patch(),
              spaces.dofs(),
              () -> new BackflowKernel(spaces, facets, strength, () -> stage),
              Workers.SERIAL));
    }
    for (FlowBoundaries.Loaded loaded : boundaries.loads()) {
      Patch patch = spaces.facets(loaded.facets()).patch();
      loads.add(
          new Integral(
              patch,
              spaces.dofs(),
              () ->
                  new SurfaceLoad(
                      patch,
                      spaces.velocity(),
                      loaded.load(),
                      () -> new SurfaceLoad.Placement(stage.coordinates(), stage.time()),
                      spaces.axisymmetric()),
              Workers.SERIAL));
    }
  }

  /**
   * Writes the cells' share of the residual. Its entries on the boundary are the whole force on the
   * fluid there.
   */
  void interior(FlowStage at, double[] residual) {
    stage = at;
    Arrays.fill(residual, 0);
    interior.addResidual(residual);
  }

  /** Adds the rest of the residual. */
  void addBoundaryTerms(FlowStage at, double[] residual) {
    stage = at;
    outlets.forEach(term -> term.addResidual(residual));
    loads.forEach(load -> load.addResidual(residual));
  }

  /** The derivative with respect to velocity and pressure. */
  SparseMatrix jacobian(FlowStage at) {
    stage = at;
    SparseMatrix matrix = pattern.zeros();
    interior.addMatrix(CellKernel.Part.JACOBIAN, spaces.dofs(), matrix);
    outlets.forEach(term -> term.addMatrix(CellKernel.Part.JACOBIAN, spaces.dofs(), matrix));
    return matrix;
  }

  /** The derivative with respect to the mesh's displacement at the stage. */
  SparseMatrix shapeDerivative(FlowStage at) {
    stage = at;
    if (shapePattern == null) {
      shapePattern =
          new Sparsity(spaces.size(), spaces.velocitySize(), spaces.dofs(), spaces.velocityDofs());
    }
    SparseMatrix matrix = shapePattern.zeros();
    Stream.of(List.of(interior), outlets, loads)
        .flatMap(List::stream)
        .forEach(
            term -> term.addMatrix(CellKernel.Part.SENSITIVITY, spaces.velocityDofs(), matrix));
    return matrix;
  }
}
