package couplet.transport;

import couplet.fem.Entries;
import couplet.integrator.AdamsBashforth;
import couplet.integrator.History;
import couplet.integrator.Jumps;
import couplet.integrator.RateClock;
import couplet.integrator.RateFormula;
import couplet.integrator.TimeLevels;
import couplet.participant.Step;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;

/** The committed state of a transport participant. */
final class HeatState {
  /** The heat flows at the stages of the last steps; before the first, at time zero. */
  private final History intakes = new History("intake", 2);

  private final History losses = new History("losses", 2);
  private final AdamsBashforth comparison = new AdamsBashforth(HeatPorts.TEMPERATURE, 2);
  private final RateClock clock;
  private final int surfaces;
  private TimeLevels levels;

  HeatState(RateClock clock, double[] temperature, int surfaces) {
    this.clock = clock;
    this.surfaces = surfaces;
    levels = TimeLevels.start(temperature);
  }

  double[] temperature() {
    return levels.last();
  }

  /** The heat flows at the committed time. */
  HeatForm.Balance balance() {
    return new HeatForm.Balance(intakes.at(clock.time(), 2), losses.at(clock.time(), 2));
  }

  RateFormula formula(Step step) {
    return clock.formula(step);
  }

  /** The stage of a step that ends with a temperature. */
  HeatStage stage(Step step, RateFormula formula, double[] end, double[] velocity) {
    double[] temperature = new double[end.length];
    double[] rate = new double[end.length];
    levels.atStage(formula, end, temperature);
    levels.rateAtStage(formula, temperature, rate);
    return new HeatStage(step.at(formula.stage()), temperature, rate, formula.weight(), velocity);
  }

  /** The local error of a step that ends with a temperature; none in the first steps. */
  Optional<double[]> error(Step step, double[] end) {
    return comparison.error(step, end, clock.errorConstant(step));
  }

  /** Notes the heat flows at a time. */
  void note(double at, HeatForm.Balance balance) {
    if (clock.atStart()) {
      // The initial field need not solve the equation, so nothing is extrapolated from it.
      intakes.clear();
      losses.clear();
    }
    intakes.add(at, balance.intake());
    losses.add(at, balance.losses());
  }

  /**
   * Ends a step.
   *
   * @param initialMiss the most by which the initial temperature misses its conditions
   */
  void commit(
      Step step,
      RateFormula formula,
      double[] end,
      HeatForm.Balance balance,
      DoubleSupplier initialMiss) {
    boolean impulsive =
        clock.atStart()
            && !step.steady()
            && initialMiss.getAsDouble() > Jumps.IMPULSIVE * Jumps.distance(temperature(), end);
    if (clock.startsAfresh(step)) {
      // The heat of a jump is an impulse, from which nothing is extrapolated.
      intakes.clear();
      losses.clear();
    }
    note(step.at(formula.stage()), balance);
    levels = levels.advance(formula, end);
    comparison.add(step, end, clock.errorConstant(step));
    clock.advance(step);
    if (impulsive) {
      clock.jumped();
    }
  }

  SortedMap<String, double[]> save() {
    SortedMap<String, double[]> saved = new TreeMap<>();
    levels.save(HeatPorts.TEMPERATURE, saved);
    intakes.save(saved);
    losses.save(saved);
    comparison.save(saved);
    clock.save(saved);
    return saved;
  }

  void startFrom(Map<String, double[]> saved) {
    levels = TimeLevels.start(Entries.sized(saved, HeatPorts.TEMPERATURE, temperature().length));
  }

  void restore(Map<String, double[]> saved) {
    levels = levels.restored(HeatPorts.TEMPERATURE, saved);
    intakes.restore(saved, temperature().length);
    losses.restore(saved, surfaces);
    comparison.restore(saved, temperature().length);
    clock.restore(saved);
  }
}
