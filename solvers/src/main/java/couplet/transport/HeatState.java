package couplet.transport;

import couplet.fem.Entries;
import couplet.integrator.AdamsBashforth;
import couplet.integrator.History;
import couplet.integrator.RateFormula;
import couplet.integrator.TimeLevels;
import couplet.participant.Settings;
import couplet.participant.Step;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** The committed state of a transport participant. */
final class HeatState {
  /** The heat flows at the stages of the last steps; before the first, at time zero. */
  private final History intakes = new History("intake", 2);

  private final History losses = new History("losses", 2);
  private final AdamsBashforth comparison = new AdamsBashforth(HeatPorts.TEMPERATURE, 2);
  private TimeLevels levels;
  private double time;
  private double lastSize;
  private double lag;

  HeatState(double[] temperature) {
    levels = TimeLevels.start(temperature);
  }

  double[] temperature() {
    return levels.last();
  }

  /** The heat flows at the committed time. */
  HeatForm.Balance balance() {
    return new HeatForm.Balance(intakes.at(time, 2), losses.at(time, 2));
  }

  RateFormula formula(Step step, Settings settings) {
    return RateFormula.of(step, settings, lastSize, lag);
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
  Optional<double[]> error(Step step, RateFormula formula, double[] end) {
    return comparison.error(step, end, formula.errorConstant(step.size(), lastSize, lag));
  }

  /** Notes the heat flows at a time. */
  void note(double at, HeatForm.Balance balance) {
    if (lastSize == 0) {
      // The initial field need not solve the equation, so nothing is extrapolated from it.
      intakes.clear();
      losses.clear();
    }
    intakes.add(at, balance.intake());
    losses.add(at, balance.losses());
  }

  void commit(Step step, RateFormula formula, double[] end, HeatForm.Balance balance) {
    note(step.at(formula.stage()), balance);
    levels = levels.advance(formula, end);
    comparison.add(step, end, formula.errorConstant(step.size(), lastSize, lag));
    time = step.end();
    lastSize = step.size();
    lag = formula.lag();
  }

  SortedMap<String, double[]> save() {
    SortedMap<String, double[]> saved = new TreeMap<>();
    levels.save(HeatPorts.TEMPERATURE, saved);
    intakes.save(saved);
    losses.save(saved);
    comparison.save(saved);
    saved.put("clock", new double[] {time, lastSize, lag});
    return saved;
  }

  void startFrom(Map<String, double[]> saved) {
    levels = TimeLevels.start(TimeLevels.restore(HeatPorts.TEMPERATURE, saved).last());
  }

  void restore(Map<String, double[]> saved) {
    levels = TimeLevels.restore(HeatPorts.TEMPERATURE, saved);
    intakes.restore(saved);
    losses.restore(saved);
    comparison.restore(saved);
    double[] clock = Entries.of(saved, "clock");
    time = clock[0];
    lastSize = clock[1];
    lag = clock[2];
  }
}
