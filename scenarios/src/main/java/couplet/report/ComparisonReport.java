package couplet.report;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import couplet.participant.Warning;
import couplet.results.ResultFolder;
import couplet.run.RunResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The page of a comparison of strategies.
 *
 * @param verdict which to use
 * @param baseline how the reference run was made
 * @param reference its result
 * @param entries best first
 * @param warnings that bear on the verdict
 */
public record ComparisonReport(
    String verdict,
    String baseline,
    RunResult reference,
    List<Entry> entries,
    List<Warning> warnings) {
  /**
   * One strategy.
   *
   * @param seconds its best time, if it has a result
   * @param difference from the reference run, if it has a result
   */
  public record Entry(
      String name,
      String status,
      String note,
      List<String> settings,
      double seconds,
      double difference,
      Optional<RunResult> result) {}

  /** Writes or replaces the page in a folder, and gives its path. */
  public Path write(Path folder) throws IOException {
    JsonObject data = new JsonObject();
    data.addProperty("name", String.valueOf(folder.toAbsolutePath().normalize().getFileName()));
    data.addProperty("verdict", verdict);
    data.addProperty("baseline", baseline);
    data.add("warnings", new Gson().toJsonTree(warnings));
    data.add("probes", probes(reference));
    JsonArray strategies = new JsonArray();
    entries.forEach(entry -> strategies.add(json(entry)));
    data.add("strategies", strategies);
    Path page = folder.resolve(ResultFolder.REPORT);
    Page.write(page, data, "compare.js");
    return page;
  }

  private JsonObject json(Entry entry) {
    JsonObject json = new JsonObject();
    json.addProperty("name", entry.name());
    json.addProperty("status", entry.status());
    json.addProperty("note", entry.note());
    json.addProperty("settings", String.join("\n", entry.settings()));
    if (entry.result().isPresent()) {
      RunResult result = entry.result().get();
      json.addProperty("seconds", entry.seconds());
      json.addProperty("calls", result.totalSolverCalls());
      json.addProperty("meanIterations", result.meanIterations());
      if (Double.isFinite(entry.difference())) {
        json.addProperty("difference", entry.difference());
      }
      Envelope iterations = envelope();
      result.steps().forEach(step -> iterations.add(step.time(), step.iterations()));
      json.add("iterations", iterations.json(entry.name()));
      json.add("probes", probes(result));
    }
    return json;
  }

  private JsonArray probes(RunResult result) {
    double[] times = result.probe("time");
    JsonArray json = new JsonArray();
    result
        .probes()
        .forEach(
            (name, values) -> {
              if (!name.equals("time")) {
                Envelope history = envelope();
                for (int i = 0; i < values.length; i++) {
                  history.add(times[i], values[i]);
                }
                json.add(history.json(name));
              }
            });
    return json;
  }

  private Envelope envelope() {
    return new Envelope((entries.size() + 1) * reference.probes().size());
  }
}
