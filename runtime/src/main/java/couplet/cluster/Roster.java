package couplet.cluster;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** The nodes that have joined, and who of them serves which name. Any thread may call it. */
final class Roster {
  private final Set<String> named;
  private final List<Member> members = new ArrayList<>();
  private final Map<String, Member> standIns = new HashMap<>();

  /** A node is a spare unless it has one of these names. */
  Roster(Set<String> named) {
    this.named = named;
  }

  synchronized void add(Member member) {
    members.add(member);
    notifyAll();
  }

  boolean isSpare(String name) {
    return !named.contains(name);
  }

  /** Whether a node of this name has ever joined. */
  synchronized boolean hasSeen(String name) {
    return members.stream().anyMatch(member -> member.name().equals(name));
  }

  /** The names of those that are there now. */
  synchronized List<String> present() {
    return members.stream().filter(member -> !member.lost()).map(Member::name).sorted().toList();
  }

  /** The oldest living node of a name. */
  synchronized Optional<Member> find(String name) {
    return living(member -> member.name().equals(name));
  }

  /** The same, after a wait if there is none. */
  synchronized Optional<Member> await(String name, Duration patience) throws InterruptedException {
    long end = System.nanoTime() + patience.toNanos();
    while (find(name).isEmpty() && System.nanoTime() < end) {
      TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
    }
    return find(name);
  }

  /** A spare that takes over a name: the one that already has, or else one that serves no other. */
  synchronized Optional<Member> standIn(String name, Predicate<Member> able) {
    Optional<Member> spare =
        living(member -> member.equals(standIns.get(name)) && able.test(member))
            .or(
                () ->
                    living(
                        member ->
                            isSpare(member.name())
                                && !standIns.containsValue(member)
                                && able.test(member)));
    spare.ifPresent(member -> standIns.put(name, member));
    return spare;
  }

  private Optional<Member> living(Predicate<Member> wanted) {
    return members.stream().filter(member -> !member.lost()).filter(wanted).findFirst();
  }
}
