package couplet.coupling.switchboard;

import couplet.coupling.Accelerator;
import couplet.coupling.exchange.Exchange;
import couplet.coupling.exchange.Link;
import couplet.coupling.exchange.PortId;
import couplet.coupling.exchange.Stages;
import couplet.coupling.scheme.CouplingPlan;
import couplet.coupling.scheme.PortChange;
import couplet.linalg.Vectors;
import couplet.mapping.Transfer;
import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.state.SavedState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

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
    laggedPorts = new LaggedPorts(lagged.stream().map(this::channel).toList());
    accelerator = plan.accelerator().get();
    explicit = plan.scheme().explicit();
    iterates = !explicit && !laggedPorts.isEmpty();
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
  public void predict(Step step) {
    channels.values().forEach(channel -> channel.predict(step));
    accelerator.begin(step);
  }

  /** Moves on to the next iteration's guesses. */
  public void accelerate() {
    laggedPorts.guess(accelerator.next(laggedPorts.iterate()));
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
    outputs.forEach((port, samples) -> channel(new PortId(participant, port)).receive(samples));
  }

  /** How the ports that are lagged or lie on a loop changed in this iteration. */
  public List<PortChange> changes() {
    return measured.stream()
        .map(port -> channel(port).change(port, lagged.contains(port)))
        .toList();
  }

  /** Makes this iteration's data the history. */
  public void commit() {
    if (iterates) {
      accelerator.accept(laggedPorts.iterate());
    }
    channels.values().forEach(Channel::commit);
  }

  /** The committed history of the ports and of the accelerator. */
  public SortedMap<String, double[]> save() {
    SortedMap<String, double[]> state = new TreeMap<>();
    SavedState.nest(state, "accelerator", accelerator.save());
    channels.forEach((port, channel) -> SavedState.nest(state, key(port), channel.save()));
    return state;
  }

  /** Goes back to a saved state, in place of {@link #start} or at any later time. */
  public void restore(Map<String, double[]> state) {
    accelerator.restore(SavedState.part(state, "accelerator"));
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
