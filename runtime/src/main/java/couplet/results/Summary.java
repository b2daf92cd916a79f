package couplet.results;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import couplet.checkpoint.DurableFiles;
import couplet.history.Period;
import couplet.history.Series;
import couplet.history.Swing;
import couplet.run.RunResult;
import couplet.run.StepRecord;
import couplet.scenario.Scenario;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.SortedMap;

/** Writes {@code summary.json}. */
final class Summary {
  private Summary() {}

  /**
   * Where a run's wall time went, in seconds.
   *
   * @param setup before the first step
   * @param solves of each participant
   * @param fields in writing frames, beside the steps
   */
  record Phases(double setup, SortedMap<String, Double> solves, double fields) {}

  static void write(
      Path file, Scenario scenario, RunResult result, Phases phases, String stackTrace)
      throws IOException {
    JsonObject summary = new JsonObject();
    summary.addProperty(
        "status",
        switch (result.status()) {
          case COMPLETED -> "completed";
          case FAILED, LOST -> "failed";
          case INTERRUPTED -> "interrupted";
        });
    if (!result.message().isEmpty()) {
      summary.addProperty("message", result.message());
    }
    if (!stackTrace.isEmpty()) {
      summary.addProperty("stack_trace", stackTrace);
    }
    summary.add("warnings", new Gson().toJsonTree(result.warnings()));
    summary.addProperty("steps", result.steps().size());
    summary.addProperty("mean_iterations", result.meanIterations());
    if (result.meanLinearIterations() > 0) {
      summary.addProperty("mean_linear_iterations", result.meanLinearIterations());
    }
    JsonObject calls = new JsonObject();
    result.solverCalls().forEach(calls::addProperty);
    summary.add("solver_calls", calls);
    summary.addProperty("unknowns", result.unknowns());
    summary.addProperty("recoveries", result.recoveries());
    summary.addProperty("wall_seconds", result.wallSeconds());
    summary.add("phase_seconds", phases(phases, result));
    summary.add("probes", probes(result));
    SetupSummary.addTo(summary, scenario, result);
    summary.add("versions", versions());
    String text =
        new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(summary) + "\n";
    DurableFiles.replace(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  private static JsonObject phases(Phases phases, RunResult result) {
    JsonObject solves = new JsonObject();
    phases.solves().forEach(solves::addProperty);
    JsonObject json = new JsonObject();
    json.addProperty("setup", phases.setup());
    json.addProperty("steps", result.steps().stream().mapToDouble(StepRecord::seconds).sum());
    json.add("solves", solves);
    json.addProperty("fields", phases.fields());
    return json;
  }

  private static JsonObject probes(RunResult result) {
    JsonObject json = new JsonObject();
    result
        .probes()
        .forEach(
            (column, history) -> {
              // JSON has no NaN.
              if (!column.equals("time")
                  && history.length > 0
                  && Arrays.stream(history).allMatch(Double::isFinite)) {
                JsonObject statistics = new JsonObject();
                statistics.addProperty("last", history[history.length - 1]);
                statistics.addProperty("min", Arrays.stream(history).min().orElseThrow());
                statistics.addProperty("max", Arrays.stream(history).max().orElseThrow());
                if (history.length > 1) {
                  addSwing(new Series(result.probe("time"), history), statistics);
                }
                json.add(column, statistics);
              }
            });
    return json;
  }

  private static void addSwing(Series series, JsonObject statistics) {
    OptionalDouble period = Period.of(series);
    Swing swing =
        period.isPresent()
            ? Swing.overLastPeriod(series, period.getAsDouble())
            : Swing.overLastQuarter(series);
    statistics.addProperty("mean", swing.mean());
    statistics.addProperty("amplitude", swing.amplitude());
    period.ifPresent(seconds -> statistics.addProperty("frequency", 1 / seconds));
  }

  private static JsonObject versions() {
    JsonObject json = new JsonObject();
    Versions.all().forEach(json::addProperty);
    json.addProperty("java", Runtime.version().toString());
    return json;
  }
}
