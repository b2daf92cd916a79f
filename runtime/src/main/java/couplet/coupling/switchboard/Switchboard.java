package couplet.coupling.switchboard;

import couplet.coupling.Accelerator;
import couplet.coupling.exchange.Exchange;
import couplet.coupling.exchange.Link;
import couplet.coupling.exchange.PortId;
import couplet.coupling.exchange.Stages;
import couplet.coupling.scheme.Convergence;
import couplet.coupling.scheme.CouplingPlan;
import couplet.coupling.scheme.PortChange;
import couplet.linalg.Vectors;
import couplet.mapping.Transfer;
import couplet.participant.Defaults;
import couplet.participant.Feedback;
import couplet.participant.Port;
import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.state.SavedState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Holds the data of all output ports and delivers them to the inputs. A lagged port is predicted
 * and accelerated once, on its sender's grid, however many inputs it feeds.
 */
public final class Switchboard {
  private final SortedMap<PortId, Channel> channels = new TreeMap<>();
  private final SortedSet<PortId> lagged = new TreeSet<>();
  private final SortedSet<PortId> measured = new TreeSet<>();

  /** By receiving participant, then by input port. */
  private final Map<String, SortedMap<String, List<Feed>>> feeds = new TreeMap<>();

  private final LaggedPorts laggedPorts;
  private final Accelerator accelerator;
  private final boolean explicit;
  private final boolean iterates;

  /** By sender, its lagged ports. */
  private final Map<String, List<Channel>> guessed = new TreeMap<>();

  private final Optional<StabilityWatch> stability;
  private Step step = Step.STEADY;

  private record Feed(Channel channel, Transfer transfer, boolean lagged) {
    List<Sample> samples() {
      return lagged ? channel.guess() : channel.values();
    }
  }

  /** Creates the board. It delivers nothing until every participant's outputs have been started. */
  public Switchboard(CouplingPlan plan, List<Link> links) {
    Stages stages = plan.stages();
    for (Link link : links) {
      Exchange exchange = link.exchange();
      PortId source = exchange.from().id();
      boolean lags = stages.lags(exchange);
      if (plan.scheme().explicit() && link.source().name().equals(Feedback.PORT)) {
        throw plan.settings()
            .error(
                "participant \""
                    + source.participant()
                    + "\" has unknowns that only the coupling iteration can find, such as the pressure of a fluid that a coupled wall encloses. The scheme "
                    + plan.scheme().key()
                    + " does not iterate. Use implicit-serial or monolithic.");
      }
      if (lags) {
        lagged.add(source);
      }
      if (lags || plan.graph().onLoop(exchange)) {
        measured.add(source);
      }
      Channel channel =
          channels.computeIfAbsent(
              source,
              port ->
                  new Channel(plan.predictor(), plan.interpolationDegree(), link.source().size()));
      feeds
          .computeIfAbsent(exchange.to().participant(), name -> new TreeMap<>())
          .computeIfAbsent(link.target().name(), name -> new ArrayList<>())
          .add(new Feed(channel, new Transfer(link.weights(), link.source().components()), lags));
    }
    laggedPorts = new LaggedPorts(lagged.stream().map(this::channel).toList(), plan.remedies());
    accelerator = plan.accelerator().get();
    explicit = plan.scheme().explicit();
    iterates = !explicit && !laggedPorts.isEmpty();
    if (Defaults.first(plan.settings())) {
      stability = Optional.empty();
    } else {
      List<Contact> contacts = Contact.among(links);
      channels.values().forEach(Channel::resample);
      if (iterates) {
        resolveMotion(plan.convergence(), links, contacts);
      }
      stability = Optional.of(new StabilityWatch(plan, measured, contacts, this::channel));
    }
  }

  private void resolveMotion(Convergence convergence, List<Link> links, List<Contact> contacts) {
    Map<PortId, Port> ports = new TreeMap<>();
    links.forEach(link -> ports.put(link.exchange().from().id(), link.source()));
    Set<PortId> answered =
        contacts.stream()
            .map(contact -> contact.motion().exchange().from().id())
            .collect(Collectors.toSet());
    for (PortId port : lagged) {
      OptionalDouble limit = convergence.relativeLimit(port);
      if (limit.isPresent()) {
        Channel channel = channel(port);
        channel.resolve(
            new Motion(Objects.requireNonNull(ports.get(port))),
            Convergence.motionShare(limit.getAsDouble()));
        guessed.computeIfAbsent(port.participant(), name -> new ArrayList<>()).add(channel);
        if (answered.contains(port)) {
          channel.smoothGap();
        }
      }
    }
  }

  /** Takes the time derivatives of a participant's outputs at time zero, once those are final. */
  public void startRates(String participant, Map<String, List<Sample>> rates) {
    rates.forEach(
        (port, samples) ->
            Optional.ofNullable(channels.get(new PortId(participant, port)))
                .ifPresent(channel -> channel.startRate(samples.get(0).values())));
  }

  /** The accuracy to ask of a participant, where the scheme asks for one. */
  public double accuracy(String participant, double asked) {
    return guessed.getOrDefault(participant, List.of()).stream()
        .mapToDouble(Channel::accuracy)
        .reduce(asked, Math::min);
  }

  /** Sets or refreshes a participant's outputs at time zero. */
  public void start(String participant, Map<String, List<Sample>> outputs) {
    outputs.forEach(
        (port, samples) -> channel(new PortId(participant, port)).start(samples.get(0)));
  }

