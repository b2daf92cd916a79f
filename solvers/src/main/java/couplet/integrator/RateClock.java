package couplet.integrator;

import couplet.fem.Entries;
import couplet.participant.Defaults;
import couplet.participant.Key;
import couplet.participant.Settings;
import couplet.participant.Step;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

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
  private final DoubleFunction<double[]> given;
  private final boolean restarts;
  private double time;

  /** The size of the last step; zero at the start, and in a steady run. */
  private double lastSize;

  /** The lag that it left; see {@link AlphaWeights}. */
  private double lag;

  /** Whether the last step held a jump, so that the next must not look back across it. */
  private boolean afterJump;

  private @Nullable Step examined;
  private boolean jumps;

  /**
   * The clock at time zero, for the integrator that the settings name.
   *
   * @param given the boundary values that vary in time
   */
  public RateClock(Settings settings, DoubleFunction<double[]> given) {
    this.given = given;
    restarts = !Defaults.first(settings);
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

  /**
   * Whether a step from the committed time starts the integrator afresh: the first, one in which a
   * given value jumps, and the one after a jump. A formula that spanned the jump would overshoot
   * its impulse, and take the excess back in later steps.
   */
  public boolean startsAfresh(Step step) {
    return !step.steady() && (atStart() || afterJump || jumpsIn(step));
  }

  private boolean jumpsIn(Step step) {
    if (!step.equals(examined)) {
      jumps = restarts && !step.steady() && Jumps.within(step, given);
      examined = step;
    }
    return jumps;
  }

  /** Notes that the step that was just taken began with a jump. */
  public void jumped() {
    afterJump = restarts;
  }

  /**
   * A formula of second order for that step, for a value that does not jump and whose initial rate
   * is known.
   */
  public RateFormula smoothFormula(Step step) {
    if (!startsAfresh(step)) {
      return formula(step);
    }
    return atStart()
        ? RateFormula.trapezoidal(step.size())
        : RateFormula.bdf2(step.size(), lastSize);
  }

  /** The formula of a step from the committed time. */
  public RateFormula formula(Step step) {
    if (step.steady()) {
      return RateFormula.STEADY;
    }
    if (startsAfresh(step)) {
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
    afterJump = jumpsIn(step);
    time = step.end();
    lastSize = step.size();
  }

  public void save(Map<String, double[]> state) {
    state.put("time", new double[] {time});
    state.put("last-step", new double[] {lastSize});
    state.put("lag", new double[] {lag});
    if (afterJump) {
      state.put("after-jump", new double[] {1});
    }
  }

  public void restore(Map<String, double[]> state) {
    time = savedTime(state);
    lastSize = Entries.number(state, "last-step");
    lag = Entries.number(state, "lag");
    afterJump = state.containsKey("after-jump") && Entries.number(state, "after-jump") == 1;
  }

  /** The time at which a state was saved. */
  public static double savedTime(Map<String, double[]> state) {
    return Entries.number(state, "time");
  }
}
