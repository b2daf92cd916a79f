package couplet.compare;

import couplet.Couplet;
import couplet.participant.InputException;
import couplet.participant.NumericalException;
import couplet.run.RunResult;
import couplet.scenario.ComparePlan;
import couplet.scenario.Scenario;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Runs strategies one after another, and judges them against a reference run. */
public final class Contest {
  private static final int MAX_ROUNDS = 6;

  /** A round that is not this much faster than the one before shows that the JVM is warm. */
  private static final double WARMING = 0.9;

  /** Beside a run of this many seconds, compiling takes no time worth a second run. */
  private static final double LONG_RUN = 60;

  private final Couplet scenario;
  private final ComparePlan plan;
  private final Consumer<String> progress;

  /**
   * Prepares a comparison.
   *
   * @param progress takes a line whenever a run has ended
   * @throws InputException for a mistake in the scenario, or if it has no probes
   */
  public Contest(Couplet scenario, Consumer<String> progress) {
    this.scenario = scenario;
    this.progress = progress;
    Scenario read = scenario.read();
    plan = ComparePlan.of(read);
    if (read.output().probes().isEmpty()) {
      throw read.settings()
          .error(
              "the scenario has no probes, by which to tell an accurate strategy from a wrong one. Add one, as in probes.NAME { participant = ..., field = ... }.");
    }
  }

  /**
   * Runs the reference and the strategies.
   *
   * @throws NumericalException if no reference run completes
   */
  public Ranking run(List<Strategy> strategies) throws InterruptedException {
    Baseline baseline = Baseline.find(scenario, new Strategies(scenario).converging(), progress);
    // An evaluation of a residual is far cheaper than a solve, so each kind has its own best.
    Map<Boolean, Long> fewestCalls = new TreeMap<>();
    List<Row> rows = new ArrayList<>();
    Map<String, RunResult> results = new TreeMap<>();
    for (Strategy strategy : strategies) {
      boolean monolithic = isMonolithic(strategy);
      long best = fewestCalls.getOrDefault(monolithic, baseline.result().totalSolverCalls());
      Attempt attempt = Attempt.run(strategy.applyTo(scenario), (long) (plan.budget() * best));
      attempt.result().ifPresent(result -> results.put(strategy.name(), result));
      Row row = judge(strategy, attempt, baseline);
      if (row.status() == Status.ACCURATE) {
        fewestCalls.merge(monolithic, row.cost().orElseThrow().solverCalls(), Math::min);
      }
      rows.add(row);
      progress.accept(
          String.format(
              Locale.ROOT,
              "%d/%d %s: %s",
              rows.size(),
              strategies.size(),
              strategy.name(),
              row.status().word()));
    }
    time(rows);
    return new Ranking(baseline, plan.accuracy(), Row.ranked(rows), results);
  }

  private boolean isMonolithic(Strategy strategy) {
    try {
      return strategy.applyTo(scenario).read().coupling().monolithic();
    } catch (InputException refusedWhenItRuns) {
      return false;
    }
  }

  private Row judge(Strategy strategy, Attempt attempt, Baseline baseline) {
    if (attempt.result().isEmpty()) {
      return new Row(strategy, attempt.status(), attempt.reason(), Optional.empty());
    }
    RunResult result = attempt.result().get();
    double difference = Difference.of(result.probes(), baseline.result().probes());
    Optional<Row.Cost> cost =
        Optional.of(
            new Row.Cost(
                result.meanIterations(),
                result.totalSolverCalls(),
                result.wallSeconds(),
                difference));
    return difference <= plan.accuracy()
        ? new Row(strategy, Status.ACCURATE, "", cost)
        : new Row(
            strategy,
            Status.INACCURATE,
            Double.isFinite(difference)
                ? "The difference is above compare.accuracy, " + plan.accuracy() + "."
                : "Its probes are not finite, or it has other probes or another end than the reference run.",
            cost);
  }

  /**
   * Runs the completed strategies again, to and fro, so that none pays for compiling what the
   * others use.
   */
  private void time(List<Row> rows) throws InterruptedException {
    List<Integer> order =
        new ArrayList<>(
            IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).cost().isPresent() && rows.get(i).seconds() < LONG_RUN)
                .boxed()
                .toList());
    for (int round = 2; round <= MAX_ROUNDS && !order.isEmpty(); round++) {
      progress.accept("Timing, round " + round);
      Collections.reverse(order);
      double before = total(rows, order);
      for (int i : order) {
        Row row = rows.get(i);
        Attempt.run(row.strategy().applyTo(scenario), Long.MAX_VALUE)
            .result()
            .ifPresent(again -> rows.set(i, row.timed(again.wallSeconds())));
      }
      if (total(rows, order) > WARMING * before) {
        return;
      }
    }
  }

  private static double total(List<Row> rows, List<Integer> indices) {
    return indices.stream().mapToDouble(i -> rows.get(i).seconds()).sum();
  }
}
