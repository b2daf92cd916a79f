package couplet.coupling.scheme;

import couplet.coupling.exchange.PortId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The iterations of one attempt at a step, and what they say about a failure. */
public final class ResidualHistory {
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

  /** The reading on which convergence turns among some ports. */
  Optional<Measure.Reading> decisive(List<PortChange> changes) {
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

  /** How the ports changed in each iteration. */
  List<List<PortChange>> iterations() {
    return iterations;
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
