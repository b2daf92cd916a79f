package couplet.fluid;

import couplet.fem.BoundaryValues;
import couplet.fem.Constraints;
import couplet.fem.Entries;
import couplet.fem.TurningWalls;
import couplet.integrator.Jumps;
import couplet.integrator.RateFormula;
import couplet.linalg.SparseMatrix;
import couplet.participant.Step;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The rows that the conditions on the velocity put in the place of the weak residual's. */
final class FlowConditions {
  private final BoundaryValues boundary;
  private final Optional<TurningWalls> turning;

  /** For each coupled wall, the matrix that takes its velocity to the conditions' right sides. */
  private final Map<String, SparseMatrix> wallDrives = new TreeMap<>();

  FlowConditions(FlowSpaces spaces, FlowPorts ports, FlowBoundaries boundaries) {
    boundary = boundaries.conditions().close(spaces.size());
    turning =
        ports.movingMesh() && !boundaries.sealed().isEmpty()
            ? Optional.of(boundaries.conditions().turning(spaces.size()))
                .filter(walls -> !walls.isEmpty())
            : Optional.empty();
    ports
        .walls()
        .forEach(
            (name, wall) ->
                wallDrives.put(
                    name,
                    boundary
                        .drive(name)
                        .times(wall.trace().selection(spaces.velocitySize()).transposed())));
  }

  /** The given velocities that vary in time. */
  double[] varying(double time) {
    return boundary.varying(time);
  }

  /**
   * The matrix that takes velocity and pressure to their free directions, on the undeformed mesh.
   */
  SparseMatrix freeDirections() {
    return boundary.constraints().tests();
  }

  /**
   * The residual, as long as the unknowns.
   *
   * @param ends each input's value at the end of the step
   */
  double[] residual(
      FlowState state,
      Step step,
      RateFormula formula,
      FlowStage stage,
      Map<String, double[]> ends,
      double[] weak) {
    double[] residual = boundary.constraints().residual(weak, stage.unknowns());
    // Given velocities hold at the ends of the step. Held at the stage, they would leave an error
    // at the end that jumps with the step size, and the pressure would lose an order.
    boundary.subtractGiven(formula.stage(), ends.get(FlowPorts.MESH), step.end(), residual);
    if (formula.stage() < 1) {
      boundary.subtractGiven(
          1 - formula.stage(), state.levels(FlowPorts.MESH).last(), step.start(), residual);
    }
    boundary.drive(FlowPorts.MESH).multiplyAdd(-1, stage.meshVelocity(), residual);
    // Backward Euler's wall velocity is only first-order accurate, and the added mass would keep
    // that error for good.
    RateFormula wallFormula = state.clock().smoothFormula(step);
    wallDrives.forEach(
        (name, drive) -> {
          double[] wall = new double[drive.columns()];
          state.levels(name).atStage(formula, Entries.of(ends, name), wall);
          state.levels(name).rateAtStage(wallFormula, wall, wall);
          drive.multiplyAdd(-1, wall, residual);
        });
    turning.ifPresent(
        walls ->
            walls.writeResidual(
                stage.coordinates(), weak, stage.unknowns(), stage.meshVelocity(), residual));
    return residual;
  }

  /**
   * The most by which the initial velocity misses its conditions. A mesh that moves its walls in
   * the first step counts as such a miss, since its initial rate is unknown.
   */
  double initialMiss(FlowState state, FlowStage first) {
    int size = freeDirections().rows();
    double[] miss =
        boundary
            .constraints()
            .residual(
                new double[size], Arrays.copyOf(state.levels(FlowState.VELOCITY).last(), size));
    boundary.subtractGiven(1, state.levels(FlowPorts.MESH).last(), 0, miss);
    boundary.drive(FlowPorts.MESH).multiplyAdd(-1, first.meshVelocity(), miss);
    wallDrives.forEach((name, drive) -> drive.multiplyAdd(-1, state.levels(name).rate(), miss));
    return Jumps.distance(miss, new double[size]);
  }

  /** The free directions at a stage. */
  SparseMatrix tests(FlowStage stage) {
    return turning
        .map(
            walls ->
                walls.without(freeDirections()).plus(walls.directions(stage.coordinates(), true)))
        .orElse(freeDirections());
  }

  private Constraints constraints(FlowStage stage) {
    return turning
        .map(
            walls ->
                new Constraints(
                    tests(stage),
                    walls
                        .without(boundary.constraints().conditions())
                        .plus(walls.directions(stage.coordinates(), false))))
        .orElse(boundary.constraints());
  }

  /** The residual's derivative with respect to velocity and pressure, from the weak one's. */
  SparseMatrix jacobian(FlowStage stage, SparseMatrix weak) {
    return constraints(stage).jacobian(weak);
  }

  /** Its derivatives with respect to the velocity of each coupled wall, negated. */
  Map<String, SparseMatrix> wallDrives() {
    return wallDrives;
  }

  /**
   * Its derivative with respect to the mesh's newest sample.
   *
   * @param weak that of the weak residual
   * @param weight that of the mesh's displacement at the stage
   */
  SparseMatrix shapeDerivative(FlowEquations.Trial trial, SparseMatrix weak, double weight) {
    FlowStage stage = trial.stage();
    SparseMatrix given =
        boundary
            .slopes(Entries.of(trial.inputs(), FlowPorts.MESH), trial.step().end())
            .plus(boundary.drive(FlowPorts.MESH).scaled(stage.meshWeight()))
            .scaled(-weight);
    return constraints(stage)
        .derivative(
            weak,
            turning
                .map(
                    walls ->
                        walls
                            .without(given)
                            .plus(
                                walls
                                    .shapeDerivative(
                                        stage.coordinates(),
                                        trial.weak(),
                                        stage.unknowns(),
                                        stage.meshVelocity(),
                                        stage.meshWeight())
                                    .scaled(weight)))
                .orElse(given));
  }
}
