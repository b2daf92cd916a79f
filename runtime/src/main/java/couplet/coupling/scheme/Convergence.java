package couplet.coupling.scheme;

import couplet.coupling.exchange.PortId;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The stopping rule: the scenario's measures, or else each port's change relative to its value. */
public final class Convergence {
  private final double tolerance;
  private final List<Criterion> criteria;
  private final Combination combination;

  /** Measures that each of some ports is held to. */
  record Criterion(List<PortId> ports, List<Measure> measures, Combination combination) {}

  /** The rule that no port on a loop changes by more than a share of its value. */
  public Convergence(double tolerance) {
    this(tolerance, List.of(), Combination.ALL);
  }

  Convergence(double tolerance, List<Criterion> criteria, Combination combination) {
    this.tolerance = tolerance;
    this.criteria = criteria;
    this.combination = combination;
  }

  /** The value of {@code coupling.tolerance}. */
  public double tolerance() {
    return tolerance;
  }

  /** The smallest change, relative to a value, that the rule asks about. */
  double tightest() {
    return criteria.stream()
        .flatMap(criterion -> criterion.measures().stream())
        .filter(measure -> measure.kind() == Measure.Kind.RELATIVE)
        .mapToDouble(Measure::limit)
        .reduce(tolerance, Math::min);
  }

  /** What the user calls a reading's limit. */
  String limitName() {
    return criteria.isEmpty() ? "coupling.tolerance" : "its limit in coupling.measures";
  }

  /**
   * The reading on which convergence turns; empty if there is nothing to measure. If the guesses
   * came back unchanged, another iteration would repeat this one, so the other ports count as
   * unchanged too.
   *
   * @param first gives a port's first change in this step that was not zero
   */
  Optional<Measure.Reading> decisive(List<PortChange> changes, ToDoubleFunction<PortId> first) {
    Measure usual = new Measure(Measure.Kind.RELATIVE, tolerance);
    double unchanged = Math.min(tightest(), Measure.ROUND_OFF);
    boolean repeated =
        changes.stream().anyMatch(PortChange::lagged)
            && changes.stream()
                .allMatch(port -> !port.lagged() || usual.read(port, 0).value() <= unchanged);
    List<PortChange> counted =
        changes.stream().map(port -> port.lagged() || !repeated ? port : port.unchanged()).toList();
    if (criteria.isEmpty()) {
      return Combination.ALL.decisive(counted.stream().map(port -> usual.read(port, 0)));
    }
    return combination.decisive(
        criteria.stream().flatMap(criterion -> decisive(criterion, counted, first).stream()));
  }

  private static Optional<Measure.Reading> decisive(
      Criterion criterion, List<PortChange> changes, ToDoubleFunction<PortId> first) {
    return Combination.ALL.decisive(
        changes.stream()
            .filter(port -> criterion.ports().contains(port.port()))
            .flatMap(
                port ->
                    criterion
                        .combination()
                        .decisive(
                            criterion.measures().stream()
                                .map(
                                    measure ->
                                        measure.read(port, first.applyAsDouble(port.port()))))
                        .stream()));
  }
}
