package couplet.testkit;

import couplet.linalg.Vectors;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** Compares named arrays. */
final class Values {
  private Values() {}

  static double peak(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  static SortedMap<String, double[]> copy(Map<String, double[]> arrays) {
    SortedMap<String, double[]> copies = new TreeMap<>();
    arrays.forEach((name, values) -> copies.put(name, values.clone()));
    return copies;
  }

  /**
   * The largest difference in one array; infinite if either side lacks it or the lengths differ.
   */
  static double distance(Map<String, double[]> left, Map<String, double[]> right, String name) {
    double[] one = left.get(name);
    double[] other = right.get(name);
    return one == null || other == null || one.length != other.length
        ? Double.POSITIVE_INFINITY
        : peak(Vectors.minus(one, other));
  }

  static void requireSameBytes(
      Map<String, double[]> expected, Map<String, double[]> actual, String rule) {
    SortedSet<String> names = new TreeSet<>(expected.keySet());
    names.addAll(actual.keySet());
    for (String name : names) {
      if (!Arrays.equals(expected.get(name), actual.get(name))) {
        throw new AssertionError(
            rule + ", but " + name + " differs by " + distance(expected, actual, name) + ".");
      }
    }
  }
}
