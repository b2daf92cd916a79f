package couplet.testkit;

import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/**
 * One solve of a {@link LambdaParticipant}. Of its arrays, only {@code state} may be changed.
 *
 * @param step the stretch of time to cover
 * @param inputs by port
 * @param accuracy the relative error that the outputs may have
 * @param points the participant's positions along its line
 * @param previous the last committed output, one value for each point
 * @param state a copy of the committed state, to be advanced in place; it is kept if this trial is
 *     committed
 */
public record Trial(
    Step step,
    Map<String, Waveform> inputs,
    double accuracy,
    double[] points,
    double[] previous,
    double[] state) {
  /** The input of a participant that has exactly one. */
  public Waveform input() {
    if (inputs.size() != 1) {
      throw new IllegalStateException(
          "its law reads one input, but it has " + new TreeSet<>(inputs.keySet()));
    }
    return inputs.values().iterator().next();
  }

  /** The newest value of the only input, at the first point. */
  public double in() {
    return input().newest()[0];
  }

  /** An output with these values at the step's end, one for each point. */
  public List<Sample> out(double... values) {
    return List.of(new Sample(step.end(), values));
  }
}
