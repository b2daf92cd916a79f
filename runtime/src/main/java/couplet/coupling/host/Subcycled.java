package couplet.coupling.host;

import couplet.participant.ErrorEstimate;
import couplet.participant.NumericalException;
import couplet.participant.Participant;
import couplet.participant.Port;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Sample;
import couplet.participant.Snapshot;
import couplet.participant.Step;
import couplet.participant.Waveform;
import couplet.state.SavedState;
import couplet.time.Clock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Has any participant take each step in equal substeps. A trial solves and commits them all, and
 * then goes back to the step's start, so nobody sees a state that the run has not accepted.
 */
public final class Subcycled implements Participant {
  /** The name under which a participant's own state is saved, with substeps or without. */
  static final String PARTICIPANT = "participant";

  /** Substeps are not asked for less than the round-off of a solve, unless the whole step is. */
  private static final double FINEST_ACCURACY = 1e-12;

  private final Participant participant;
  private final int substeps;
  private final SubstepLoads loads;
  private final boolean estimating;
  private final SubstepInputs history;
  private final Optional<MeanLoads> means;
  private @Nullable Trial trial;

  /** Where the last trial stopped, if it failed. */
  private Optional<Snapshot> failure = Optional.empty();

  private record Trial(Runnable end, Map<String, Waveform> inputs, List<ErrorEstimate> errors) {}

  /**
   * Wraps a participant, for a run in time.
   *
   * @param estimating whether the run will ask for errors, which must be taken between substeps
   */
  public Subcycled(Participant participant, int substeps, SubstepLoads loads, boolean estimating) {
    means = loads == SubstepLoads.AVERAGED ? Optional.of(new MeanLoads()) : Optional.empty();
    this.estimating = estimating;
    this.loads = loads;
    this.participant = participant;
    this.substeps = substeps;
    history = new SubstepInputs(participant.ports());
  }

  @Override
  public Map<String, List<Sample>> solve(Step step, Map<String, Waveform> inputs, double accuracy) {
    trial = null;
    failure = Optional.empty();
    Map<String, Waveform> extended = history.extend(inputs);
    if (means.isPresent()) {
      extended.replaceAll((port, input) -> new Waveform(input.samples(), 1));
    }
    // The substeps' errors add up.
    double share = Math.max(accuracy / substeps, Math.min(accuracy, FINEST_ACCURACY));
    Map<String, List<Sample>> outputs = new TreeMap<>();
    Map<String, ErrorEstimate> worst = new LinkedHashMap<>();
    Runnable start = participant.bookmark();
    try {
      for (int index = 0; index < substeps; index++) {
        Step substep = substep(step, index);
        Map<String, Waveform> parts = new TreeMap<>();
        for (Map.Entry<String, Waveform> input : extended.entrySet()) {
          String port = input.getKey();
          int sent = Objects.requireNonNull(inputs.get(port)).samples().size() - 1;
          parts.put(
              port,
              holds(port, sent)
                  ? SubstepInputs.held(
                      input.getValue(),
                      Clock.substep(step, index / (substeps / sent), sent),
                      substep)
                  : SubstepInputs.part(input.getValue(), substep));
        }
        participant
            .solve(substep, parts, share)
            .forEach(
                (port, samples) ->
                    outputs.computeIfAbsent(port, name -> new ArrayList<>()).addAll(samples));
        if (estimating) {
          participant
              .estimateError()
              .forEach(error -> worst.merge(error.part(), error, Subcycled::worse));
        }
        participant.commit();
      }
      trial = new Trial(participant.bookmark(), extended, List.copyOf(worst.values()));
    } catch (NumericalException failed) {
      failure = participant.trialSnapshot();
      throw failed;
    } finally {
      start.run();
    }
    means.ifPresent(mean -> mean.condense(participant, step, outputs));
    return outputs;
  }

  /** Whether an input is a load, each of whose samples in the step spans several whole substeps. */
  private boolean holds(String port, int samples) {
    return loads != SubstepLoads.RAMPED
        && history.isLoad(port)
        && samples < substeps
        && substeps % samples == 0;
  }

  private static ErrorEstimate worse(ErrorEstimate one, ErrorEstimate other) {
    return new ErrorEstimate(
        one.part(),
        Math.max(one.error(), other.error()),
        Math.max(one.size(), other.size()),
        one.order());
  }

  /** For each part, the largest error and the largest size of any substep. */
  @Override
  public List<ErrorEstimate> estimateError() {
    return trial == null ? List.of() : trial.errors();
  }

  private Step substep(Step step, int index) {
    Step substep = Clock.substep(step, index, substeps);
    if (!(substep.end() > substep.start())) {
      throw new NumericalException(
          "its substep of "
              + substep.size()
              + " is too small to move on from t = "
              + substep.start()
              + ". Use fewer substeps.");
    }
    return substep;
  }

  @Override
  public void commit() {
    Trial last = Objects.requireNonNull(trial, "there is no trial to commit");
    last.end().run();
    history.commit(last.inputs());
    means.ifPresent(MeanLoads::commit);
  }

  @Override
  public SortedMap<String, double[]> save() {
    SortedMap<String, double[]> state = new TreeMap<>();
    SavedState.nest(state, PARTICIPANT, participant.save());
    SavedState.nest(state, "inputs", history.save());
    means.ifPresent(mean -> SavedState.nest(state, "mean-loads", mean.save()));
    return state;
  }

  @Override
  public void restore(Map<String, double[]> state) {
    trial = null;
    failure = Optional.empty();
    participant.restore(SavedState.part(state, PARTICIPANT));
    history.restore(SavedState.part(state, "inputs"));
    means.ifPresent(mean -> mean.restore(SavedState.part(state, "mean-loads")));
  }

  @Override
  public void startFrom(Map<String, double[]> state) {
    participant.startFrom(state);
  }

  @Override
  public void initialiseRates(Map<String, double[]> rates) {
    history.start(rates);
    participant.initialiseRates(rates);
  }

  @Override
  public double stepLimit() {
    return substeps * participant.stepLimit();
  }

  @Override
  public List<Port> ports() {
    return participant.ports();
  }

  @Override
  public int unknowns() {
    return participant.unknowns();
  }

  @Override
  public Map<String, double[]> initialOutputs() {
    return participant.initialOutputs();
  }

  @Override
  public void initialise(Map<String, double[]> inputs) {
    participant.initialise(inputs);
  }

  @Override
  public Map<String, double[]> rates() {
    return participant.rates();
  }

  @Override
  public Probe probe(ProbeRequest request) {
    return participant.probe(request);
  }

  @Override
  public Optional<Snapshot> snapshot() {
    return participant.snapshot();
  }

  @Override
  public Optional<Snapshot> trialSnapshot() {
    if (trial == null) {
      return failure;
    }
    Runnable committed = participant.bookmark();
    trial.end().run();
    try {
      return participant.snapshot();
    } finally {
      committed.run();
    }
  }

  @Override
  public void close() {
    participant.close();
  }
}
