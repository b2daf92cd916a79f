package couplet.coupling.switchboard;

import couplet.coupling.exchange.Exchange;
import couplet.coupling.exchange.PortId;
import couplet.coupling.exchange.Stages;
import couplet.coupling.scheme.CouplingPlan;
import couplet.participant.Step;
import couplet.state.SavedState;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds a partitioned run that grows without a source, from the ports on its loops. */
final class StabilityWatch {
  /** A change within this multiple of the coupling's tolerance may be what the iteration left. */
  private static final double NOISE_REACH = 100;

  private static final double LOUDEST_NOISE = 1e-3;

  /** An input that changes by less than this share of its size may be round-off. */
  private static final double ROUND_OFF = 1e-11;

  /**
   * A growth that a lag explains ends the run at this factor, if the sides act as a spring's ends.
   */
  private static final double SPRING_GROWTH = 1e3;

  /** Other participants may amplify by themselves, and get the benefit of the doubt up to this. */
  private static final double ANY_GROWTH = 1e8;

  private final CouplingPlan plan;
  private final Stages stages;
  private final Function<PortId, Channel> channels;
  private final SortedMap<PortId, Swing> swings = new TreeMap<>();
  private final List<Watched> balances = new ArrayList<>();
  private final SortedMap<PortId, Lag> lags = new TreeMap<>();
  private final double noise;
  private int steps;

  private record Watched(Contact contact, EnergyBalance balance) {}

  StabilityWatch(
      CouplingPlan plan,
      Set<PortId> ports,
      List<Contact> contacts,
      Function<PortId, Channel> channels) {
    this.plan = plan;
    this.channels = channels;
    stages = plan.stages();
    ports.forEach(port -> swings.put(port, new Swing()));
    contacts.forEach(
        contact ->
            balances.add(
                new Watched(contact, new EnergyBalance(contact, plan.interpolationDegree()))));
    if (plan.scheme().explicit()) {
      plan.graph().exchanges().stream()
          .filter(stages::lags)
          .forEach(exchange -> lags.put(exchange.from().id(), new Lag()));
      for (Contact contact : contacts) {
        lags.remove(contact.motion().exchange().from().id());
        lags.remove(contact.load().exchange().from().id());
      }
    }
    noise = Math.min(LOUDEST_NOISE, NOISE_REACH * plan.convergence().tolerance());
  }

  /**
   * Takes a step that the channels are about to commit, and says why the run must end, if it must.
   */
  Optional<String> commit(Step step, boolean last) {
    steps++;
    swings.forEach(
        (port, swing) -> {
          Channel channel = channels.apply(port);
          swing.follow(channel.committed(), channel.values());
        });
    List<String> findings = new ArrayList<>();
    balances.forEach(watched -> balance(step, watched, last).ifPresent(findings::add));
    swings.forEach(
        (port, swing) ->
            swing
                .ringing(steps, rings(port))
                .ifPresent(
                    count ->
                        findings.add(
                            "The run is unstable: "
                                + port
                                + " turns back within every two samples, and has grown for "
                                + count
                                + " steps, more than tenfold. No step resolves such an oscillation, so it is not physical.\n"
                                + plan.remedies()
                                    .forInstability(
                                        inputs(port).anyMatch(input -> unequal(port, input))))));
    lags.forEach((port, lag) -> lagging(port, lag).ifPresent(findings::add));
    if (last && findings.isEmpty()) {
      swings.keySet().stream()
          .filter(
              port ->
                  rings(port)
                      && (plan.scheme().explicit()
                          ? swing(port).ruledByRinging()
                          : swing(port).peaksInRinging()))
          .findFirst()
          .ifPresent(
              port ->
                  plan.settings()
                      .warn(
                          "ringing",
                          port
                              + " turns back within every two samples, by much of its size. No step resolves such an oscillation, so it is not physical.",
                          plan.remedies().forInstability(false)));
    }
    return findings.stream().findFirst();
  }

  private boolean rings(PortId port) {
    return audible(port) && !plan.rippling().contains(port.participant());
  }

