package couplet.participant;

import couplet.text.Spelling;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds the first mistake in a formula. exp4j's ordering does not: it takes "1 2 +" and
 * "max(min(1), 2, 3)", and splits an unknown name into known ones.
 */
final class FormulaSyntax {
  private static final String NUMBER_FORM = "(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?";
  private static final String NAME_FORM = "[\\p{L}_][\\p{L}\\d_]*(?:\\.[\\p{L}\\d_]+)*+";
  private static final Pattern NUMBER = Pattern.compile(NUMBER_FORM);
  private static final Pattern NAME = Pattern.compile(NAME_FORM);
  private static final Pattern TOKEN =
      Pattern.compile(NUMBER_FORM + "|" + NAME_FORM + "|[<>=!]=|&&|\\|\\||\\*\\*|[^\\s\\h]");
  private static final List<String> OPERATORS =
      List.of("+", "-", "*", "/", "%", "^", "<", "<=", ">", ">=", "==", "!=", "&&", "||");

  private final List<MatchResult> tokens;
  private final Collection<String> variables;
  private final Function<String, InputException> error;
  private int next;
  private int nesting;

  FormulaSyntax(String text, Collection<String> variables, Function<String, InputException> error) {
    tokens = TOKEN.matcher(text).results().toList();
    this.variables = variables;
    this.error = error;
  }

  /** The formula with one space between its tokens. */
  String checked() {
    formula();
    if (next < tokens.size()) {
      throw unexpected("an operator");
    }
    return tokens.stream().map(MatchResult::group).collect(Collectors.joining(" "));
  }

  private void formula() {
    if (nesting++ > Limit.EXPRESSION_NESTING.most()) {
      throw error.apply("which is nested too deeply: " + Limit.EXPRESSION_NESTING.rule() + ".");
    }
    operand();
    while (OPERATORS.contains(peek())) {
      next++;
      operand();
    }
    nesting--;
  }

  private void operand() {
    while (peek().equals("-") || peek().equals("+")) {
      next++;
    }
    String token = peek();
    if (accept("(")) {
      formula();
      close();
    } else if (NUMBER.matcher(token).matches() || variables.contains(token) && isName(token)) {
      next++;
    } else if (isName(token)) {
      call(token);
    } else {
      throw unexpected("a number, a name or \"(\"");
    }
  }

  private void call(String name) {
    next++;
    Operation function = Operation.FUNCTIONS.get(name);
    if (function == null) {
      throw peek().equals("(")
          ? unknown("function", name, Operation.FUNCTIONS.keySet())
          : unknown("variable", name, variables);
    }
    if (!accept("(")) {
      throw error.apply("but " + name + " is a function. Write " + name + "(...).");
    }
    int arguments = 0;
    do {
      formula();
      arguments++;
    } while (accept(","));
    close();
    if (arguments != function.arity()) {
      String expected = function.arity() + (function.arity() == 1 ? " argument" : " arguments");
      throw error.apply("but " + name + " takes " + expected + ", not " + arguments + ".");
    }
  }

  private void close() {
    if (!accept(")")) {
      throw unexpected("an operator or \")\"");
    }
  }

  private InputException unknown(String kind, String name, Collection<String> known) {
    return error.apply("but " + Spelling.unknown(kind, name, known));
  }

  private InputException unexpected(String expected) {
    if (next == tokens.size()) {
      return error.apply("which ends where " + expected + " must follow.");
    }
    String token = peek();
    String remedy =
        switch (token) {
          case "**" -> " Write a power with ^.";
          case "," -> " Write decimals with a point.";
          case "=" -> " Compare with ==.";
          default ->
              token.equals("(") || isName(token) || NUMBER.matcher(token).matches()
                  ? " Write a product with *, and numbers without units."
                  : "";
        };
    return error.apply(
        "which has \""
            + token
            + "\" at character "
            + (tokens.get(next).start() + 1)
            + ", where "
            + expected
            + " must be."
            + remedy);
  }

  private static boolean isName(String token) {
    return NAME.matcher(token).matches();
  }

  private String peek() {
    return next < tokens.size() ? tokens.get(next).group() : "";
  }

  private boolean accept(String token) {
    boolean found = peek().equals(token);
    if (found) {
      next++;
    }
    return found;
  }
}
