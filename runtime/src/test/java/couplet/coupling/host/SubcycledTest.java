package couplet.coupling.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import couplet.participant.ErrorEstimate;
import couplet.participant.Grid;
import couplet.participant.NumericalException;
import couplet.participant.Participant;
import couplet.participant.Port;
import couplet.participant.Sample;
import couplet.participant.Snapshot;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class SubcycledTest {
  private final Watch watch = new Watch();

  /** Its state is the time. Its error peaks at 2, and it fails beyond 5. */
  private static final class Watch implements Participant {
    private double time;
    private double trial;
    private int estimates;

    @Override
    public List<Port> ports() {
      return List.of();
    }

    @Override
    public int unknowns() {
      return 1;
    }

    @Override
    public Map<String, double[]> initialOutputs() {
      return Map.of();
    }

    @Override
    public Map<String, List<Sample>> solve(
        Step step, Map<String, Waveform> inputs, double accuracy) {
      trial = step.end();
      if (trial > 5) {
        throw new NumericalException("too late.");
      }
      return Map.of();
    }

    @Override
    public List<ErrorEstimate> estimateError() {
      estimates++;
      return List.of(new ErrorEstimate("time", trial * (4 - trial), trial, 2));
    }

    @Override
    public void commit() {
      time = trial;
    }

    @Override
    public SortedMap<String, double[]> save() {
      return new TreeMap<>(Map.of("time", new double[] {time}));
    }

    @Override
    public void restore(Map<String, double[]> state) {
      time = state.getOrDefault("time", new double[1])[0];
      trial = time;
    }

    @Override
    public Optional<Snapshot> snapshot() {
      return at(time);
    }

    @Override
    public Optional<Snapshot> trialSnapshot() {
      return at(trial);
    }

    private static Optional<Snapshot> at(double place) {
      return Optional.of(new Snapshot(Grid.ofPoints(1, place), List.of()));
    }
  }

  private static double shown(Optional<Snapshot> snapshot) {
    return snapshot.orElseThrow().grid().coordinate(0, 0);
  }

  @Test
  void worstSubstepIsReported() {
    Subcycled subcycled = new Subcycled(watch, 3, SubstepLoads.HELD, true);
    subcycled.solve(Step.between(0, 3), Map.of(), 1e-9);
    assertThat(subcycled.estimateError()).containsExactly(new ErrorEstimate("time", 4, 3, 2));
  }

  @Test
  void runThatDoesNotAskPaysNothing() {
    new Subcycled(watch, 3, SubstepLoads.HELD, false).solve(Step.between(0, 3), Map.of(), 1e-9);
    assertThat(watch.estimates).isZero();
  }

  @Test
  void trialIsShownWhereItEndedOrFailed() {
    Subcycled subcycled = new Subcycled(watch, 3, SubstepLoads.HELD, false);
    subcycled.solve(Step.between(0, 3), Map.of(), 1e-9);
    assertThat(shown(subcycled.trialSnapshot())).isEqualTo(3);
    assertThat(shown(subcycled.snapshot())).isZero();
    assertThatThrownBy(() -> subcycled.solve(Step.between(0, 9), Map.of(), 1e-9))
        .isInstanceOf(NumericalException.class);
    assertThat(shown(subcycled.trialSnapshot())).isEqualTo(6);
    assertThat(shown(subcycled.snapshot())).isZero();
  }
}
