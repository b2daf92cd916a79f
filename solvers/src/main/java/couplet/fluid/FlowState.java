package couplet.fluid;

import couplet.fem.Entries;
import couplet.integrator.AdamsBashforth;
import couplet.integrator.History;
import couplet.integrator.RateClock;
import couplet.integrator.RateFormula;
import couplet.integrator.TimeLevels;
import couplet.linalg.Vectors;
import couplet.participant.Step;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** The fluid's committed state. */
final class FlowState {
  static final String VELOCITY = "velocity";

  /** The unresolved velocity of a stabilised flow. */
  static final String SUBSCALE = "subscale";

  /** The pressures that the Windkessels store, which are the last unknowns. */
  static final String WINDKESSEL = "windkessel";

  private static final String MESH_VELOCITY = "mesh-velocity";

  private final int velocitySize;
  private final int windkessels;
  private final int unknownCount;
  private final int equationCount;
  private final RateClock clock;
  private final double[] undeformed;

  /**
   * The velocity, its subscale and the stored pressures; the mesh's displacement and each wall's,
   * by port name.
   */
  private final SortedMap<String, TimeLevels> levels = new TreeMap<>();

  /**
   * The unknowns and the cells' residual, at the stages of the last steps; before the first, at
   * time zero.
   */
  private final History solutions = new History("solution", History.GUESS_POINTS);

  private final History reactions = new History("reaction", 2);
  private final AdamsBashforth comparison = new AdamsBashforth(VELOCITY, 2);
  private final AdamsBashforth windkesselComparison = new AdamsBashforth(WINDKESSEL, 2);

  /** At the committed time, as the fluid on a wall has it. Empty if the mesh does not move. */
  private double[] meshVelocity;

  FlowState(
      RateClock clock,
      FlowSpaces spaces,
      int windkessels,
      double[] unknowns,
      double[] reaction,
      FlowPorts ports) {
    this.clock = clock;
    undeformed = spaces.velocity().grid().coordinates();
    unknownCount = unknowns.length;
    equationCount = reaction.length;
    velocitySize = spaces.velocitySize();
    this.windkessels = windkessels;
    meshVelocity = new double[ports.movingMesh() ? velocitySize : 0];
    levels.put(WINDKESSEL, TimeLevels.start(stored(unknowns)));
    if (spaces.subscaleSize() > 0) {
      levels.put(SUBSCALE, TimeLevels.start(new double[spaces.subscaleSize()]));
    }
    levels.put(VELOCITY, TimeLevels.start(Arrays.copyOf(unknowns, velocitySize)));
    levels.put(FlowPorts.MESH, TimeLevels.start(new double[velocitySize]));
    ports
        .walls()
        .forEach(
            (name, wall) ->
                levels.put(
                    name, TimeLevels.start(new double[wall.trace().grid().coordinates().length])));
    solutions.add(0, unknowns);
    reactions.add(0, reaction);
  }

  TimeLevels levels(String name) {
    return Entries.of(levels, name);
  }

  /** Sets an input's value at time zero. */
  void start(String name, double[] value) {
    levels.replace(name, TimeLevels.start(value));
  }

  /** Sets its rate then. */
  void startRate(String name, double[] rate) {
    levels.computeIfPresent(name, (key, own) -> new TimeLevels(own.last(), own.last(), rate));
    if (name.equals(FlowPorts.MESH)) {
      meshVelocity = rate;
    }
  }

  /** Where the nodes are at the committed time. */
  double[] coordinates() {
    return Vectors.sum(undeformed, 1, levels(FlowPorts.MESH).last());
  }

  double[] meshVelocity() {
    return meshVelocity;
  }

  private double[] stored(double[] unknowns) {
    return Arrays.copyOfRange(unknowns, unknowns.length - windkessels, unknowns.length);
  }

  /** The Windkessels' pressures at the end of a step with these unknowns at its stage. */
  double[] storedAfter(RateFormula formula, double[] unknowns) {
    return levels(WINDKESSEL).endFromStage(formula, stored(unknowns));
  }

  /** As {@link #error}, for those pressures. */
  Optional<double[]> storedError(Step step, double[] pressures) {
    return windkesselComparison.error(step, pressures, clock.errorConstant(step));
  }

  RateClock clock() {
    return clock;
  }

  double[] guess(double stageTime) {
    return solutions.at(stageTime, History.GUESS_POINTS);
  }

  /**
   * Velocity and pressure at the committed time. The pressure is extrapolated from the last stages.
   */
  double[] unknowns() {
    double[] unknowns = solutions.at(clock.time(), 2);
    System.arraycopy(levels(VELOCITY).last(), 0, unknowns, 0, velocitySize);
    return unknowns;
  }

