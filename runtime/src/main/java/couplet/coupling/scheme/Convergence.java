package couplet.coupling.scheme;

import couplet.coupling.exchange.PortId;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** The stopping rule: the scenario's measures, or else each port's change relative to its value. */
public final class Convergence {
  /**
   * A guess that is off by this share of the tolerance, against its motion, is as good as exact.
   */
  private static final double NEGLIGIBLE = 1e-3;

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

  /**
   * The share of its value by which a port may change, if it is held to one whatever else holds.
   */
  public OptionalDouble relativeLimit(PortId port) {
    if (criteria.isEmpty()) {
      return OptionalDouble.of(tolerance);
    }
    return criteria.stream()
        .filter(criterion -> criterion.ports().contains(port))
        .filter(criterion -> combination == Combination.ALL || criteria.size() == 1)
        .filter(
            criterion ->
                criterion.combination() == Combination.ALL || criterion.measures().size() == 1)
        .flatMap(criterion -> criterion.measures().stream())
        .filter(measure -> measure.kind() == Measure.Kind.RELATIVE)
        .mapToDouble(Measure::limit)
        .min();
  }

  /**
   * The share of its motion by which a guess may be off, for a relative limit. In a step of
   * ordinary length it asks no more than that limit does of the other ports.
   */
  public static double motionShare(double limit) {
    return Math.min(100 * limit, 0.1 * Math.sqrt(limit));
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
    double tightest = tightest();
    double unchanged = Math.min(tightest, Measure.ROUND_OFF);
    boolean repeated =
        changes.stream().anyMatch(PortChange::lagged)
            && changes.stream()
                .allMatch(
                    port ->
                        !port.lagged()
                            || usual.read(port, 0).value() <= unchanged
                            || port.change() < NEGLIGIBLE * tightest * port.detail().motion());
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
