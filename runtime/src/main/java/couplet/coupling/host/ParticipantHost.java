package couplet.coupling.host;

import couplet.participant.Feedback;
import couplet.participant.Participant;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.participant.Waveform;
import couplet.state.SavedState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Stands between a participant and the samples that travel. It remembers the last committed sample
 * of each input, builds the waveforms, and checks the outputs.
 */
public final class ParticipantHost implements AutoCloseable {
  private static final String SUBCYCLED = "subcycled";
  private static final String ROUND_OFF = "round-off";

  private final Participant participant;
  private final List<PortRequest> requests;
  private final List<Port> ports;
  private final int interpolationDegree;
  private SortedMap<String, Sample> committed = new TreeMap<>();
  private SortedMap<String, Sample> trial = new TreeMap<>();
  private SortedMap<String, Sample> given = new TreeMap<>();

  /** See {@link #correctInputs}, which sets it anew for every solve. */
  private List<String> guessedPaths = List.of();

  private Optional<RoundOffWatch> roundOff = Optional.empty();
  private Step trialStep = Step.STEADY;

  /** Hosts a participant. Ports that nobody asked for are left out, but for {@link Feedback}. */
  public ParticipantHost(
      Participant participant, List<PortRequest> requests, int interpolationDegree) {
    this.interpolationDegree = interpolationDegree;
    this.participant = participant;
    this.requests = requests;
    ports =
        participant.ports().stream()
            .filter(
                port ->
                    port.name().equals(Feedback.PORT)
                        || requests.stream()
                            .anyMatch(
                                request ->
                                    request.direction() == port.direction()
                                        && request.name().equals(port.name())))
            .toList();
  }

  /** Has every output that a load drives watched from now on. */
  public void watch(RoundOffWatch watch) {
    roundOff = Optional.of(watch);
  }

  /** The participant, for all that does not pass through its ports. */
  public Participant participant() {
    return participant;
  }

  /** The ports that take part in an exchange. */
  public List<Port> ports() {
    return ports;
  }

  /** The outputs at time zero, as one sample each. */
  public SortedMap<String, List<Sample>> initialOutputs() {
    return checked(atTimeZero(participant.initialOutputs()), Step.STEADY);
  }

  /** The outputs of a restored state, as one sample each at its time. */
  public SortedMap<String, List<Sample>> restoredOutputs(double time) {
    SortedMap<String, List<Sample>> outputs = initialOutputs();
    outputs.replaceAll((port, samples) -> List.of(new Sample(time, samples.get(0).values())));
    return outputs;
  }

  /** The known time derivatives of the outputs at time zero, as one sample each. */
  public SortedMap<String, List<Sample>> initialRates() {
    return atTimeZero(participant.rates());
  }

  /** The known time derivatives of the committed outputs, as one sample each. */
  public SortedMap<String, List<Sample>> rates() {
    SortedMap<String, List<Sample>> known = atTimeZero(participant.rates());
    SortedMap<String, List<Sample>> rates = new TreeMap<>();
    for (Port port : ports) {
      if (port.direction() == Port.Direction.OUTPUT && known.containsKey(port.name())) {
        rates.put(port.name(), OutputCheck.checked(port, known.get(port.name()), Step.STEADY));
      }
    }
    return rates;
  }

  /** Takes the fields of a state that a host saved in an earlier run as the initial ones. */
  public void startFrom(Map<String, double[]> state) {
    Map<String, double[]> subcycled = SavedState.part(state, SUBCYCLED);
    participant.startFrom(
        SavedState.part(subcycled.isEmpty() ? state : subcycled, Subcycled.PARTICIPANT));
  }

  /** Completes the initial state, and returns the refreshed initial outputs. */
  public SortedMap<String, List<Sample>> initialise(
      Map<String, List<Sample>> inputs, Map<String, List<Sample>> rates) {
    committed = newest(inputs);
    participant.initialise(values(inputs));
    participant.initialiseRates(values(rates));
    return initialOutputs();
  }

  /** Computes a trial from the inputs' samples in this step. */
  public SortedMap<String, List<Sample>> solve(
      Step step, Map<String, List<Sample>> inputs, double accuracy) {
    return trialOutputs(participant.solve(step, trialInputs(step, inputs), accuracy), step);
  }

  /** The last committed sample of each input. */
  public SortedMap<String, Sample> committedInputs() {
    return Collections.unmodifiableSortedMap(committed);
  }

