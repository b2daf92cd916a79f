package couplet.testkit;

import couplet.linalg.SparseMatrix;
import couplet.participant.Linearisable;
import couplet.participant.Participant;
import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Passes every call on to a linearisable participant. Override what a test needs to watch or to
 * break.
 */
public class ForwardingLinearisable extends ForwardingParticipant implements Linearisable {
  private final Linearisable equations;

  /** Wraps a participant. */
  public ForwardingLinearisable(Linearisable inner) {
    this(inner, inner);
  }

  /**
   * Sends the calls of {@link Participant} to a wrapper of the equations, and the others straight
   * to them.
   */
  ForwardingLinearisable(Participant wrapper, Linearisable equations) {
    super(wrapper);
    this.equations = equations;
  }

  @Override
  public int[] fieldBounds() {
    return equations.fieldBounds();
  }

  @Override
  public double[] begin(Step step) {
    return equations.begin(step);
  }

  @Override
  public Map<String, Sample> directOutputs(double[] unknowns) {
    return equations.directOutputs(unknowns);
  }

  @Override
  public Evaluation evaluate(double[] unknowns, Map<String, Waveform> inputs) {
    return equations.evaluate(unknowns, inputs);
  }

  @Override
  public Linearisation linearise(Set<String> inputs) {
    return equations.linearise(inputs);
  }

  @Override
  public OptionalDouble linearity() {
    return equations.linearity();
  }

  @Override
  public void scaleFollowerLoads(double share) {
    equations.scaleFollowerLoads(share);
  }

  @Override
  public Set<String> weakInputs() {
    return equations.weakInputs();
  }

  @Override
  public Optional<UnaryOperator<double[]>> approximateInverse(SparseMatrix residualByUnknowns) {
    return equations.approximateInverse(residualByUnknowns);
  }
}
