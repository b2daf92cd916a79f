package couplet.coupling.exchange;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/** Finds the participants whose data reach each other, by Kosaraju's two searches. */
final class Loops {
  private Loops() {}

  /**
   * For each participant, the sorted members of its loop; itself alone if it lies on none.
   *
   * @param receivers gives those to whom one sends
   * @param senders gives those who send to one
   */
  static Map<String, List<String>> find(
      Collection<String> names,
      Function<String, Iterator<String>> receivers,
      Function<String, Iterator<String>> senders) {
    List<String> finished = new ArrayList<>();
    Set<String> seen = new TreeSet<>();
    names.forEach(name -> finished.addAll(search(name, receivers, seen)));
    Collections.reverse(finished);
    seen.clear();
    Map<String, List<String>> loops = new TreeMap<>();
    for (String name : finished) {
      List<String> members = search(name, senders, seen).stream().sorted().toList();
      members.forEach(member -> loops.put(member, members));
    }
    return loops;
  }

  /** Those not yet seen that a depth-first search finds, each after all that it leads to. */
  private static List<String> search(
      String start, Function<String, Iterator<String>> neighbours, Set<String> seen) {
    List<String> finished = new ArrayList<>();
    Deque<Map.Entry<String, Iterator<String>>> path = new ArrayDeque<>();
    if (seen.add(start)) {
      path.push(Map.entry(start, neighbours.apply(start)));
    }
    while (!path.isEmpty()) {
      Iterator<String> rest = path.element().getValue();
      if (!rest.hasNext()) {
        finished.add(path.pop().getKey());
      } else {
        String next = rest.next();
        if (seen.add(next)) {
          path.push(Map.entry(next, neighbours.apply(next)));
        }
      }
    }
    return finished;
  }
}
