package couplet.transport;

import couplet.fem.CellKernel;
import couplet.fem.Integral;
import couplet.fem.NodalSpace;
import couplet.fem.Patch;
import couplet.fem.ScalarValues;
import couplet.fem.Sparsity;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import couplet.participant.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The weak residual before any temperature is held or any input's heat added, and its slopes. */
final class HeatForm {
  private final NodalSpace space;
  private final int[][] dofs;
  private final Sparsity pattern;
  private final CellTerms interior;
  private final List<Integral> surfaces = new ArrayList<>();
  private @Nullable Sparsity velocityPattern;
  private HeatStage stage = new HeatStage(0, new double[0], new double[0], 0, new double[0]);

  /**
   * The heat flows at a stage.
   *
   * @param intake the weak residual: the heat that each node needs from outside
   * @param losses what leaves by the condition of each of {@link HeatBoundaries#surfaces}
   */
  record Balance(double[] intake, double[] losses) {}

  HeatForm(Grid mesh, NodalSpace space, Medium medium, HeatBoundaries boundaries, Workers workers) {
    this.space = space;
    dofs = space.grid().cells();
    interior = CellTerms.of(mesh, space, medium, () -> stage, workers);
    pattern = new Sparsity(space.size(), space.size(), interior.rows(), interior.columns());
    int degree = 2 * space.grid().types()[0].degree() + 1;
    for (HeatBoundaries.Exposed exposed : boundaries.surfaces()) {
      Patch facets = Patch.ofFacets(space.grid(), exposed.facets(), degree);
      ScalarValues.Tables own = ScalarValues.Tables.of(facets, mesh, space);
      surfaces.add(
          new Integral(
              facets,
              dofs,
              () -> new SurfaceKernel(exposed.surface(), own, () -> stage),
              Workers.SERIAL));
    }
  }

  Balance balance(HeatStage at) {
    stage = at;
    double[] intake = new double[space.size()];
    interior.integrals().forEach(term -> term.addResidual(intake));
    double[] losses = new double[surfaces.size()];
    for (int k = 0; k < losses.length; k++) {
      double[] own = new double[intake.length];
      surfaces.get(k).addResidual(own);
      Vectors.add(intake, 1, own);
      losses[k] = Arrays.stream(own).sum();
    }
    return new Balance(intake, losses);
  }

  /** The derivative of the intake with respect to the stage's temperature. */
  SparseMatrix jacobian(HeatStage at) {
    stage = at;
    SparseMatrix matrix = pattern.zeros();
    for (Integral term : interior.integrals()) {
      term.addMatrix(CellKernel.Part.JACOBIAN, interior.columns(), matrix);
    }
    surfaces.forEach(surface -> surface.addMatrix(CellKernel.Part.JACOBIAN, dofs, matrix));
    return matrix;
  }

  /** The derivative of the intake with respect to the stage's velocity. */
  SparseMatrix velocityDerivative(HeatStage at) {
    stage = at;
    int[][] columns = space.vectorDofs();
    if (velocityPattern == null) {
      velocityPattern =
          new Sparsity(space.size(), space.size() * space.dimension(), interior.rows(), columns);
    }
    SparseMatrix matrix = velocityPattern.zeros();
    interior
        .integrals()
        .forEach(term -> term.addMatrix(CellKernel.Part.SENSITIVITY, columns, matrix));
    return matrix;
  }
}
