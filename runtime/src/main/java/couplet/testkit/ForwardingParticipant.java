package couplet.testkit;

import couplet.participant.ErrorEstimate;
import couplet.participant.Linearisable;
import couplet.participant.Participant;
import couplet.participant.Port;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Sample;
import couplet.participant.Snapshot;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;

/** Passes every call on to another participant. Override what a test needs to watch or to break. */
public class ForwardingParticipant implements Participant {
  private final Participant inner;

  /**
   * Wraps a participant. The wrapper is not {@link Linearisable}; see {@link
   * ForwardingLinearisable}.
   */
  public ForwardingParticipant(Participant inner) {
    this.inner = inner;
  }

  @Override
  public List<Port> ports() {
    return inner.ports();
  }

  @Override
  public int unknowns() {
    return inner.unknowns();
  }

  @Override
  public Map<String, double[]> initialOutputs() {
    return inner.initialOutputs();
  }

  @Override
  public void initialise(Map<String, double[]> inputs) {
    inner.initialise(inputs);
  }

  @Override
  public Map<String, double[]> rates() {
    return inner.rates();
  }

  @Override
  public void startFrom(Map<String, double[]> state) {
    inner.startFrom(state);
  }

  @Override
  public void initialiseRates(Map<String, double[]> rates) {
    inner.initialiseRates(rates);
  }

  @Override
  public Map<String, List<Sample>> solve(Step step, Map<String, Waveform> inputs, double accuracy) {
    return inner.solve(step, inputs, accuracy);
  }

  @Override
  public void commit() {
    inner.commit();
  }

  @Override
  public SortedMap<String, double[]> save() {
    return inner.save();
  }

  @Override
  public void restore(Map<String, double[]> state) {
    inner.restore(state);
  }

  /** A wrapper that adds to {@link #save} must add the same here. */
  @Override
  public Runnable bookmark() {
    return inner.bookmark();
  }

  @Override
  public List<ErrorEstimate> estimateError() {
    return inner.estimateError();
  }

  @Override
  public double stepLimit() {
    return inner.stepLimit();
  }

  @Override
  public Probe probe(ProbeRequest request) {
    return inner.probe(request);
  }

  @Override
  public Optional<Snapshot> snapshot() {
    return inner.snapshot();
  }

  @Override
  public Optional<Snapshot> trialSnapshot() {
    return inner.trialSnapshot();
  }

  @Override
  public void close() {
    inner.close();
  }
}
