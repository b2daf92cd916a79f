package couplet.fluid;

import couplet.fem.CellKernel;
import couplet.fem.Entries;
import couplet.fem.Trace;
import couplet.integrator.RateFormula;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.participant.Feedback;
import couplet.participant.Linearisable;
import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The fluid's equations in one step, with their boundary conditions. The unknowns are the velocity
 * and pressure at the step's stage, then the multipliers of the pressure levels, then the outlets'.
 */
final class FlowEquations {
  private final FlowSpaces spaces;
  private final FlowPorts ports;
  private final FlowForm form;
  private final StageArrays arrays;
  private final double[] reaction;
  private final double[] weak;
  private final FlowConditions conditions;
  private final List<PressureLevel> levels;
  private final Balloons balloons;
  private final OutletEquations outlets;
  private final WallForces walls;

  /**
   * An evaluation of the equations. The next one reuses the arrays of its stage and its weak
   * residuals.
   *
   * @param inputs each input's value at the end of the step
   * @param weights the derivative of its value at the stage with respect to the input's newest
   *     sample
   * @param wallWeight the derivative of a wall's velocity with respect to its displacement at the
   *     stage
   * @param reaction the cells' share of the weak residual
   * @param weak all of it
   */
  record Trial(
      Step step,
      RateFormula formula,
      FlowStage stage,
      Map<String, double[]> inputs,
      Map<String, Double> weights,
      double wallWeight,
      double[] reaction,
      double[] weak,
      Linearisable.Evaluation evaluation) {}

  FlowEquations(
      FlowSpaces spaces,
      FlowPorts ports,
      FlowForm form,
      FlowConditions conditions,
      List<PressureLevel> levels,
      Balloons balloons,
      OutletEquations outlets,
      WallForces walls) {
    this.spaces = spaces;
    this.ports = ports;
    this.form = form;
    this.conditions = conditions;
    this.levels = levels;
    this.balloons = balloons;
    this.outlets = outlets;
    this.walls = walls;
    arrays = new StageArrays(spaces);
    reaction = new double[spaces.size()];
    weak = new double[spaces.size()];
  }

