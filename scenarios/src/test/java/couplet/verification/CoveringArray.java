package couplet.verification;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/** Few rows, each with one value of every factor, in which all pairs of values occur. */
final class CoveringArray {
  private CoveringArray() {}

  /** Values of two factors, in the order of the factors. */
  record Pair(Enum<?> first, Enum<?> second) {}

  /** One value of each factor. */
  record Row(List<Enum<?>> values) {
    <T extends Enum<T>> T get(Class<T> factor) {
      return values.stream().filter(factor::isInstance).map(factor::cast).findFirst().orElseThrow();
    }

    List<Pair> pairs() {
      List<Pair> pairs = new ArrayList<>();
      for (int i = 0; i < values.size(); i++) {
        for (int j = i + 1; j < values.size(); j++) {
          pairs.add(new Pair(values.get(i), values.get(j)));
        }
      }
      return pairs;
    }

    @Override
    public String toString() {
      return values.toString();
    }
  }

  /** Every combination of values, in an order that the seed fixes. */
  static List<Row> shuffledProduct(List<Class<? extends Enum<?>>> factors, long seed) {
    List<Row> rows = List.of(new Row(List.of()));
    for (Class<? extends Enum<?>> factor : factors) {
      List<Row> longer = new ArrayList<>();
      for (Row row : rows) {
        for (Enum<?> value : factor.getEnumConstants()) {
          List<Enum<?>> values = new ArrayList<>(row.values());
          values.add(value);
          longer.add(new Row(values));
        }
      }
      rows = longer;
    }
    List<Row> shuffled = new ArrayList<>(rows);
    Collections.shuffle(shuffled, new Random(seed));
    return shuffled;
  }

  /**
   * Covers the pairs of the allowed candidates. Each row is the one that adds the most pairs; of
   * equals, the cheapest; of those, the first.
   */
  static List<Row> cover(List<Row> candidates, Predicate<Row> allowed, ToIntFunction<Row> cost) {
    List<Row> usable =
        candidates.stream().filter(allowed).sorted(Comparator.comparingInt(cost)).toList();
    List<List<Pair>> pairs = usable.stream().map(Row::pairs).toList();
    Set<Pair> missing = new LinkedHashSet<>();
    pairs.forEach(missing::addAll);
    List<Row> chosen = new ArrayList<>();
    while (!missing.isEmpty()) {
      int best = 0;
      int most = 0;
      for (int i = 0; i < usable.size(); i++) {
        int gain = 0;
        for (Pair pair : pairs.get(i)) {
          gain += missing.contains(pair) ? 1 : 0;
        }
        if (gain > most) {
          best = i;
          most = gain;
        }
      }
      chosen.add(usable.get(best));
      pairs.get(best).forEach(missing::remove);
    }
    return chosen;
  }
}
