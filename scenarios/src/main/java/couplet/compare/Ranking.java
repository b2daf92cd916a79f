package couplet.compare;

import couplet.participant.Warning;
import couplet.participant.Warnings;
import couplet.reference.References;
import couplet.report.ComparisonReport;
import couplet.run.RunResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The outcome of a comparison, as text. */
public final class Ranking {
  private static final int NOTE_WIDTH = 110;

  private final Baseline baseline;
  private final double accuracy;
  private final List<Row> rows;
  private final Map<String, RunResult> results;

  Ranking(Baseline baseline, double accuracy, List<Row> rows, Map<String, RunResult> results) {
    this.baseline = baseline;
    this.accuracy = accuracy;
    this.rows = rows;
    this.results = results;
  }

  List<Row> rows() {
    return rows;
  }

  /** Whether any strategy is accurate. */
  public boolean hasWinner() {
    return rows.get(0).status() == Status.ACCURATE;
  }

  /** The table for a terminal. Only accurate strategies have a rank. */
  public List<String> table() {
    int width =
        Math.max(8, rows.stream().mapToInt(row -> row.strategy().name().length()).max().orElse(0));
    String format = "%4s  %-" + width + "s  %-10s  %10s  %12s  %10s  %10s  %s";
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
                Locale.ROOT,
                format,
                "Rank",
                "Strategy",
                "Status",
                "Iterations",
                "Solver calls",
                "Wall time",
                "Difference",
                "")
            .stripTrailing());
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      String note = oneLine(note(row));
      lines.add(
          String.format(
                  Locale.ROOT,
                  format,
                  rank(i),
                  row.strategy().name(),
                  row.status().word(),
                  cell(row, "%.2f", Row.Cost::iterations),
                  cell(row, "%d", Row.Cost::solverCalls),
                  cell(row, "%.3f s", Row.Cost::seconds),
                  cell(row, "%.1e", Row.Cost::difference),
                  note.length() > NOTE_WIDTH ? note.substring(0, NOTE_WIDTH - 3) + "..." : note)
              .stripTrailing());
    }
    lines.add("Iterations are per step. Differences are from " + baseline.title() + ".");
    return lines;
  }

  /**
   * The warnings of the reference run and of the strategy to use, each once. Those of the others
   * concern settings that are not advised, and reference values have no part in a comparison.
   */
  public List<Warning> warnings() {
    Warnings all = new Warnings();
    Optional<RunResult> winner =
        Optional.ofNullable(hasWinner() ? results.get(rows.get(0).strategy().name()) : null);
    Stream.concat(winner.stream(), Stream.of(baseline.result()))
        .flatMap(result -> result.warnings().stream())
        .filter(warning -> !warning.id().equals(References.MISSED))
        .forEach(all::add);
    return all.all();
  }

  /** The rows at full precision, with whole reasons and the settings. */
  List<String> csv() {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "rank,strategy,status,mean_iterations,solver_calls,wall_seconds,difference,message,settings"));
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      lines.add(
          String.join(
              ",",
              rank(i),
              quoted(row.strategy().name()),
              row.status().word(),
              cell(row, "%s", Row.Cost::iterations),
              cell(row, "%s", Row.Cost::solverCalls),
              cell(row, "%s", Row.Cost::seconds),
              cell(row, "%s", Row.Cost::difference),
              quoted(oneLine(row.reason())),
              quoted(String.join(", ", row.strategy().lines()))));
    }
    return lines;
  }

  /** The same as a page, with the histories of the completed strategies. */
  public ComparisonReport report() {
    return new ComparisonReport(
        verdict(),
        baseline.title(),
        baseline.result(),
        rows.stream().map(this::entry).toList(),
        warnings());
  }

  private ComparisonReport.Entry entry(Row row) {
    return new ComparisonReport.Entry(
        row.strategy().name(),
        row.status().word(),
        note(row),
        row.strategy().lines(),
        row.seconds(),
        row.cost().map(Row.Cost::difference).orElse(Double.NaN),
        Optional.ofNullable(results.get(row.strategy().name())));
  }

  /** One line that says which strategy to use. */
  public String verdict() {
    Row first = rows.get(0);
    String name = first.strategy().name();
    if (hasWinner()) {
      return "Use "
          + name
          + (first.strategy().own()
              ? ", as the scenario does."
              : ": " + String.join(", ", first.strategy().lines()));
    }
    return first
        .cost()
        .map(
            cost ->
                String.format(
                    Locale.ROOT,
                    "Use none of these: the closest, %s, differs by %.1e, and compare.accuracy is %.1e.",
                    name,
                    cost.difference(),
                    accuracy))
        .orElse("Use none of these: no strategy completed.");
  }

  private static String note(Row row) {
    return ((row.strategy().own() ? "The scenario's own. " : "") + row.reason()).strip();
  }

  private String rank(int index) {
    return rows.get(index).status() == Status.ACCURATE ? String.valueOf(index + 1) : "";
  }

  private static String cell(Row row, String format, Function<Row.Cost, Object> value) {
    return row.cost().map(cost -> String.format(Locale.ROOT, format, value.apply(cost))).orElse("");
  }

  private static String oneLine(String text) {
    return text.strip().replaceAll("\\s+", " ");
  }

  private static String quoted(String text) {
    return text.contains(",") || text.contains("\"")
        ? "\"" + text.replace("\"", "\"\"") + "\""
        : text;
  }
}
