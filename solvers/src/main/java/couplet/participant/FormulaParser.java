package couplet.participant;

import couplet.text.TextDecoder;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import net.objecthunter.exp4j.operator.Operator;
import net.objecthunter.exp4j.shuntingyard.ShuntingYard;
import net.objecthunter.exp4j.tokenizer.FunctionToken;
import net.objecthunter.exp4j.tokenizer.NumberToken;
import net.objecthunter.exp4j.tokenizer.OperatorToken;
import net.objecthunter.exp4j.tokenizer.Token;
import net.objecthunter.exp4j.tokenizer.VariableToken;

/**
 * Turns a formula into a tree of closures. exp4j only orders the tokens: its evaluator is not
 * thread-safe, allocates, and does not use {@link StrictMath}.
 */
final class FormulaParser {
  private static final List<String> VARIABLES = List.of("x", "y", "z", "t", "pi");
  private static final Map<String, net.objecthunter.exp4j.function.Function> FUNCTIONS =
      new TreeMap<>();
  private static final Map<String, Operator> OPERATORS = new TreeMap<>();

  static {
    Operation.FUNCTIONS.forEach((name, operation) -> declareFunction(name, operation.arity()));
    for (String comparison : List.of("<", "<=", ">", ">=", "==", "!=")) {
      declareOperator(comparison, Operator.PRECEDENCE_ADDITION - 1);
    }
    declareOperator("&&", Operator.PRECEDENCE_ADDITION - 2);
    declareOperator("||", Operator.PRECEDENCE_ADDITION - 3);
  }

  private final SortedSet<String> variables = new TreeSet<>(VARIABLES);
  private final Map<String, Expression> bound = new TreeMap<>();
  private final Function<String, Expression> parameter;
  private final Function<String, InputException> error;

  /**
   * @param parameter gives the value of one of the parameters
   * @param error makes an error from words that follow the quoted formula and a comma
   */
  FormulaParser(
      Collection<String> parameters,
      Function<String, Expression> parameter,
      Function<String, InputException> error) {
    variables.addAll(parameters);
    this.parameter = parameter;
    this.error = error;
  }

  static boolean isReserved(String name) {
    return VARIABLES.contains(name) || Operation.FUNCTIONS.containsKey(name);
  }

  /** Adds variables, which hide others of their names. */
  FormulaParser with(Map<String, Expression> further) {
    bound.putAll(further);
    variables.addAll(further.keySet());
    return this;
  }

  Expression parse(String text) {
    // On its own, a further variable may have any name, such as one with a hyphen.
    if (bound.containsKey(text)) {
      return variable(text);
    }
    check(Limit.EXPRESSION_LENGTH, text.length());
    String formula = new FormulaSyntax(plain(text), variables, error).checked();
    Deque<Expression> stack = new ArrayDeque<>();
    for (Token token : ShuntingYard.convertToRPN(formula, FUNCTIONS, OPERATORS, variables, false)) {
      if (token instanceof NumberToken number) {
        stack.push(Expression.constant(number.getValue()));
      } else if (token instanceof VariableToken variable) {
        stack.push(variable(variable.getName()));
      } else {
        Operation operation = operation(token);
        Expression[] operands = new Expression[operation.arity()];
        for (int i = operands.length - 1; i >= 0; i--) {
          operands[i] = stack.pop();
        }
        Expression result = operation.builder().apply(operands);
        check(Limit.EXPRESSION_DEPTH, result.depth());
        check(Limit.EXPRESSION_OPERATIONS, result.operations());
        stack.push(result);
      }
    }
    return stack.pop();
  }

  /** With the signs of a keyboard for those of a typeset formula. */
  private static String plain(String text) {
    return TextDecoder.plainMinus(text).replaceAll("[\u00d7\u00b7\u22c5]", "*");
  }

  private void check(Limit limit, long amount) {
    if (amount > limit.most()) {
      throw error.apply("which is too large: " + limit.rule() + ".");
    }
  }

  private Expression variable(String name) {
    Expression value = bound.get(name);
    if (value != null) {
      return value;
    }
    return switch (name) {
      case "x" -> new Expression((x, y, z, t) -> x, true, false);
      case "y" -> new Expression((x, y, z, t) -> y, true, false);
      case "z" -> new Expression((x, y, z, t) -> z, true, false);
      case "t" -> new Expression((x, y, z, t) -> t, false, true);
      case "pi" -> Expression.constant(Math.PI);
      default -> parameter.apply(name);
    };
  }

  private static Operation operation(Token token) {
    if (token instanceof FunctionToken call) {
      return Objects.requireNonNull(Operation.FUNCTIONS.get(call.getFunction().getName()));
    }
    Operator operator = ((OperatorToken) token).getOperator();
    return Operation.operator(operator.getSymbol(), operator.getNumOperands());
  }

  private static void declareFunction(String name, int arity) {
    FUNCTIONS.put(
        name,
        new net.objecthunter.exp4j.function.Function(name, arity) {
          @Override
          public double apply(double... arguments) {
            throw new UnsupportedOperationException("only parsed");
          }
        });
  }

  private static void declareOperator(String symbol, int precedence) {
    OPERATORS.put(
        symbol,
        new Operator(symbol, 2, true, precedence) {
          @Override
          public double apply(double... arguments) {
            throw new UnsupportedOperationException("only parsed");
          }
        });
  }
}
