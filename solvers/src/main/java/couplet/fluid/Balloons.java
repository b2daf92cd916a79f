package couplet.fluid;

import couplet.fem.Entries;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.participant.Feedback;
import couplet.participant.Linearisable;
import couplet.participant.Port;
import couplet.participant.Settings;
import couplet.text.Digits;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The pressure levels of chambers that only a coupled wall closes, in a partitioned run. For a
 * given wall such a fluid has no solution unless the volume fits, and then no level of pressure. So
 * the level P is an unknown of the coupling iteration, and a trial meets the Robin condition
 *
 * <pre>mean pressure = P - K (net outflow that the boundaries ask for)</pre>
 *
 * <p>Its mean pressure is the next P. Once P stays, the net outflow is zero and K has dropped out.
 * K starts as the chamber's own impedance, so that a guess that misses the volume meets no more
 * pressure than it would from an added mass. A wall that is much stiffer would let the iteration
 * stop early, so K is raised whenever a step has left a net flow.
 */
final class Balloons {
  private static final String SAVED = "balloon-stiffening";

  /** Net flows, as shares of the flow through the boundary, that raise K and that get a warning. */
  private static final double LOOSE = 1e-4;

  private static final double WRONG = 1e-2;

  /** A net flow that answers less than this share of the pressure is noise. */
  private static final double ROUND_OFF = 1e-11;

  private static final double GROWTH = 10;
  private static final double MOST_STIFFENING = 1e8;

  private final List<PressureLevel> levels;
  private final Fluid fluid;

  /** The ports carry the change from these, so that an ambient pressure hides nothing of it. */
  private final double[] initial;

  private double[] stiffening;

  Balloons(List<PressureLevel> levels, Fluid fluid, FlowStage start) {
    this.levels = levels;
    this.fluid = fluid;
    initial = levels.stream().mapToDouble(level -> level.mean(start)).toArray();
    stiffening = levels.stream().mapToDouble(level -> 1).toArray();
  }

  List<Port> ports() {
    return levels.isEmpty() ? List.of() : Feedback.ports(levels.size());
  }

  /** The output, if there is one. */
  Optional<double[]> output(FlowStage stage) {
    return levels.isEmpty()
        ? Optional.empty()
        : Optional.of(
            IntStream.range(0, initial.length)
                .mapToDouble(k -> levels.get(k).mean(stage) - initial[k])
                .toArray());
  }

  /** Adds their share of the residual, for an input. */
  void addResidual(FlowStage stage, double[] input, double[] residual) {
    for (int k = 0; k < initial.length; k++) {
      PressureLevel level = levels.get(k);
      level.addResidual(stage, residual);
      residual[level.unknown()] +=
          resistance(k, stage) * stage.unknowns()[level.unknown()]
              - level.volume() * (initial[k] + input[k]);
    }
  }

  /**
   * K times the squared volume, since a level's row is an integral, and its multiplier a flow over
   * the volume.
   */
  private double resistance(int k, FlowStage stage) {
    PressureLevel level = levels.get(k);
    double depth = level.depth();
    return stiffening[k]
        * (fluid.density() * stage.rateWeight() * depth + fluid.viscosity() / depth)
        * depth
        * level.volume();
  }

  /** A linearisation with their derivatives added. */
  Linearisable.Linearisation addTo(
      Linearisable.Linearisation rest, FlowEquations.Trial trial, Set<String> inputs) {
    if (levels.isEmpty()) {
      return rest;
    }
    FlowStage stage = trial.stage();
    int size = rest.residualByUnknowns().rows();
    SparseMatrix.Builder diagonal = SparseMatrix.builder(size, size);
    SparseMatrix.Builder rows = SparseMatrix.builder(levels.size(), size);
    SparseMatrix.Builder byLevel = SparseMatrix.builder(size, levels.size());
    for (int k = 0; k < initial.length; k++) {
      PressureLevel level = levels.get(k);
      diagonal.add(level.unknown(), level.unknown(), resistance(k, stage));
      rows.add(k, level.unknown(), 1 / level.volume());
      byLevel.add(level.unknown(), k, -level.volume());
    }
    SparseMatrix means = rows.build();
    SparseMatrix border =
        levels.stream().map(PressureLevel::matrix).reduce(SparseMatrix::plus).orElseThrow();
    Map<String, SparseMatrix> byInput = new TreeMap<>(rest.residualByInput());
    Map<String, SparseMatrix> outputs = new TreeMap<>(rest.outputByUnknowns());
    Map<String, Map<String, SparseMatrix>> outputsByInput = new TreeMap<>(rest.outputByInput());
    outputs.put(Feedback.PORT, means.times(border));
    if (inputs.contains(Feedback.PORT)) {
      byInput.put(
          Feedback.PORT,
          byLevel
              .build()
              .scaled(Entries.of(trial.weights(), Feedback.PORT) / trial.formula().stage()));
    }
    if (inputs.contains(FlowPorts.MESH)) {
      SparseMatrix shape =
          levels.stream()
              .map(level -> level.shapeDerivative(stage))
              .reduce(SparseMatrix::plus)
              .orElseThrow()
              .scaled(Entries.of(trial.weights(), FlowPorts.MESH));
      byInput.merge(FlowPorts.MESH, shape, SparseMatrix::plus);
      outputsByInput.put(Feedback.PORT, Map.of(FlowPorts.MESH, means.times(shape)));
    }
    return new Linearisable.Linearisation(
        rest.residualByUnknowns().plus(border.plus(diagonal.build())),
        byInput,
        outputs,
        outputsByInput);
  }

  /** Looks at the volume that a committed step has left unexplained. */
  void commit(FlowStage stage, Settings settings) {
    double[] next = stiffening.clone();
    for (int k = 0; k < next.length; k++) {
      PressureLevel level = levels.get(k);
      double net = Math.abs(level.netOutflow(stage.unknowns()));
      double driven =
          ROUND_OFF
              * level.volume()
              * level.volume()
              / resistance(k, stage)
              * (Math.abs(level.mean(stage))
                  + level.depth() * Vectors.norm(fluid.hydrostatics().gradient(stage.time())));
      double share = net > driven ? net / level.throughFlow(stage.unknowns()) : 0;
      if (share > LOOSE) {
        next[k] = Math.min(MOST_STIFFENING, GROWTH * next[k]);
      }
      if (share > WRONG) {
        settings.warn(
            "enclosed-volume",
            "a coupled wall encloses the fluid, and at t = "
                + Digits.brief(stage.time())
                + " the coupling stopped with "
                + Digits.rounded(100 * share, 2)
                + " % of the flow through the boundary unaccounted for. The pressure is in doubt.",
            "Use coupling.scheme = monolithic, or a smaller coupling.tolerance.");
      }
    }
    stiffening = next;
  }

  void save(Map<String, double[]> state) {
    if (!levels.isEmpty()) {
      state.put(SAVED, stiffening);
    }
  }

  void restore(Map<String, double[]> state) {
    if (!levels.isEmpty()) {
      stiffening = Entries.sized(state, SAVED, levels.size());
    }
  }
}