  int size() {
    return outlets.size();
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

  /** The whole weak residual at the committed time. */
  double[] weakResidual(FlowState state) {
    double[] whole = state.reaction();
    FlowStage now = state.now();
    form.addBoundaryTerms(now, whole);
    outlets.addTractions(now, whole);
    return whole;
  }

  /** All outputs at the committed time. */
  Map<String, double[]> outputs(FlowState state) {
    Map<String, double[]> outputs = walls.forces(state.now(), weakResidual(state));
    directOutputs(0, state.unknowns())
        .forEach((name, sample) -> outputs.put(name, sample.values()));
    balloons.output(state.now()).ifPresent(output -> outputs.put(Feedback.PORT, output));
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
    if (step.steady()) {
      form.orient(() -> stage);
    }
    form.interior(stage, reaction);
    System.arraycopy(reaction, 0, weak, 0, weak.length);
    form.addBoundaryTerms(stage, weak);
    double[] lumped = outlets.evaluate(stage, state.levels(FlowState.WINDKESSEL), formula, weak);
    double[] residual = conditions.residual(state, step, formula, stage, ends, weak);
    System.arraycopy(lumped, 0, residual, size() - lumped.length, lumped.length);
    levels.forEach(level -> level.addResidual(stage, residual));
    Map<String, Sample> outputs = directOutputs(stage.time(), unknowns);
    balloons
        .output(stage)
        .ifPresent(
            output -> {
              balloons.addResidual(stage, Entries.of(ends, Feedback.PORT), residual);
              outputs.put(Feedback.PORT, new Sample(step.end(), output));
            });
    walls
        .forces(stage, weak)
        .forEach((name, force) -> outputs.put(name, new Sample(stage.time(), force)));
    return new Trial(
        step,
        formula,
        stage,
        ends,
        weights,
        state.clock().smoothFormula(step).weight(),
        reaction,
        weak,
        new Linearisable.Evaluation(residual, outputs));
  }

  Linearisable.Linearisation linearise(Trial trial, Set<String> inputs) {
    FlowStage stage = trial.stage();
    SparseMatrix stiffness = form.jacobian(stage);
    SparseMatrix jacobian = padded(conditions.jacobian(stage, stiffness), size(), size());
    Map<String, SparseMatrix> outputs =
        walls.derivatives(stage, CellKernel.Part.JACOBIAN, stiffness);
    outputs.replaceAll((name, force) -> padded(force, force.rows(), size()));
    if (ports.givesVelocity()) {
      outputs.put(FlowState.VELOCITY, Trace.whole(spaces.velocity()).selection(size()));
    }
    List<SparseMatrix> border = new ArrayList<>();
    levels.forEach(level -> border.add(level.matrix()));
    if (outlets.count() > 0) {
      OutletEquations.Derivatives lumped = outlets.jacobian(stage);
      border.add(
          padded(conditions.tests(stage).times(lumped.weak()), size(), size()).plus(lumped.own()));
      walls
          .picks()
          .forEach(
              (name, pick) -> outputs.merge(name, pick.times(lumped.weak()), SparseMatrix::plus));
    }
    Map<String, SparseMatrix> byInput = new TreeMap<>();
    Map<String, Map<String, SparseMatrix>> outputsByInput = new TreeMap<>();
    conditions
        .wallDrives()
        .forEach(
            (name, drive) -> {
              if (inputs.contains(name)) {
                SparseMatrix block =
                    drive.scaled(-trial.wallWeight() * Entries.of(trial.weights(), name));
                byInput.put(name, padded(block, size(), block.columns()));
              }
            });
    if (inputs.contains(FlowPorts.MESH)) {
      byInput.put(FlowPorts.MESH, byMesh(trial, outputsByInput));
    }
    return balloons.addTo(
        new Linearisable.Linearisation(
            border.stream().reduce(SparseMatrix::plus).map(jacobian::plus).orElse(jacobian),
            byInput,
            outputs,
            outputsByInput),
        trial,
        inputs);
  }

  /** Gives the residual's derivative with respect to the mesh, and adds those of the outputs. */
  private SparseMatrix byMesh(Trial trial, Map<String, Map<String, SparseMatrix>> outputsByInput) {
    FlowStage stage = trial.stage();
    double weight = Entries.of(trial.weights(), FlowPorts.MESH);
    SparseMatrix shape = form.shapeDerivative(stage);
    List<SparseMatrix> border = new ArrayList<>();
    levels.forEach(level -> border.add(level.shapeDerivative(stage)));
    if (outlets.count() > 0) {
      OutletEquations.Derivatives moved = outlets.shapeDerivative(stage);
      shape = shape.plus(moved.weak());
      border.add(moved.own());
    }
    walls
        .derivatives(stage, CellKernel.Part.SENSITIVITY, shape)
        .forEach(
            (name, force) ->
                outputsByInput.put(name, Map.of(FlowPorts.MESH, force.scaled(weight))));
    Vectors.scale(shape.values(), weight);
    SparseMatrix block =
        padded(conditions.shapeDerivative(trial, shape, weight), size(), shape.columns());
    return border.stream()
        .reduce(SparseMatrix::plus)
        .filter(own -> own.nonZeros() > 0)
        .map(own -> block.plus(own.scaled(weight)))
        .orElse(block);
  }

  /** The matrix with room for the multipliers of the pressure levels, and for the outlets. */
  private static SparseMatrix padded(SparseMatrix matrix, int rows, int columns) {
    int[] rowStart = Arrays.copyOf(matrix.rowStart(), rows + 1);
    Arrays.fill(rowStart, matrix.rows(), rows + 1, matrix.nonZeros());
    return new SparseMatrix(rows, columns, rowStart, matrix.columnIndex(), matrix.values());
  }
}
