package couplet.fluid;

import couplet.fem.CellValues;
import couplet.fem.LinearSolver;
import couplet.fem.NodalSpace;
import couplet.fem.Space;
import couplet.fem.Tabulation;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import couplet.multigrid.Flow;
import couplet.multigrid.Nodes;
import couplet.multigrid.SaddlePoint;
import couplet.multigrid.Schur;
import couplet.participant.Expression;
import couplet.participant.Grid;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The block preconditioner for a fluid. Its places and masses are those of the undeformed mesh.
 *
 * @param tests the free directions
 */
record FlowInverse(
    Settings settings, FlowSpaces spaces, Fluid fluid, SparseMatrix tests, Workers workers) {
  static final Key<String> SCHUR =
      Key.choice("schur", "auto", "cahouet-chabard", "simple", "bfbt")
          .doc("Under multigrid, what stands for the pressure's Schur complement.")
          .orElse("auto");

  private static final int FIRST_BREAK_EVEN = 15_000;

  /**
   * The preconditioner for a Jacobian, or nothing if that is to be factored.
   *
   * @param rateWeight the derivative of a rate with respect to its value
   */
  Optional<UnaryOperator<double[]>> of(SparseMatrix jacobian, double rateWeight) {
    int dimension = spaces.dimension();
    if (!LinearSolver.multigrid(settings, dimension, jacobian.rows(), FIRST_BREAK_EVEN)) {
      return Optional.empty();
    }
    FlowSpaces.Tables cells = spaces.cells();
    Flow flow =
        new Flow(
            Nodes.shifting(dimension, spaces.velocity().grid().coordinates(), dimension),
            pressureNodes(),
            lumpedMass(spaces.velocity(), cells.velocity(), cells.velocity()),
            lumpedMass(spaces.pressure(), cells.pressure(), cells.velocity()),
            fluid.density() * rateWeight,
            fluid.viscosity());
    List<Supplier<UnaryOperator<double[]>>> kinds = new ArrayList<>();
    for (Schur schur : complements(rateWeight)) {
      kinds.add(() -> SaddlePoint.inverse(jacobian, tests, flow, schur, workers));
    }
    return Optional.of(
        LinearSolver.offer(
            settings,
            kinds,
            kinds.size() == 1 ? "Give it schur = auto, which tries each kind." : ""));
  }

  /**
   * Cahouet and Chabard's leaves convection out. Where the flow crosses many thin cells in a step,
   * its Poisson matrix is not even definite.
   */
  private List<Schur> complements(double rateWeight) {
    return switch (settings.get(SCHUR)) {
      case "cahouet-chabard" -> List.of(Schur.CAHOUET_CHABARD);
      case "simple" -> List.of(Schur.SIMPLE);
      case "bfbt" -> List.of(Schur.BFBT);
      default ->
          rateWeight > 0 && spaces.degree() == 1
              ? List.of(Schur.CAHOUET_CHABARD, Schur.SIMPLE, Schur.BFBT)
              : List.of(Schur.BFBT, Schur.SIMPLE, Schur.CAHOUET_CHABARD);
    };
  }

  /**
   * A discontinuous pressure lies at the cells' centres. Its slopes must be modes too, or coarse
   * levels would see only staircases.
   */
  private Nodes pressureNodes() {
    if (spaces.pressure() instanceof NodalSpace nodal) {
      return Nodes.shifting(nodal.dimension(), nodal.grid().coordinates(), 1);
    }
    Grid grid = spaces.velocity().grid();
    int dimension = grid.dimension();
    double[] centres = new double[grid.cellCount() * dimension];
    for (int cell = 0; cell < grid.cellCount(); cell++) {
      for (int node : grid.cells()[cell]) {
        for (int axis = 0; axis < dimension; axis++) {
          centres[cell * dimension + axis] +=
              grid.coordinate(node, axis) / grid.cells()[cell].length;
        }
      }
    }
    return Nodes.scalar(
        dimension,
        centres,
        Stream.of("1", "x", "y", "z")
            .limit(dimension + 1L)
            .map(text -> spaces.pressure().interpolate(Expression.parse(text)))
            .toArray(double[][]::new));
  }

  /**
   * The diagonal of the mass matrix, scaled to give a constant its volume in each cell (Hinton,
   * Rock and Zienkiewicz, 1976). Row sums would be zero or negative on quadratic simplices.
   */
  private double[] lumpedMass(Space space, Tabulation[] basis, Tabulation[] geometry) {
    double[] constant = space.interpolate(Expression.constant(1));
    double[] mass = new double[space.size()];
    double[] position = new double[3];
    CellValues values = new CellValues(spaces.dimension());
    for (int cell = 0; cell < basis.length; cell++) {
      int[] dofs = space.dofs(cell);
      double[] diagonal = new double[dofs.length];
      double volume = 0;
      values.enter(spaces.velocity().grid().coordinates(), spaces.velocity().dofs(cell));
      for (int q = 0; q < geometry[cell].points(); q++) {
        values.at(geometry[cell], geometry[cell], q);
        values.position(position);
        double share = values.volume() * (spaces.axisymmetric() ? 2 * Math.PI * position[1] : 1);
        double[] functions = basis[cell].values()[q];
        Vectors.add(diagonal, share, Vectors.weighted(functions, functions));
        volume += share;
      }
      double sum = 0;
      for (int a = 0; a < dofs.length; a++) {
        sum += diagonal[a] * constant[dofs[a]];
      }
      for (int a = 0; a < dofs.length; a++) {
        mass[dofs[a]] += diagonal[a] * volume / sum;
      }
    }
    return mass;
  }
}
