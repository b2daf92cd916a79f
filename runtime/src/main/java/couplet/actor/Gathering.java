package couplet.actor;

import couplet.proto.v1.ToSupervisor;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;

/** Waits for one kind of reply from each of some actors. */
final class Gathering implements Phase {
  private final Set<String> awaited;
  private final Predicate<ToSupervisor> kind;
  private final Function<ToSupervisor, String> sender;
  private final Function<List<ToSupervisor>, Phase> then;
  private final SortedMap<String, ToSupervisor> replies = new TreeMap<>();

  private Gathering(
      Set<String> awaited,
      Predicate<ToSupervisor> kind,
      Function<ToSupervisor, String> sender,
      Function<List<ToSupervisor>, Phase> then) {
    this.awaited = awaited;
    this.kind = kind;
    this.sender = sender;
    this.then = then;
  }

  /** The replies come in the order of the participants' names. */
  static Phase fromParticipants(
      Crew crew,
      Predicate<ToSupervisor> kind,
      Function<ToSupervisor, String> sender,
      Function<List<ToSupervisor>, Phase> then) {
    return new Gathering(crew.names(), kind, sender, then);
  }

  static Phase from(
      List<String> names,
      Predicate<ToSupervisor> kind,
      Function<ToSupervisor, String> sender,
      Function<List<ToSupervisor>, Phase> then) {
    return new Gathering(Set.copyOf(names), kind, sender, then);
  }

  static Phase fromInterface(Predicate<ToSupervisor> kind, Function<ToSupervisor, Phase> then) {
    return new Gathering(Set.of(""), kind, reply -> "", replies -> then.apply(replies.get(0)));
  }

  @Override
  public Phase on(ToSupervisor reply) {
    if (kind.test(reply)) {
      replies.putIfAbsent(sender.apply(reply), reply);
    }
    return replies.size() >= awaited.size() && replies.keySet().containsAll(awaited)
        ? then.apply(List.copyOf(replies.values()))
        : this;
  }
}
