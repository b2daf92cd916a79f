package couplet.results;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import couplet.coupling.exchange.Exchange;
import couplet.history.Point;
import couplet.participant.Key;
import couplet.reference.Target;
import couplet.run.Comparison;
import couplet.run.RunResult;
import couplet.scenario.Scenario;
import java.util.List;

/** The part of {@code summary.json} that says what was run, and what was expected of it. */
final class SetupSummary {
  private SetupSummary() {}

  static void addTo(JsonObject summary, Scenario scenario, RunResult result) {
    scenario
        .settings()
        .find(Key.text("description"))
        .ifPresent(text -> summary.addProperty("description", text));
    summary.addProperty("steady", scenario.time().steady());
    summary.addProperty("continuation", scenario.time().steady() && scenario.time().end() > 0);
    summary.addProperty("scheme", scenario.coupling().scheme().key());
    JsonArray participants = new JsonArray();
    for (String name : scenario.coupling().order()) {
      JsonObject json = new JsonObject();
      json.addProperty("name", name);
      json.addProperty("type", scenario.participants().type(name).name());
      participants.add(json);
    }
    summary.add("participants", participants);
    JsonArray exchanges = new JsonArray();
    for (Exchange exchange : scenario.coupling().graph().exchanges()) {
      JsonObject json = new JsonObject();
      json.addProperty("from", exchange.from().participant());
      json.addProperty("output", exchange.from().request().field());
      json.addProperty("to", exchange.to().participant());
      json.addProperty("input", exchange.to().request().field());
      exchanges.add(json);
    }
    summary.add("exchanges", exchanges);
    JsonArray references = new JsonArray();
    if (!result.comparisons().isEmpty()) {
      List<Target> targets = scenario.references().targets(result.probe("time"));
      for (int i = 0; i < targets.size(); i++) {
        references.add(reference(result.comparisons().get(i), targets.get(i)));
      }
    }
    summary.add("references", references);
  }

  private static JsonObject reference(Comparison comparison, Target target) {
    JsonObject json = new JsonObject();
    json.addProperty("quantity", comparison.quantity());
    json.addProperty("statistic", target.statistic());
    json.addProperty("formula", target.formula());
    addFinite(json, "low", comparison.low());
    addFinite(json, "high", comparison.high());
    addFinite(json, "measured", comparison.measured());
    addFinite(json, "error", comparison.error());
    addFinite(json, "tolerance", comparison.tolerance());
    addFinite(json, "scale", comparison.scale());
    json.addProperty("scale_name", comparison.scaleName());
    json.addProperty("passed", comparison.passed());
    json.addProperty("note", comparison.note());
    json.addProperty("kind", comparison.kind().word());
    json.addProperty("source", comparison.source());
    JsonArray times = new JsonArray();
    JsonArray values = new JsonArray();
    for (Point point : target.curve()) {
      times.add(point.time());
      values.add(point.value());
    }
    json.add("times", times);
    json.add("values", values);
    return json;
  }

  private static void addFinite(JsonObject json, String key, double value) {
    if (Double.isFinite(value)) {
      json.addProperty(key, value);
    }
  }
}
