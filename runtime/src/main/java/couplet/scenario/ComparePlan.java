package couplet.scenario;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What a comparison of strategies needs to know of a scenario. A run ignores it.
 *
 * @param accuracy the largest relative difference from the reference run that counts as accurate
 * @param budget how many times the solver calls of the best strategy another may take
 * @param strategies the declared ones by name, each as overrides in HOCON by key
 * @param interfaces the names of the scenario's interfaces
 * @param accelerator the accelerator that the scenario names, if it names one
 */
public record ComparePlan(
    double accuracy,
    double budget,
    SortedMap<String, SortedMap<String, String>> strategies,
    List<String> interfaces,
    Optional<String> accelerator) {
  private static final String ACCELERATOR = "coupling.accelerator.type";
  private static final Key<Double> ACCURACY =
      Key.positive("accuracy")
          .orElse(1e-3)
          .doc(
              "The largest relative difference of the probes from the reference run that counts as accurate.");
  private static final Key<Double> BUDGET =
      Key.within("budget", 1, 1e6)
          .orElse(10.0)
          .doc("A strategy is stopped at this many times the solver calls of the best one so far.");
  private static final Key<SortedMap<String, Settings>> STRATEGIES =
      Key.blocks("strategies")
          .doc("The strategies to compare, by name. Each overrides keys of the scenario.");

  static final Key<Settings> KEY =
      Key.group("compare", List.of(ACCURACY, BUDGET, STRATEGIES))
          .doc("What couplet compare tries. A run ignores it.");

  /** Reads the {@code compare} block. */
  public static ComparePlan of(Scenario scenario) {
    Settings block = scenario.settings().get(KEY);
    Config config = scenario.input().config();
    SortedMap<String, SortedMap<String, String>> strategies = new TreeMap<>();
    block
        .get(STRATEGIES)
        .forEach(
            (name, settings) -> {
              Names.checkNew("strategy", name, settings);
              SortedMap<String, String> overrides = new TreeMap<>();
              flatten(
                  config.getObject(ConfigUtil.joinPath(KEY.name(), STRATEGIES.name(), name)),
                  "",
                  overrides);
              strategies.put(name, overrides);
            });
    return new ComparePlan(
        block.get(ACCURACY),
        block.get(BUDGET),
        strategies,
        List.copyOf(scenario.settings().get(Interfaces.KEY).keySet()),
        config.hasPath(ACCELERATOR)
            ? Optional.of(config.getString(ACCELERATOR))
            : Optional.empty());
  }

  /** Unlike {@link Config#entrySet}, this keeps the nulls, which remove keys. */
  private static void flatten(ConfigObject block, String prefix, SortedMap<String, String> leaves) {
    for (Map.Entry<String, ConfigValue> member : block.entrySet()) {
      String key = prefix + ConfigUtil.joinPath(member.getKey());
      if (member.getValue() instanceof ConfigObject inner && !inner.isEmpty()) {
        flatten(inner, key + ".", leaves);
      } else {
        leaves.put(key, member.getValue().render(ConfigRenderOptions.concise()));
      }
    }
  }
}
