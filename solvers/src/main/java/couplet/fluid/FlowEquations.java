package couplet.fluid;

import couplet.fem.BoundaryValues;
import couplet.fem.Entries;
import couplet.fem.NodalConditions;
import couplet.fem.Trace;
import couplet.integrator.RateFormula;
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
  private final FlowForm form;
  private final StageArrays arrays;
  private final double[] reaction;
  private final double[] weak;
  private final BoundaryValues boundary;
  private final Optional<PressureLevel> level;
  private final OutletEquations outlets;

  /**
   * For each wall, the matrix that takes its velocity to the right-hand sides of the constraints.
   */
  private final Map<String, SparseMatrix> wallDrives = new TreeMap<>();

  /**
   * An evaluation of the equations. The next one reuses the arrays of its stage and reaction.
   *
   * @param inputs each input's value at the end of the step
   * @param weights the derivative of its value at the stage with respect to the input's newest
   *     sample
   * @param wallWeight the derivative of a wall's velocity with respect to its displacement at the
   *     stage
   * @param reaction the cells' share of the weak residual
   */
  record Trial(
      Step step,
      RateFormula formula,
      FlowStage stage,
      Map<String, double[]> inputs,
      Map<String, Double> weights,
      double wallWeight,
      double[] reaction,
      Linearisable.Evaluation evaluation) {}

  FlowEquations(
      FlowSpaces spaces,
      FlowPorts ports,
      FlowForm form,
      NodalConditions conditions,
      Optional<PressureLevel> level,
      OutletEquations outlets) {
    this.outlets = outlets;
    this.spaces = spaces;
    this.ports = ports;
    this.form = form;
    arrays = new StageArrays(spaces);
    reaction = new double[spaces.size()];
    weak = new double[spaces.size()];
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
    // An enclosed fluid has no outlet.
    return spaces.size() + (level.isPresent() ? 1 : outlets.count());
  }

  /** The matrix that takes velocity and pressure to their free directions. */
  SparseMatrix freeDirections() {
    return boundary.constraints().tests();
  }

  /** The velocity, if it is an output, in a new map. */
  Map<String, Sample> directOutputs(double time, double[] unknowns) {
    Map<String, Sample> outputs = new TreeMap<>();
    if (ports.givesVelocity()) {
      outputs.put(
          FlowState.VELOCITY, new Sample(time, Arrays.copyOf(unknowns, spaces.velocitySize())));
    }
    return outputs;
  }

  Trial evaluate(
      FlowState state,
      Step step,
      RateFormula formula,
      double[] unknowns,
      Map<String, Waveform> inputs) {
    Map<String, double[]> ends = new TreeMap<>();
    Map<String, Double> weights = new TreeMap<>();
    inputs.forEach(
        (name, waveform) -> {
          ends.put(name, waveform.view(step.end()));
          weights.put(name, formula.stage() * waveform.newestWeight(step.end()));
        });
    FlowStage stage = arrays.stage(state, step, formula, unknowns, ends.get(FlowPorts.MESH));
    form.interior(stage, reaction);
    System.arraycopy(reaction, 0, weak, 0, weak.length);
    form.addBoundaryTerms(stage, weak);
    double[] lumped = outlets.evaluate(stage, state.levels(FlowState.WINDKESSEL), formula, weak);
    double[] residual = boundary.constraints().residual(weak, unknowns);
    System.arraycopy(lumped, 0, residual, spaces.size(), lumped.length);
    level.ifPresent(own -> own.matrix().multiplyAdd(1, unknowns, residual));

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
    RateFormula wallFormula =
        state.clock().atStart() && !step.steady() ? RateFormula.trapezoidal(step.size()) : formula;
    wallDrives.forEach(
        (name, drive) -> {
          double[] wall = new double[drive.columns()];
          state.levels(name).atStage(formula, Entries.of(ends, name), wall);
          state.levels(name).rateAtStage(wallFormula, wall, wall);
          drive.multiplyAdd(-1, wall, residual);
        });

    Map<String, Sample> outputs = directOutputs(stage.time(), unknowns);
    ports
        .forces()
        .forEach(
            (name, force) ->
                outputs.put(name, new Sample(stage.time(), Vectors.product(force, weak))));
    return new Trial(
        step,
        formula,
        stage,
        ends,
        weights,
        wallFormula.weight(),
        reaction,
        new Linearisable.Evaluation(residual, outputs));
  }

  Linearisable.Linearisation linearise(Trial trial, Set<String> inputs) {
    FlowStage stage = trial.stage();
    SparseMatrix stiffness = form.jacobian(stage);
    SparseMatrix jacobian = padded(boundary.constraints().jacobian(stiffness), size(), size());
    Map<String, SparseMatrix> byInput = new TreeMap<>();
    Map<String, SparseMatrix> outputs = new TreeMap<>();
    Map<String, Map<String, SparseMatrix>> outputsByInput = new TreeMap<>();
    if (ports.givesVelocity()) {
      outputs.put(FlowState.VELOCITY, Trace.whole(spaces.velocity()).selection(size()));
    }
    ports
        .forces()
        .forEach(
            (name, force) ->
                outputs.put(name, padded(force.times(stiffness), force.rows(), size())));
    boolean bordered = outlets.count() > 0;
    Optional<SparseMatrix> border = level.map(PressureLevel::matrix);
    if (bordered) {
      OutletEquations.Derivatives lumped = outlets.jacobian(stage);
      border =
          Optional.of(
              padded(freeDirections().times(lumped.weak()), size(), size()).plus(lumped.own()));
      ports
          .forces()
          .forEach(
              (name, force) -> outputs.merge(name, force.times(lumped.weak()), SparseMatrix::plus));
    }
    wallDrives.forEach(
        (name, drive) -> {
          if (inputs.contains(name)) {
            byInput.put(
                name, drive.scaled(-trial.wallWeight() * Entries.of(trial.weights(), name)));
          }
        });
    if (inputs.contains(FlowPorts.MESH)) {
      double weight = Entries.of(trial.weights(), FlowPorts.MESH);
      Optional<OutletEquations.Derivatives> moved =
          bordered ? Optional.of(outlets.shapeDerivative(stage)) : Optional.empty();
      SparseMatrix cells = form.shapeDerivative(stage);
      SparseMatrix shape = moved.map(own -> cells.plus(own.weak())).orElse(cells);
      Vectors.scale(shape.values(), weight);
      SparseMatrix given =
          boundary
              .slopes(Entries.of(trial.inputs(), FlowPorts.MESH), trial.step().end())
              .plus(boundary.drive(FlowPorts.MESH).scaled(stage.rateWeight()));
      SparseMatrix block =
          padded(
              boundary.constraints().derivative(shape, given.scaled(-weight)),
              size(),
              shape.columns());
      byInput.put(
          FlowPorts.MESH, moved.map(own -> block.plus(own.own().scaled(weight))).orElse(block));
      ports
          .forces()
          .forEach(
              (name, force) ->
                  outputsByInput.put(name, Map.of(FlowPorts.MESH, force.times(shape))));
    }
    byInput.replaceAll((name, block) -> padded(block, size(), block.columns()));
    return new Linearisable.Linearisation(
        border.map(jacobian::plus).orElse(jacobian), byInput, outputs, outputsByInput);
  }

  /** The matrix with room for the multiplier of the pressure level, or for the outlets. */
  private static SparseMatrix padded(SparseMatrix matrix, int rows, int columns) {
    int[] rowStart = Arrays.copyOf(matrix.rowStart(), rows + 1);
    Arrays.fill(rowStart, matrix.rows(), rows + 1, matrix.nonZeros());
    return new SparseMatrix(rows, columns, rowStart, matrix.columnIndex(), matrix.values());
  }
}
