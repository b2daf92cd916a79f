package couplet.reference;

import couplet.participant.InputException;
import couplet.participant.Key;
import couplet.participant.Mistakes;
import couplet.participant.Settings;
import couplet.run.Comparison;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a scenario expects of its probes. */
public final class References {
  /** The {@code reference} block. */
  public static final Key<Settings> KEY =
      Key.group(
              "reference",
              List.of(
                  ReferenceKeys.SOURCE,
                  ReferenceKeys.KIND,
                  ReferenceKeys.DURATION,
                  ReferenceKeys.PERIOD_OF,
                  ReferenceKeys.VALUES))
          .doc("The values that a run should give, for couplet validate.");

  /** The id of the warning that a run gives if it misses a value. */
  public static final String MISSED = "reference:missed";

  /** How long a run takes on two cores, as its scenario says. */
  public enum Duration {
    /** A few seconds. */
    SHORT,
    /** Up to a minute. */
    MEDIUM,
    /** More. */
    LONG
  }

  private final List<Reference> values;
  private final Duration duration;

  /** Reads the {@code reference} block. */
  public References(Settings reference) {
    values =
        reference.get(ReferenceKeys.VALUES).stream()
            .map(entry -> Reference.read(entry, reference))
            .toList();
    duration = Duration.valueOf(reference.get(ReferenceKeys.DURATION).toUpperCase(Locale.ROOT));
  }

  /** How long a run takes. */
  public Duration duration() {
    return duration;
  }

  /** Whether nothing is expected. */
  public boolean isEmpty() {
    return values.isEmpty();
  }

  /**
   * Checks the formulas against the names of the columns of {@code probes.csv}.
   *
   * @throws InputException if one is wrong, or uses another column
   */
  public void check(List<String> names) {
    Columns columns =
        new Columns(
            Stream.concat(names.stream(), IterationColumns.NAMES.stream())
                .distinct()
                .collect(Collectors.toMap(name -> name, name -> new double[1])));
    Mistakes mistakes = new Mistakes();
    values.forEach(value -> mistakes.passes(() -> value.quantity().check(columns)));
    mistakes.throwIfAny();
  }

  /** Where each value belongs in a plot over the times of a run, in the file's order. */
  public List<Target> targets(double[] times) {
    return values.stream().map(value -> value.target(times)).toList();
  }

  /**
   * Compares the columns of a run's {@code probes.csv} with each value, in the file's order.
   *
   * @param iterations the coupling iterations of each step
   * @param linearIterations the GMRES iterations of each step
   */
  public List<Comparison> compare(
      Map<String, double[]> histories, int[] iterations, int[] linearIterations) {
    Columns columns = new Columns(IterationColumns.add(histories, iterations, linearIterations));
    double needed = values.stream().mapToDouble(Reference::latestTime).max().orElse(0);
    return values.stream().map(value -> value.compare(columns, needed)).toList();
  }

  /** For each column of which a value is taken over the last period, the length of that period. */
  public Map<String, Double> lastPeriods(Map<String, double[]> histories) {
    Columns columns = new Columns(histories);
    Map<String, Double> periods = new TreeMap<>();
    for (Reference value : values) {
      Quantity quantity = value.quantity();
      Optional<String> column = quantity.swingingColumn().filter(histories::containsKey);
      if (column.isPresent() && !periods.containsKey(column.get())) {
        try {
          periods.put(column.get(), quantity.lastPeriod(quantity.series(columns), columns));
        } catch (Unmeasurable | InputException none) {
          // Its comparison says why, or its clock is a count that is no probe.
        }
      }
    }
    return periods;
  }

  /** Whether a comparison is of a time that the run did not reach. */
  public static boolean unreached(Comparison comparison) {
    return comparison.note().matches(Quantity.endsBefore(0, 0).replace("0", "\\S+") + ".*");
  }
}