  /** Takes the time derivatives of a participant's committed outputs, for the next prediction. */
  public void receiveRates(String participant, Map<String, List<Sample>> rates) {
    rates.forEach(
        (port, samples) -> channel(new PortId(participant, port)).rate(samples.get(0).values()));
  }

  /** Opens an attempt at a step with predicted guesses, and forgets any earlier attempt. */
  public void predict(Step next) {
    step = next;
    channels.values().forEach(channel -> channel.predict(step));
    accelerator.begin(step);
  }

  /** Moves on to the next iteration's guesses. */
  public void accelerate() {
    laggedPorts.guess(accelerator.next(laggedPorts.iterate(accelerator)));
    channels.forEach(
        (port, channel) -> {
          if (!lagged.contains(port)) {
            channel.guess(channel.values());
          }
        });
  }

  /** A participant's inputs by port, on its own grids. */
  public SortedMap<String, List<Sample>> inputs(String participant) {
    SortedMap<String, List<Sample>> inputs = new TreeMap<>();
    feeds
        .getOrDefault(participant, Collections.emptySortedMap())
        .forEach((port, sources) -> inputs.put(port, sum(sources)));
    return inputs;
  }

  /**
   * What a participant's lagged inputs turned out to be in the last step of an explicit scheme,
   * where it was given only a guess. Inputs whose senders stamp different times are left out.
   */
  public SortedMap<String, List<Sample>> starts(String participant) {
    SortedMap<String, List<Sample>> starts = new TreeMap<>();
    feeds
        .getOrDefault(participant, Collections.emptySortedMap())
        .forEach(
            (port, sources) -> {
              double time = sources.get(0).channel().committed().time();
              if (explicit
                  && sources.stream().anyMatch(Feed::lagged)
                  && sources.stream().allMatch(feed -> feed.channel().committed().time() == time)) {
                double[] sum =
                    sources.stream()
                        .map(feed -> feed.transfer().apply(feed.channel().committed().values()))
                        .reduce((left, right) -> Vectors.sum(left, 1, right))
                        .orElseThrow();
                starts.put(port, List.of(new Sample(time, sum)));
              }
            });
    return starts;
  }

  /** Senders may stamp different times; the sum has those of the one with the most samples. */
  private static List<Sample> sum(List<Feed> sources) {
    List<Sample> pattern =
        Collections.max(sources, Comparator.comparingInt(feed -> feed.samples().size())).samples();
    List<Sample> sum = new ArrayList<>();
    for (Feed feed : sources) {
      List<Sample> samples = feed.channel().atTimesOf(pattern, feed.samples());
      for (int k = 0; k < samples.size(); k++) {
        double[] mapped = feed.transfer().apply(samples.get(k).values());
        if (k == sum.size()) {
          sum.add(new Sample(samples.get(k).time(), mapped));
        } else {
          sum.set(
              k, new Sample(samples.get(k).time(), Vectors.sum(sum.get(k).values(), 1, mapped)));
        }
      }
    }
    return sum;
  }

  /** Takes the outputs of a participant's trial. */
  public void receive(String participant, Map<String, List<Sample>> outputs) {
    outputs.forEach(
        (name, samples) -> {
          PortId port = new PortId(participant, name);
          if (channel(port).receive(samples) && lagged.contains(port)) {
            // What it has learnt in this attempt is of vectors of another length.
            accelerator.begin(step);
          }
        });
  }

  /** How the ports that are lagged or lie on a loop changed in this iteration. */
  public List<PortChange> changes() {
    return measured.stream()
        .map(port -> channel(port).change(port, lagged.contains(port)))
        .toList();
  }

  /**
   * Makes this iteration's data the history.
   *
   * @param atNoise whether noise kept the iteration from getting closer
   * @param last whether the run ends here
   * @return why the run must not go on, if it grows without a source
   */
  public Optional<String> commit(boolean atNoise, boolean last) {
    // Secants of the interpolation's errors would mislead the steps to come.
    if (iterates && !(atNoise && channels.values().stream().anyMatch(Channel::resampled))) {
      accelerator.accept(laggedPorts.iterate(accelerator));
    }
    Optional<String> instability =
        step.steady() ? Optional.empty() : stability.flatMap(watch -> watch.commit(step, last));
    channels.values().forEach(channel -> channel.commit(atNoise));
    return instability;
  }

  /** The committed history of the ports and of the accelerator. */
  public SortedMap<String, double[]> save() {
    SortedMap<String, double[]> state = new TreeMap<>();
    SavedState.nest(state, "accelerator", accelerator.save());
    stability.ifPresent(watch -> SavedState.nest(state, "stability", watch.save()));
    channels.forEach((port, channel) -> SavedState.nest(state, key(port), channel.save()));
    return state;
  }

  /** Goes back to a saved state, in place of {@link #start} or at any later time. */
  public void restore(Map<String, double[]> state) {
    accelerator.restore(SavedState.part(state, "accelerator"));
    stability.ifPresent(watch -> watch.restore(SavedState.part(state, "stability")));
    restorePorts(state);
  }

  /** Takes only the ports' history from a state that another scheme or accelerator has saved. */
  public void restorePorts(Map<String, double[]> state) {
    channels.forEach((port, channel) -> channel.restore(SavedState.part(state, key(port))));
  }

  private static String key(PortId port) {
    return "ports/" + port.participant() + "/" + port.port();
  }

  private Channel channel(PortId port) {
    return Objects.requireNonNull(channels.get(port));
  }
}