  private Optional<String> lagging(PortId port, Lag lag) {
    double growth = lag.growth(steps, channels.apply(port), swing(port), audible(port));
    if (growth == 1) {
      return Optional.empty();
    }
    String finding =
        port
            + " oscillates and has grown exponentially, no faster than the lag of its guesses can make it.";
    boolean spring =
        plan.graph().into(port.participant()).stream()
            .anyMatch(
                back ->
                    back.from().id().port().equals(port.port())
                        && back.to().id().port().equals(port.port()));
    if (growth > (spring ? SPRING_GROWTH : ANY_GROWTH)) {
      return Optional.of(
          "The run is unstable: " + finding + "\n" + plan.remedies().forInstability(false));
    }
    plan.settings().warn("growth", finding, plan.remedies().forInstability(false));
    return Optional.empty();
  }

  private Optional<String> balance(Step step, Watched watched, boolean last) {
    Exchange motion = watched.contact().motion().exchange();
    Exchange load = watched.contact().load().exchange();
    boolean unequal = unequal(motion.from().id(), load.from().id());
    if (!unequal && !plan.scheme().explicit()) {
      return Optional.empty();
    }
    Swing swing = swing(load.from().id());
    watched.balance().add(step, passage(motion), passage(load), swing.origin());
    OptionalInt count = watched.balance().runaway(steps, swing, audible(load.from().id()));
    String energy = "the energy that passes as " + motion.from().id() + " and " + load.from().id();
    if (last && count.isEmpty() && watched.balance().suspect(swing)) {
      plan.settings()
          .warn(
              "growth",
              energy
                  + " has grown by more than either side gave, so the coupling may have made it.",
              plan.remedies().forInstability(unequal));
    }
    return count.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The run is unstable: "
                + energy
                + " has grown for "
                + count.getAsInt()
                + " steps, more than a hundredfold, and has no source: neither side gives it, but the coupling makes it.\n"
                + plan.remedies().forInstability(unequal));
  }

  /** What an iteration leaves of a guess's error is noise, and no part of the scheme. */
  private EnergyBalance.Passage passage(Exchange exchange) {
    Channel channel = channels.apply(exchange.from().id());
    boolean guessed = plan.scheme().explicit() && stages.lags(exchange);
    return new EnergyBalance.Passage(
        channel.committed(), channel.values(), guessed ? channel.guess() : channel.values());
  }

  private boolean unequal(PortId one, PortId other) {
    return channels.apply(one).values().size() != channels.apply(other).values().size();
  }

  /** A port about zero has no scale for its noise, but what its sender gets may have. */
  private boolean audible(PortId port) {
    return swing(port).exceeds(noise)
        && inputs(port).anyMatch(input -> swing(input).exceeds(ROUND_OFF));
  }

  private Stream<PortId> inputs(PortId port) {
    return plan.graph().into(port.participant()).stream()
        .map(exchange -> exchange.from().id())
        .filter(swings::containsKey);
  }

  private Swing swing(PortId port) {
    return Objects.requireNonNull(swings.get(port));
  }

  SortedMap<String, double[]> save() {
    SortedMap<String, double[]> state = new TreeMap<>();
    SavedState.put(state, "steps", steps);
    swings.forEach((port, swing) -> SavedState.nest(state, "swings/" + key(port), swing.save()));
    lags.forEach((port, lag) -> SavedState.nest(state, "lags/" + key(port), lag.save()));
    for (int k = 0; k < balances.size(); k++) {
      SavedState.nest(state, "balances/" + k, balances.get(k).balance().save());
    }
    return state;
  }

  /** A run with the first release's defaults has saved nothing, and the watch then starts anew. */
  void restore(Map<String, double[]> state) {
    if (state.isEmpty()) {
      return;
    }
    steps = (int) SavedState.number(state, "steps");
    swings.forEach((port, swing) -> swing.restore(SavedState.part(state, "swings/" + key(port))));
    lags.forEach((port, lag) -> lag.restore(SavedState.part(state, "lags/" + key(port))));
    for (int k = 0; k < balances.size(); k++) {
      balances
          .get(k)
          .balance()
          .restore(SavedState.part(state, "balances/" + k), balances.get(k).contact());
    }
  }

  private static String key(PortId port) {
    return port.participant() + "/" + port.port();
  }
}
