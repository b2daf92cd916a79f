package couplet.validation;

import couplet.participant.Warning;
import couplet.reference.References;
import couplet.run.Comparison;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Collects the outcome of several runs, as a table that is also valid Markdown. */
public final class ValidationTable {
  private static final List<String> HEADINGS =
      List.of(
          "Scenario",
          "Quantity",
          "Expected",
          "Measured",
          "Error",
          "Tolerance",
          "Verdict",
          "Wall time",
          "Kind");

  private final List<List<String>> rows = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Map<Comparison.Kind, Integer> kinds = new EnumMap<>(Comparison.Kind.class);
  private int values;
  private int misses;
  private int failures;

  /** Adds a row for each reference value of a completed run. */
  public void add(String scenario, List<Comparison> comparisons, double seconds) {
    String time = time(seconds);
    for (Comparison comparison : comparisons) {
      values++;
      kinds.merge(comparison.kind(), 1, Integer::sum);
      misses += comparison.passed() ? 0 : 1;
      String note = comparison.note().isEmpty() ? "" : " (" + comparison.note() + ")";
      rows.add(
          List.of(
              scenario,
              comparison.quantity().replace("|", "\\|"),
              expected(comparison),
              number(comparison.measured(), 6),
              error(comparison),
              tolerance(comparison),
              (comparison.passed() ? "ok" : "MISS") + note,
              time,
              comparison.kind().word()));
      time = "";
    }
  }

  /** Adds a row for a run that did not reach its end. */
  public void addFailure(String scenario, double seconds) {
    failures++;
    rows.add(List.of(scenario, "the run", "", "", "", "", "FAILED", time(seconds), ""));
  }

  /** Notes a run's warnings, but for that of missed values, which the rows show. */
  public void addWarnings(String scenario, List<Warning> given) {
    given.stream()
        .filter(warning -> !warning.id().equals(References.MISSED))
        .forEach(warning -> warnings.add(scenario + ": " + warning));
  }

  /** Whether a value of a completed run is outside its tolerance. */
  public boolean hasMisses() {
    return misses > 0;
  }

  /** The table, the warnings, and a line that sums them up. */
  public List<String> lines() {
    int[] widths =
        IntStream.range(0, HEADINGS.size())
            .map(
                i ->
                    Stream.concat(Stream.of(HEADINGS), rows.stream())
                        .mapToInt(row -> row.get(i).length())
                        .max()
                        .orElseThrow())
            .toArray();
    List<String> lines = new ArrayList<>();
    lines.add(line(HEADINGS, widths));
    lines.add(line(Arrays.stream(widths).mapToObj("-"::repeat).toList(), widths));
    rows.forEach(row -> lines.add(line(row, widths)));
    lines.add("");
    if (!warnings.isEmpty()) {
      lines.addAll(warnings);
      lines.add("");
    }
    lines.add(
        "Within tolerance: "
            + (values - misses)
            + " of "
            + values
            + "."
            + (failures == 0 ? "" : " Failed runs: " + failures + ".")
            + (warnings.isEmpty() ? "" : " Warnings: " + warnings.size() + ".")
            + byKind());
    return lines;
  }

  private String byKind() {
    if (kinds.keySet().stream().allMatch(kind -> kind == Comparison.Kind.UNMARKED)) {
      return "";
    }
    return kinds.entrySet().stream()
        .map(count -> count.getKey().name().toLowerCase(Locale.ROOT) + " " + count.getValue())
        .collect(Collectors.joining(", ", " Kinds: ", "."));
  }

  private static String line(List<String> cells, int[] widths) {
    return IntStream.range(0, widths.length)
        .mapToObj(i -> cells.get(i) + " ".repeat(widths[i] - cells.get(i).length()))
        .collect(Collectors.joining(" | ", "| ", " |"));
  }

  private static String expected(Comparison comparison) {
    String low = number(comparison.low(), 7);
    return comparison.low() < comparison.high() ? low + " to " + number(comparison.high(), 7) : low;
  }

  private static String error(Comparison comparison) {
    if (!(comparison.scale() > 0)) {
      return number(comparison.error(), 3);
    }
    return String.format(Locale.ROOT, "%+.2f %%", 100 * comparison.error() / comparison.scale())
        + (comparison.scaleName().isEmpty() ? "" : " of " + comparison.scaleName());
  }

  private static String tolerance(Comparison comparison) {
    if (comparison.tolerance() == 0 && comparison.low() < comparison.high()) {
      return "the range";
    }
    if (!(comparison.scale() > 0)) {
      return number(comparison.tolerance(), 3);
    }
    double percent = 100 * comparison.tolerance() / comparison.scale();
    return (percent < 0.005 ? number(percent, 2) : String.format(Locale.ROOT, "%.2f", percent))
        + " %";
  }

  private static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "";
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    return value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e9)
        ? rounded.toPlainString()
        : String.format(Locale.ROOT, "%." + (rounded.precision() - 1) + "e", value);
  }

  private static String time(double seconds) {
    return String.format(Locale.ROOT, "%.1f s", seconds);
  }
}
