package couplet.compare;

import couplet.Couplet;
import couplet.coupling.scheme.CouplingPlan;
import couplet.participant.InputException;
import couplet.participant.NumericalException;
import couplet.run.RunResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * The reference run, against which the strategies are judged.
 *
 * @param strategy how it was coupled
 * @param tolerance of its coupling
 * @param result what it gave
 */
record Baseline(Strategy strategy, double tolerance, RunResult result) {
  private static final double TIGHT = 1e-10;
  private static final double LOOSENING = 100;
  private static final int ITERATIONS = 200;

  /**
   * Tries each candidate at the tightest tolerance, and then at looser ones, up to the scenario's
   * own.
   *
   * @throws InputException if every candidate is refused, which is the scenario's fault
   * @throws NumericalException if none completes
   */
  static Baseline find(Couplet scenario, List<Strategy> candidates, Consumer<String> progress)
      throws InterruptedException {
    CouplingPlan coupling = scenario.read().coupling();
    List<Strategy> open = new ArrayList<>(candidates);
    List<Attempt> failures = new ArrayList<>();
    for (double tolerance : tolerances(coupling.convergence().tolerance())) {
      for (Strategy candidate : List.copyOf(open)) {
        Strategy tight =
            candidate
                .with("coupling.measures", "null")
                .with("coupling.require", "null")
                .with("coupling.tolerance", String.valueOf(tolerance))
                .with(
                    "coupling.max-iterations",
                    String.valueOf(Math.max(ITERATIONS, coupling.maxIterations())));
        Attempt attempt = Attempt.run(tight.applyTo(scenario), Long.MAX_VALUE);
        String title = "Reference run: " + title(candidate, tolerance);
        if (attempt.result().isPresent()) {
          progress.accept(title);
          return new Baseline(tight, tolerance, attempt.result().get());
        }
        failures.add(attempt);
        if (attempt.status() == Status.REFUSED) {
          open.remove(candidate);
        } else {
          progress.accept(title + ": " + attempt.status().word());
        }
      }
    }
    throw failures.stream()
        .filter(attempt -> attempt.status() != Status.REFUSED)
        .findFirst()
        .<RuntimeException>map(
            first ->
                new NumericalException(
                    "No scheme completes a reference run, even at the scenario's own tolerance, so there is nothing to compare with. The first failure was:\n"
                        + first.reason()))
        .orElseGet(() -> new InputException(failures.get(0).reason()));
  }

  String title() {
    return title(strategy, tolerance);
  }

  private static String title(Strategy strategy, double tolerance) {
    return String.format(Locale.ROOT, "%s at tolerance %.0e", strategy.name(), tolerance);
  }

  private static List<Double> tolerances(double own) {
    List<Double> ladder = new ArrayList<>();
    for (double tolerance = Math.min(TIGHT, own / LOOSENING);
        tolerance < own / 2;
        tolerance *= LOOSENING) {
      ladder.add(tolerance);
    }
    ladder.add(own);
    return ladder;
  }
}
