package couplet.participant;

import com.typesafe.config.ConfigObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** What the values of one scenario may refer to: its parameters and its files. */
final class Scope {
  static final String PARAMETERS = "parameters";
  static final String PARTICIPANTS = "participants";

  private final ConfigObject root;
  private final InputFiles files;
  private final Warnings warnings = new Warnings();
  private final Map<String, Expression> resolved = new TreeMap<>();

  /** The parameters that are being resolved, outermost first. */
  private final List<String> pending = new ArrayList<>();

  Scope(ConfigObject root, InputFiles files) {
    this.root = root;
    this.files = files;
  }

  Setting root() {
    return new Setting("", root, this);
  }

  Warnings warnings() {
    return warnings;
  }

  InputFiles files() {
    return files;
  }

  /** Reads a number, a formula or a table. */
  synchronized Expression expression(Setting setting, String rule) {
    Expression expression = read(setting, rule);
    // A parameter may go unused, and a reference value may cover a part of the run.
    if (!expression.tables().isEmpty() && setting.path().startsWith(PARTICIPANTS + ".")) {
      endOfRun()
          .ifPresent(end -> expression.tables().forEach(table -> table.warnIfShorterThan(end)));
    }
    return expression;
  }

  /** Nothing if the keys of time hold a mistake, which their own reader reports. */
  private Optional<Double> endOfRun() {
    return new Mistakes()
        .attempt(
            () -> {
              Settings time = new Settings(root()).get(Key.block("time"));
              return time.find(Key.flag("steady")).orElse(false)
                  ? 0.0
                  : time.get(Key.positive("end"));
            });
  }

  private Expression read(Setting setting, String rule) {
    parameters().forEach(Scope::checkName);
    if (setting.isBlock()) {
      return TimeTable.read(new Settings(setting));
    }
    Object value = setting.value().unwrapped();
    if (value instanceof Boolean) {
      throw setting.mustBe(rule);
    }
    Expression expression =
        value instanceof Number number
            ? Expression.constant(number.doubleValue())
            : formula(setting, rule, Map.of());
    if (expression.isConstant() && !Double.isFinite(expression.at(0, 0, 0, 0))) {
      throw setting.invalid(", which has no finite value.");
    }
    return expression;
  }

  /** Reads a formula that may use further variables. */
  synchronized Expression formula(Setting setting, String rule, Map<String, Expression> variables) {
    SortedMap<String, Setting> parameters = parameters();
    return new FormulaParser(
            parameters.keySet(),
            name -> parameter(name, parameters.getOrDefault(name, setting)),
            reason -> setting.invalid(", " + reason))
        .with(variables)
        .parse(setting.text(rule));
  }

  private SortedMap<String, Setting> parameters() {
    return root()
        .member(PARAMETERS)
        .map(block -> block.members(NestedKinds.BLOCK))
        .orElseGet(TreeMap::new);
  }

  private static void checkName(String name, Setting parameter) {
    if (FormulaParser.isReserved(name)) {
      throw parameter.error(
          "the parameter \""
              + name
              + "\" has the name of a built-in variable or function. Rename it.");
    }
  }

  private Expression parameter(String name, Setting setting) {
    Expression known = resolved.get(name);
    if (known != null) {
      return known;
    }
    if (pending.contains(name)) {
      String cycle = String.join(" -> ", pending.subList(pending.indexOf(name), pending.size()));
      throw setting.error(
          "the parameter \"" + name + "\" depends on itself: " + cycle + " -> " + name + ".");
    }
    Limit.PARAMETER_DEPTH.check(
        pending.size() + 1,
        setting.place() + ": the parameter \"" + name + "\" ends too long a chain");
    pending.add(name);
    try {
      Expression expression = PlainKinds.expression().read(setting);
      resolved.put(name, expression);
      return expression;
    } finally {
      pending.remove(name);
    }
  }
}
