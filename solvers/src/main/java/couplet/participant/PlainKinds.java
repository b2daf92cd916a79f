package couplet.participant;

import couplet.text.Spelling;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;

/** The kinds of value that hold no keys of their own. */
final class PlainKinds {
  private static final String EXPRESSION = "a number, an expression or a table";

  private PlainKinds() {}

  static ValueKind<Double> number(String description, DoublePredicate allowed) {
    return ValueKind.plain(description, (setting, rule) -> readNumber(setting, rule, allowed));
  }

  static ValueKind<Integer> count(int min) {
    return ValueKind.plain(
        "a whole number of " + min + " or more",
        (setting, rule) ->
            (int) readNumber(setting, rule, value -> value >= min && value == (int) value));
  }

  static ValueKind<List<Integer>> counts(int min) {
    ValueKind<Integer> count = count(min);
    ValueKind<List<Integer>> list = NestedKinds.listOf(count);
    return ValueKind.plain(
        list.description(),
        (setting, rule) -> setting.isList() ? list.read(setting) : List.of(count.read(setting)));
  }

  static ValueKind<Boolean> flag() {
    return ValueKind.plain(
        "true or false",
        (setting, rule) ->
            switch (setting.text(rule)) {
              case "true", "yes", "on" -> true;
              case "false", "no", "off" -> false;
              default -> throw setting.mustBe(rule);
            });
  }

  static ValueKind<String> text() {
    return ValueKind.plain("a word or a text in quotes", Setting::text);
  }

  static ValueKind<String> choice(List<String> words) {
    return ValueKind.plain(
        "one of: " + String.join(", ", words),
        (setting, rule) -> {
          String word = setting.text(rule);
          if (!words.contains(word)) {
            throw setting.invalid(".\n" + Spelling.hint(word, words) + "It must be " + rule + ".");
          }
          return word;
        });
  }

  static ValueKind<List<String>> names() {
    return ValueKind.plain(
        "a name or a list of names",
        (setting, rule) ->
            setting.isList()
                ? setting.elements(rule).stream().map(name -> name.text("a name")).toList()
                : List.of(setting.text(rule)));
  }

  static ValueKind<double[]> numbers() {
    return ValueKind.plain(
        "a list of numbers",
        (setting, rule) ->
            setting.isList()
                ? setting.elements(rule).stream()
                    .mapToDouble(number -> readNumber(number, "a number", value -> true))
                    .toArray()
                : new double[] {readNumber(setting, rule, value -> true)});
  }

  static ValueKind<Expression> expression() {
    return ValueKind.plain(
        EXPRESSION, (setting, rule) -> setting.scope().expression(setting, rule));
  }

  static ValueKind<List<Optional<Expression>>> vector() {
    return ValueKind.plain(
        "a list with an expression or the word free for each axis",
        (setting, rule) -> setting.elements(rule).stream().map(PlainKinds::readComponent).toList());
  }

  static ValueKind<InputFile> file() {
    return ValueKind.plain(
        "the path of a file, in quotes",
        (setting, rule) ->
            new InputFile(setting.text(rule), setting.place().toString(), setting.scope().files()));
  }

  /** A number without a needless fraction. */
  static String show(double value) {
    return Math.abs(value) < 1e9 && (value == 0 || Math.abs(value) >= 1e-6)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  private static Optional<Expression> readComponent(Setting setting) {
    return "free".equals(setting.value().unwrapped())
        ? Optional.empty()
        : Optional.of(setting.scope().expression(setting, EXPRESSION));
  }

  private static double readNumber(Setting setting, String rule, DoublePredicate allowed) {
    if (setting.isBlock()) {
      throw setting.mustBe(rule);
    }
    Expression expression = setting.scope().expression(setting, rule);
    if (expression.variesInSpace() || expression.variesInTime()) {
      throw setting.mustBe(rule + " that does not depend on x, y, z or t");
    }
    double value = expression.at(0, 0, 0, 0);
    if (!allowed.test(value)) {
      throw setting.value().unwrapped() instanceof Number
          ? setting.mustBe(rule)
          : setting.invalid(", which is " + show(value) + ", but it must be " + rule + ".");
    }
    return value;
  }
}
