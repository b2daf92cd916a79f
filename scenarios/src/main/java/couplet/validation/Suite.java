package couplet.validation;

import couplet.Couplet;
import couplet.builtin.Builtins;
import couplet.participant.InputException;
import couplet.reference.References;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * The scenarios of a validation. All are read before the first runs, so that a mistake in the last
 * does not show after an hour.
 */
public final class Suite {
  private final Map<String, Couplet> scenarios = new LinkedHashMap<>();

  /**
   * Adds every built-in scenario that has reference values, with some options.
   *
   * @throws InputException if none has any
   */
  public void addBuiltins(Builtins builtins, UnaryOperator<Couplet> options) throws IOException {
    for (String name : builtins.names()) {
      Couplet scenario = options.apply(builtins.scenario(name));
      if (hasReferenceValues(scenario)) {
        put(name, scenario);
      }
    }
    if (scenarios.isEmpty()) {
      throw new InputException(
          "No built-in scenario has reference values, so there is nothing to validate.");
    }
  }

  /**
   * Adds one scenario. A name that is taken gets a number.
   *
   * @throws InputException if it has no reference values
   */
  public void add(String name, Couplet scenario) {
    if (!hasReferenceValues(scenario)) {
      throw new InputException(
          "\""
              + name
              + "\" has no reference values. Add some, as in:\n"
              + "reference.values = [{ last = tip.y, expect = 0.82, percent = 1 }]");
    }
    put(name, scenario);
  }

  /**
   * Removes the scenarios that are marked as long, and gives their names.
   *
   * @throws InputException if there are no others
   */
  public List<String> removeLong() {
    List<String> names =
        scenarios.entrySet().stream()
            .filter(
                one -> one.getValue().read().references().duration() == References.Duration.LONG)
            .map(Map.Entry::getKey)
            .toList();
    names.forEach(scenarios::remove);
    if (scenarios.isEmpty()) {
      throw new InputException(
          "--quick leaves nothing to validate, since all is marked with reference.duration = long: "
              + String.join(", ", names)
              + ". Leave out --quick.");
    }
    return names;
  }

  /** By name, in the order in which they were added. */
  public Map<String, Couplet> scenarios() {
    return Collections.unmodifiableMap(scenarios);
  }

  private void put(String name, Couplet scenario) {
    String free = name;
    for (int copy = 2; scenarios.containsKey(free); copy++) {
      free = name + "-" + copy;
    }
    scenarios.put(free, scenario);
  }

  private static boolean hasReferenceValues(Couplet scenario) {
    return !scenario.read().references().isEmpty();
  }
}
