package couplet.results;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import couplet.checkpoint.DurableFiles;
import couplet.run.RunResult;
import couplet.run.StepRecord;
import couplet.scenario.Scenario;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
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
    summary.add("probes", ProbeSummary.of(result.probes(), scenario.references()));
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

  private static JsonObject versions() {
    JsonObject json = new JsonObject();
    Versions.all().forEach(json::addProperty);
    json.addProperty("java", Runtime.version().toString());
    return json;
  }
}