  /** The flow at the committed time. */
  FlowStage now() {
    return moving(unknowns());
  }

  /** The same without the pressure, which is quicker. */
  FlowStage velocityNow() {
    return moving(levels(VELOCITY).last());
  }

  private FlowStage moving(double[] unknowns) {
    double[] none = new double[velocitySize];
    return new FlowStage(
        clock.time(),
        coordinates(),
        unknowns,
        none,
        meshVelocity.length == 0 ? none : meshVelocity,
        0,
        0,
        new double[0],
        new double[0]);
  }

  /** The cells' residual at the committed time. */
  double[] reaction() {
    return reactions.at(clock.time(), 2);
  }

  /** The velocity at the end of a step with these unknowns at its stage. */
  double[] velocityAfter(RateFormula formula, double[] unknowns) {
    return levels(VELOCITY).endFromStage(formula, unknowns);
  }

  /** The local error of a step that ends with a velocity; none in the first steps. */
  Optional<double[]> error(Step step, double[] velocity) {
    return comparison.error(step, velocity, clock.errorConstant(step));
  }

  /** Ends a step, given the inputs at its end. */
  void commit(
      Step step,
      RateFormula formula,
      FlowStage stage,
      double[] reaction,
      Map<String, double[]> inputs) {
    if (clock.startsAfresh(step)) {
      // The initial fields need not solve the equations, and the pressure of a jump is an impulse,
      // so nothing is extrapolated from them.
      solutions.clear();
      reactions.clear();
    }
    solutions.add(stage.time(), stage.unknowns());
    reactions.add(stage.time(), reaction.clone());
    levels.put(VELOCITY, levels(VELOCITY).advanceFromStage(formula, stage.unknowns()));
    levels.computeIfPresent(
        SUBSCALE, (name, own) -> own.advanceFromStage(formula, stage.subscales()));
    levels.put(WINDKESSEL, levels(WINDKESSEL).advanceFromStage(formula, stored(stage.unknowns())));
    double constant = clock.errorConstant(step);
    comparison.add(step, levels(VELOCITY).last(), constant);
    if (windkessels > 0) {
      windkesselComparison.add(step, levels(WINDKESSEL).last(), constant);
    }
    meshVelocity = TimeLevels.start(meshVelocity).endFromStage(formula, stage.meshVelocity());
    inputs.forEach(
        (name, value) -> levels.computeIfPresent(name, (key, own) -> own.advance(formula, value)));
    clock.advance(step);
  }

  SortedMap<String, double[]> save() {
    SortedMap<String, double[]> state = new TreeMap<>();
    levels.forEach((name, own) -> own.save(name, state));
    solutions.save(state);
    reactions.save(state);
    comparison.save(state);
    windkesselComparison.save(state);
    state.put(MESH_VELOCITY, meshVelocity);
    clock.save(state);
    return state;
  }

  /**
   * Takes the flow of a saved state as that at time zero. The mesh and the walls follow their
   * inputs.
   */
  void startFrom(Map<String, double[]> state) {
    levels.put(VELOCITY, TimeLevels.start(Entries.sized(state, VELOCITY, velocitySize)));
    double[] stored = Entries.of(state, WINDKESSEL);
    if (stored.length == windkessels) {
      levels.put(WINDKESSEL, TimeLevels.start(stored));
    }
    double[] subscales = state.getOrDefault(SUBSCALE, new double[0]);
    levels.computeIfPresent(
        SUBSCALE,
        (name, own) -> own.last().length == subscales.length ? TimeLevels.start(subscales) : own);
    double[] initial = unknowns();
    double then = RateClock.savedTime(state);
    reactions.restore(state, equationCount);
    reactions.add(0, reactions.at(then, 2));
    // The earlier run may have had other outlets, and so other unknowns after the pressure.
    int earlierCount = solutions.savedSize(state);
    solutions.restore(state, earlierCount);
    int shared = earlierCount == unknownCount ? unknownCount : equationCount;
    double[] earlier = solutions.at(then, 2);
    System.arraycopy(earlier, velocitySize, initial, velocitySize, shared - velocitySize);
    solutions.add(0, initial);
  }

  void restore(Map<String, double[]> state) {
    levels.replaceAll((name, own) -> own.restored(name, state));
    solutions.restore(state, unknownCount);
    reactions.restore(state, equationCount);
    comparison.restore(state, velocitySize);
    windkesselComparison.restore(state, windkessels);
    meshVelocity = Entries.sized(state, MESH_VELOCITY, meshVelocity.length);
    clock.restore(state);
  }
}
