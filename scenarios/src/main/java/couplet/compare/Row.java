package couplet.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * One strategy's line in the table.
 *
 * @param reason why it is not accurate; empty if it is
 * @param cost present if it completed
 */
record Row(Strategy strategy, Status status, String reason, Optional<Cost> cost) {
  /** Times closer than this ratio are taken to be equal, and solver calls decide. */
  private static final double NOISE = 1.1;

  /**
   * What a completed run took and gave.
   *
   * @param iterations per step
   * @param seconds the least of several runs
   * @param difference of the probes from the reference run
   */
  record Cost(double iterations, long solverCalls, double seconds, double difference) {}

  double seconds() {
    return cost.map(Cost::seconds).orElse(0.0);
  }

  /** The same, if another run was no faster. */
  Row timed(double seconds) {
    return new Row(
        strategy,
        status,
        reason,
        cost.map(
            old ->
                new Cost(
                    old.iterations(),
                    old.solverCalls(),
                    Math.min(old.seconds(), seconds),
                    old.difference())));
  }

  /** The accurate ones by time, then the inaccurate ones by difference, then the rest. */
  static List<Row> ranked(List<Row> rows) {
    List<Row> accurate =
        new ArrayList<>(rows.stream().filter(row -> row.status() == Status.ACCURATE).toList());
    List<Row> ranked = new ArrayList<>();
    while (!accurate.isEmpty()) {
      double fastest = accurate.stream().mapToDouble(Row::seconds).min().orElseThrow();
      Row next =
          accurate.stream()
              .filter(row -> row.seconds() <= NOISE * fastest)
              .min(Comparator.comparingLong(row -> row.cost().orElseThrow().solverCalls()))
              .orElseThrow();
      accurate.remove(next);
      ranked.add(next);
    }
    rows.stream()
        .filter(row -> row.status() != Status.ACCURATE)
        .sorted(
            Comparator.comparing(Row::status)
                .thenComparingDouble(row -> row.cost().map(Cost::difference).orElse(0.0)))
        .forEach(ranked::add);
    return ranked;
  }
}
