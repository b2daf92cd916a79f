package couplet.mesh;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The named parts of a mesh of dimension d.
 *
 * @param regions the cells of each group of dimension d, ascending
 * @param boundaries the vertices of each facet in a group of dimension d - 1
 * @param pointSets the vertices of each point or edge in a group of lower dimension
 */
record Groups(
    SortedMap<String, List<Integer>> regions,
    SortedMap<String, List<int[]>> boundaries,
    SortedMap<String, List<int[]>> pointSets) {
  /** No groups yet; the maps are to be filled. */
  static Groups empty() {
    return new Groups(new TreeMap<>(), new TreeMap<>(), new TreeMap<>());
  }

  static <T> void add(Map<String, List<T>> groups, String name, T member) {
    groups.computeIfAbsent(name, unused -> new ArrayList<>()).add(member);
  }
}
