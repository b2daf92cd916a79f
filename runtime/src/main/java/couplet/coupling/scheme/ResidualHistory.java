package couplet.coupling.scheme;

import couplet.coupling.exchange.PortId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The iterations of one attempt at a step, and what they say about a failure. */
public final class ResidualHistory {
  /** A port that does not gain this factor in the last third of the iterations has stalled. */
  private static final double PROGRESS = 0.9;

  private static final double DIVERGENCE = 10;
  private static final int FEWEST_FOR_A_TREND = 6;
  private static final int MOST_PRINTED = 100;

  private final Convergence convergence;
  private final List<List<PortChange>> iterations = new ArrayList<>();
  private final Map<PortId, Double> firstChanges = new TreeMap<>();
  private final List<Double> residuals = new ArrayList<>();
  private boolean converged;

  /** Starts a history without iterations. */
  public ResidualHistory(Convergence convergence) {
    this.convergence = convergence;
  }

  /** Adds an iteration. */
  public void add(List<PortChange> changes) {
    iterations.add(changes);
    for (PortChange port : changes) {
      if (port.change() > 0) {
        firstChanges.putIfAbsent(port.port(), port.change());
      }
    }
    Optional<Measure.Reading> reading = decisive(changes);
    residuals.add(reading.map(Measure.Reading::value).orElse(0.0));
    converged = reading.map(Measure.Reading::passes).orElse(true);
    List<PortChange> lagged = changes.stream().filter(PortChange::lagged).toList();
    if (count() == 1 && !lagged.isEmpty()) {
      // The other ports have no earlier iteration to differ from, and so prove nothing alone.
      converged &= decisive(lagged).map(Measure.Reading::passes).orElse(false);
    }
  }

  private Optional<Measure.Reading> decisive(List<PortChange> changes) {
    return convergence.decisive(changes, port -> firstChanges.getOrDefault(port, 0.0));
  }

  /** Whether the last iteration meets the stopping rule. */
  public boolean converged() {
    return converged;
  }

  /** The number of iterations. */
  public int count() {
    return iterations.size();
  }

  /** The residual of the last iteration; zero before the first. */
  public double last() {
    return iterations.isEmpty() ? 0 : residuals.get(count() - 1);
  }

  /** Says why the iterations have not converged, and what may help. */
  public String diagnosis() {
    List<PortChange> last = iterations.get(count() - 1);
    // A lagged port shows the trend best: the others change little whenever the guess does.
    Measure.Reading worst =
        decisive(last.stream().filter(PortChange::lagged).toList())
            .filter(reading -> !reading.passes())
            .or(() -> decisive(last))
            .orElseThrow();
    // Absolute changes, since a relative one also falls while the value runs away.
    double[] changes =
        iterations.stream()
            .flatMap(List::stream)
            .filter(change -> change.port().equals(worst.port().port()))
            .mapToDouble(PortChange::change)
            .toArray();
    int recent = changes.length - Math.max(1, changes.length / 3);
    double before = Arrays.stream(changes, 0, recent).min().orElse(Double.NaN);
    double since = Arrays.stream(changes, recent, changes.length).min().orElseThrow();
    String facts =
        String.format(
            Locale.ROOT,
            ": after %d iterations %s, and %s is %.2e. ",
            count(),
            worst.describe(),
            convergence.limitName(),
            worst.measure().limit());
    if (changes.length < FEWEST_FOR_A_TREND || since < PROGRESS * before) {
      return "The coupling has not converged"
          + facts
          + "Raise coupling.max-iterations, or try another accelerator or a smaller step.";
    }
    if (since > DIVERGENCE * changes[0]
        && IntStream.range(recent, changes.length).allMatch(i -> changes[i] > changes[i - 1])) {
      return "The coupling diverges"
          + facts
          + "Use coupling.accelerator.type = iqn-ils, or a smaller relaxation.";
    }
    return "The coupling has stalled"
        + facts
        + "More iterations will not help: either the participants cannot resolve this tolerance, or the step has no solution near the guess.";
  }

  /** The residuals as a line for the user; empty without iterations. */
  public String describe() {
    if (iterations.isEmpty()) {
      return "";
    }
    int skipped = Math.max(0, count() - MOST_PRINTED);
    return residuals.stream()
        .skip(skipped)
        .map(residual -> String.format(Locale.ROOT, "%.2e", residual))
        .collect(
            Collectors.joining(
                ", ", skipped == 0 ? "Residual history: " : "Residual history: ..., ", ""));
  }
}
