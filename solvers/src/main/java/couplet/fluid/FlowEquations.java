package couplet.fluid;

import couplet.fem.BoundaryValues;
import couplet.fem.Entries;
import couplet.fem.NodalConditions;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.participant.Linearisable;
import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * The fluid's equations in one step, with their boundary conditions. The unknowns are the velocity
 * and pressure at the step's stage.
 */
final class FlowEquations {
  private final FlowSpaces spaces;
  private final FlowPorts ports;
  private final WeakForm form;
  private final BoundaryValues boundary;
  private final Optional<PressureLevel> level;

  /**
   * For each wall, the matrix that takes its velocity to the right-hand sides of the constraints.
   */
  private final Map<String, SparseMatrix> wallDrives = new TreeMap<>();

  /**
   * An evaluation of the equations.
   *
   * @param endCoordinates where the nodes are at the end of the step
   * @param inputs each input's value at the stage
   * @param weights the derivative of that value with respect to the input's newest sample
   * @param wallWeight the derivative of a wall's velocity with respect to its displacement at the
   *     stage
   * @param reaction the cells' share of the weak residual
   */
  record Trial(
      Step step,
      RateFormula formula,
      FlowStage stage,
      double[] endCoordinates,
      Map<String, double[]> inputs,
      Map<String, Double> weights,
      double wallWeight,
      double[] reaction,
      Linearisable.Evaluation evaluation) {}

  FlowEquations(
      FlowSpaces spaces,
      FlowPorts ports,
      WeakForm form,
      NodalConditions conditions,
      Optional<PressureLevel> level) {
    this.spaces = spaces;
    this.ports = ports;
    this.form = form;
    this.level = level;
    boundary = conditions.close(spaces.size());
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

  int size() {
    return spaces.size() + (level.isPresent() ? 1 : 0);
  }

  Trial evaluate(
      FlowState state,
      Step step,
      RateFormula formula,
      double[] unknowns,
      Map<String, Waveform> inputs) {
    Map<String, double[]> staged = new TreeMap<>();
    Map<String, Double> weights = new TreeMap<>();
    inputs.forEach(
        (name, waveform) -> {
          staged.put(name, state.levels(name).atStage(formula, waveform.at(step.end())));
          weights.put(name, formula.stage() * waveform.newestWeight(step.end()));
        });
    TimeLevels mesh = state.levels(FlowPorts.MESH);
    TimeLevels velocity = state.levels(FlowState.VELOCITY);
    double[] displacement = staged.getOrDefault(FlowPorts.MESH, mesh.last());
    FlowStage stage =
        new FlowStage(
            step.at(formula.stage()),
            moved(displacement),
            unknowns,
            velocity.rateAtStage(formula, unknowns),
            mesh.rateAtStage(formula, displacement),
            formula.weight());

    double[] endCoordinates =
        moved(Vectors.between(mesh.last(), displacement, 1 / formula.stage()));
    double[] given = givenVelocities(step, formula, mesh, endCoordinates);
    boundary.drive(FlowPorts.MESH).multiplyAdd(1, stage.meshVelocity(), given);
    // Backward Euler's wall velocity is only first-order accurate, and the added mass would keep
    // that error for good.
    RateFormula wallFormula =
        state.atStart() && !step.steady() ? RateFormula.trapezoidal(step.size()) : formula;
    wallDrives.forEach(
        (name, drive) ->
            drive.multiplyAdd(
                1, state.levels(name).rateAtStage(wallFormula, Entries.of(staged, name)), given));

    double[] reaction = form.interior(stage);
    double[] weak = form.withBoundaryTerms(stage, reaction);
    double[] residual = boundary.constraints().residual(weak, unknowns, given);
    if (level.isPresent()) {
      residual = Arrays.copyOf(residual, size());
      level.get().matrix().multiplyAdd(1, unknowns, residual);
    }
    Map<String, Sample> outputs = new TreeMap<>();
    ports
        .forces()
        .forEach(
            (name, force) ->
                outputs.put(name, new Sample(stage.time(), Vectors.product(force, weak))));
    return new Trial(
        step,
        formula,
        stage,
        endCoordinates,
        staged,
        weights,
        wallFormula.weight(),
        reaction,
        new Linearisable.Evaluation(residual, outputs));
  }

  /**
   * Given velocities hold at the ends of the step. Held at the stage, they would leave an error at
   * the end that jumps with the step size, and the pressure would lose an order.
   */
  private double[] givenVelocities(
      Step step, RateFormula formula, TimeLevels mesh, double[] endCoordinates) {
    double[] end = boundary.given(endCoordinates, step.end());
    return formula.stage() == 1
        ? end
        : Vectors.between(boundary.given(moved(mesh.last()), step.start()), end, formula.stage());
  }

  private double[] moved(double[] displacement) {
    return Vectors.sum(spaces.velocity().grid().coordinates(), 1, displacement);
  }

  Linearisable.Linearisation linearise(Trial trial, Set<String> inputs) {
    FlowStage stage = trial.stage();
    SparseMatrix weak = form.jacobian(stage);
    SparseMatrix jacobian = padded(boundary.constraints().jacobian(weak), size(), size());
    Map<String, SparseMatrix> byInput = new TreeMap<>();
    Map<String, SparseMatrix> outputs = new TreeMap<>();
    Map<String, Map<String, SparseMatrix>> outputsByInput = new TreeMap<>();
    ports
        .forces()
        .forEach(
            (name, force) -> outputs.put(name, padded(force.times(weak), force.rows(), size())));
    wallDrives.forEach(
        (name, drive) -> {
          if (inputs.contains(name)) {
            byInput.put(
                name, drive.scaled(-trial.wallWeight() * Entries.of(trial.weights(), name)));
          }
        });
    if (inputs.contains(FlowPorts.MESH)) {
      double weight = Entries.of(trial.weights(), FlowPorts.MESH);
      SparseMatrix shape = form.shapeDerivative(stage);
      Vectors.scale(shape.values(), weight);
      SparseMatrix given =
          boundary
              .slopes(trial.endCoordinates(), trial.step().end())
              .plus(boundary.drive(FlowPorts.MESH).scaled(stage.rateWeight()));
      byInput.put(
          FlowPorts.MESH, boundary.constraints().tests().times(shape).plus(given.scaled(-weight)));
      ports
          .forces()
          .forEach(
              (name, force) ->
                  outputsByInput.put(name, Map.of(FlowPorts.MESH, force.times(shape))));
    }
    byInput.replaceAll((name, block) -> padded(block, size(), block.columns()));
    return new Linearisable.Linearisation(
        level.map(own -> jacobian.plus(own.matrix())).orElse(jacobian),
        byInput,
        outputs,
        outputsByInput);
  }

  /** The matrix with room for the multiplier of the pressure level. */
  private static SparseMatrix padded(SparseMatrix matrix, int rows, int columns) {
    int[] rowStart = Arrays.copyOf(matrix.rowStart(), rows + 1);
    rowStart[rows] = matrix.nonZeros();
    return new SparseMatrix(rows, columns, rowStart, matrix.columnIndex(), matrix.values());
  }
}