  /**
   * Replaces committed samples that were only guesses, ahead of an explicit step. The exception is
   * a consistent input of substeps. They have taken their own field to the guess, and would read a
   * jump or a kink in its path as a rate, so that path joins the guesses at the steps' ends. A
   * conservative input is only summed up over time, and bears the jump.
   */
  public void correctInputs(Map<String, List<Sample>> starts) {
    guessedPaths =
        ports.stream()
            .filter(
                port ->
                    participant instanceof Subcycled
                        && port.direction() == Port.Direction.INPUT
                        && port.kind() == Port.Kind.CONSISTENT)
            .map(Port::name)
            .filter(starts::containsKey)
            .toList();
    SortedMap<String, Sample> corrections = newest(starts);
    guessedPaths.forEach(corrections::remove);
    committed.putAll(corrections);
  }

  /** Notes the inputs' samples as those of the trial, and gives their waveforms. */
  public SortedMap<String, Waveform> trialInputs(Step step, Map<String, List<Sample>> inputs) {
    SortedMap<String, Waveform> waveforms = new TreeMap<>();
    inputs.forEach(
        (port, samples) -> {
          int skipped = guessedPaths.contains(port) ? samples.size() - 1 : 0;
          List<Sample> all = new ArrayList<>(samples.subList(skipped, samples.size()));
          if (!step.steady()) {
            all.add(0, Objects.requireNonNull(committed.get(port)));
          }
          waveforms.put(port, new Waveform(all, interpolationDegree));
        });
    trial = newest(inputs);
    trialStep = step;
    return waveforms;
  }

  /** Checks outputs, and notes them as those of the trial. */
  public SortedMap<String, List<Sample>> trialOutputs(
      Map<String, List<Sample>> outputs, Step step) {
    SortedMap<String, List<Sample>> checked = checked(outputs, step);
    given = newest(checked);
    return checked;
  }

  /** The sums over the last trial's conservative ports. */
  public List<PortTotal> totals() {
    return PortTotal.of(
        requests, ports, port -> port.direction() == Port.Direction.INPUT ? trial : given);
  }

  /** Makes the last trial the state. */
  public void commit() {
    participant.commit();
    committed = trial;
    if (!trialStep.steady()) {
      roundOff.ifPresent(this::report);
    }
  }

  private void report(RoundOffWatch watch) {
    PortTotal.drivenOutputs(requests, ports)
        .forEach(
            (output, load) ->
                watch.commit(
                    output,
                    Objects.requireNonNull(given.get(output)),
                    Objects.requireNonNull(committed.get(load))));
    watch.conclude(trialStep, participant, committed);
  }

  /** The committed state of the participant and of its inputs. */
  public SortedMap<String, double[]> save() {
    SortedMap<String, double[]> state = new TreeMap<>();
    SavedState.nest(state, stateName(), participant.save());
    roundOff.ifPresent(watch -> SavedState.nest(state, ROUND_OFF, watch.save()));
    committed.forEach(
        (port, sample) -> SavedState.putSamples(state, "inputs/" + port, List.of(sample)));
    return state;
  }

  private String stateName() {
    return participant instanceof Subcycled ? SUBCYCLED : Subcycled.PARTICIPANT;
  }

  /** Goes back to a saved state, in place of {@link #initialise} or at any later time. */
  public void restore(Map<String, double[]> state) {
    participant.restore(SavedState.part(state, stateName()));
    roundOff.ifPresent(watch -> watch.restore(SavedState.part(state, ROUND_OFF), ports));
    committed = new TreeMap<>();
    for (Port port : ports) {
      String name = "inputs/" + port.name();
      if (port.direction() == Port.Direction.INPUT && SavedState.hasSamples(state, name)) {
        committed.put(port.name(), SavedState.samples(state, name, port.size()).get(0));
      }
    }
  }

  /**
   * The outputs that take part in an exchange, once their sizes, times and values are found good.
   */
  private SortedMap<String, List<Sample>> checked(Map<String, List<Sample>> outputs, Step step) {
    SortedMap<String, List<Sample>> checked = new TreeMap<>();
    for (Port port : ports) {
      if (port.direction() == Port.Direction.OUTPUT) {
        checked.put(port.name(), OutputCheck.checked(port, outputs.get(port.name()), step));
      }
    }
    return checked;
  }

  /** Closes the participant. Any thread may call this, once. */
  @Override
  public void close() {
    participant.close();
  }

  private static SortedMap<String, Sample> newest(Map<String, List<Sample>> inputs) {
    SortedMap<String, Sample> newest = new TreeMap<>();
    inputs.forEach((port, samples) -> newest.put(port, samples.get(samples.size() - 1)));
    return newest;
  }

  private static SortedMap<String, List<Sample>> atTimeZero(Map<String, double[]> ports) {
    SortedMap<String, List<Sample>> samples = new TreeMap<>();
    ports.forEach((port, values) -> samples.put(port, List.of(new Sample(0, values))));
    return samples;
  }

  private static SortedMap<String, double[]> values(Map<String, List<Sample>> ports) {
    SortedMap<String, double[]> values = new TreeMap<>();
    newest(ports).forEach((port, sample) -> values.put(port, sample.values()));
    return values;
  }
}
