package couplet.mesh;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Numbers that are joined into sets, each known by its least member. */
public final class DisjointSets {
  private final int[] parents;

  /** So many numbers from zero, each alone. */
  public DisjointSets(int size) {
    parents = IntStream.range(0, size).toArray();
  }

  /** Joins the sets of two numbers. */
  public void join(int one, int other) {
    int first = least(one);
    int second = least(other);
    parents[Math.max(first, second)] = Math.min(first, second);
  }

  /** The least member of a number's set. */
  public int least(int number) {
    int at = number;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  /** The members of each set, by its least. */
  public SortedMap<Integer, List<Integer>> sets() {
    return IntStream.range(0, parents.length)
        .boxed()
        .collect(Collectors.groupingBy(this::least, TreeMap::new, Collectors.toList()));
  }
}
