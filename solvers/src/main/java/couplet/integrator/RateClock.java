package couplet.integrator;

import couplet.fem.Entries;
import couplet.participant.Key;
import couplet.participant.Settings;
import couplet.participant.Step;
import java.util.Map;

/** Where a participant of first order in time stands, and so which formula its next step has. */
public final class RateClock {
  public static final Key<String> INTEGRATOR =
      Key.choice("integrator", "bdf2", "generalised-alpha")
          .doc("The method in time.")
          .orElse("bdf2");
  public static final Key<Double> SPECTRAL_RADIUS =
      Key.within("spectral-radius", 0, 1)
          .doc("The share of an unresolved mode that generalised-alpha keeps in a step.")
          .orElse(0.5);

  private final boolean bdf2;
  private final double spectralRadius;
  private double time;

  /** The size of the last step; zero at the start, and in a steady run. */
  private double lastSize;

  /** The lag that it left; see {@link AlphaWeights}. */
  private double lag;

  /** The clock at time zero, for the integrator that the settings name. */
  public RateClock(Settings settings) {
    bdf2 = settings.get(INTEGRATOR).equals("bdf2");
    spectralRadius = settings.get(SPECTRAL_RADIUS);
  }

  /** The committed time. */
  public double time() {
    return time;
  }

  /** Whether no step in time has been taken. */
  public boolean atStart() {
    return lastSize == 0;
  }

  /** The formula of a step from the committed time. */
  public RateFormula formula(Step step) {
    if (step.steady()) {
      return RateFormula.STEADY;
    }
    if (atStart()) {
      return RateFormula.backwardEuler(step.size());
    }
    return bdf2
        ? RateFormula.bdf2(step.size(), lastSize)
        : RateFormula.generalisedAlpha(step.size(), lag, spectralRadius);
  }

  /** The error constant of that step, as {@link AdamsBashforth} takes it. */
  public double errorConstant(Step step) {
    return formula(step).errorConstant(step.size(), lastSize, lag);
  }

  /** Moves to the end of that step. */
  public void advance(Step step) {
    lag = formula(step).lag();
    time = step.end();
    lastSize = step.size();
  }

  public void save(Map<String, double[]> state) {
    state.put("time", new double[] {time});
    state.put("last-step", new double[] {lastSize});
    state.put("lag", new double[] {lag});
  }

  public void restore(Map<String, double[]> state) {
    time = savedTime(state);
    lastSize = Entries.number(state, "last-step");
    lag = Entries.number(state, "lag");
  }

  /** The time at which a state was saved. */
  public static double savedTime(Map<String, double[]> state) {
    return Entries.number(state, "time");
  }
}
