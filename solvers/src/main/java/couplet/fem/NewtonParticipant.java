package couplet.fem;

import couplet.linalg.Workers;
import couplet.nonlinear.NewtonFailure;
import couplet.participant.Linearisable;
import couplet.participant.NewtonSolver;
import couplet.participant.NumericalException;
import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * A participant whose solve is Newton's method on its own residual. This class knows when the
 * solver must forget its trial and its factors; a subclass knows only its state.
 */
public abstract class NewtonParticipant implements Linearisable {
  private final NewtonSolver newton;

  protected NewtonParticipant(Workers workers) {
    newton = new NewtonSolver(this, workers);
  }

  /** Makes the last evaluation the state. */
  protected abstract void advance();

  /** Sentences on keys that would help Newton's method, and are not in force. */
  protected List<String> remedies() {
    return List.of();
  }

  /** The committed state, in a new map. */
  protected abstract SortedMap<String, double[]> committed();

  /** Takes a state that {@link #committed} gave, and forgets the last evaluation. */
  protected abstract void goTo(Map<String, double[]> saved);

  @Override
  public final Map<String, List<Sample>> solve(
      Step next, Map<String, Waveform> inputs, double accuracy) {
    try {
      return newton.solve(next, inputs, accuracy);
    } catch (NumericalException failure) {
      if (failure.getCause() instanceof NewtonFailure cause
          && !cause.namesRemedy()
          && !remedies().isEmpty()) {
        throw new NumericalException(
            cause.explanation() + " " + String.join(" ", remedies()), cause);
      }
      throw failure;
    }
  }

  @Override
  public final void commit() {
    advance();
    newton.endStep();
  }

  @Override
  public final SortedMap<String, double[]> save() {
    newton.reset();
    return committed();
  }

  @Override
  public final void restore(Map<String, double[]> saved) {
    newton.reset();
    goTo(saved);
  }

  @Override
  public final Runnable bookmark() {
    Map<String, double[]> saved = committed();
    return () -> {
      newton.endStep();
      goTo(saved);
    };
  }
}
