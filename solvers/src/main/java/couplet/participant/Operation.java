package couplet.participant;

import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * A function or an operator of the expression language. A comparison gives one or zero.
 *
 * @param arity the number of operands
 * @param builder makes the expression of these operands
 */
record Operation(int arity, Function<Expression[], Expression> builder) {
  static final SortedMap<String, Operation> FUNCTIONS = functions();

  static Operation operator(String symbol, int arity) {
    if (arity == 1) {
      return symbol.equals("-") ? unary(a -> -a) : unary(a -> a);
    }
    return switch (symbol) {
      case "+" -> binary((a, b) -> a + b);
      case "-" -> binary((a, b) -> a - b);
      case "*" -> binary((a, b) -> a * b);
      case "/" -> binary((a, b) -> a / b);
      case "%" -> binary((a, b) -> a % b);
      case "^" -> binary(StrictMath::pow);
      case "<" -> binary((a, b) -> a < b ? 1 : 0);
      case "<=" -> binary((a, b) -> a <= b ? 1 : 0);
      case ">" -> binary((a, b) -> a > b ? 1 : 0);
      case ">=" -> binary((a, b) -> a >= b ? 1 : 0);
      case "==" -> binary((a, b) -> a == b ? 1 : 0);
      case "!=" -> binary((a, b) -> a != b ? 1 : 0);
      case "&&" -> binary((a, b) -> a != 0 && b != 0 ? 1 : 0);
      case "||" -> binary((a, b) -> a != 0 || b != 0 ? 1 : 0);
      default -> throw new IllegalArgumentException("no operator " + symbol);
    };
  }

  private static SortedMap<String, Operation> functions() {
    SortedMap<String, Operation> all = new TreeMap<>();
    all.put("abs", unary(Math::abs));
    all.put("acos", unary(StrictMath::acos));
    all.put("asin", unary(StrictMath::asin));
    all.put("atan", unary(StrictMath::atan));
    all.put("atan2", binary(StrictMath::atan2));
    all.put("cbrt", unary(StrictMath::cbrt));
    all.put("ceil", unary(Math::ceil));
    all.put("cos", unary(StrictMath::cos));
    all.put("cosh", unary(StrictMath::cosh));
    all.put("exp", unary(StrictMath::exp));
    all.put("floor", unary(Math::floor));
    all.put("hypot", binary(StrictMath::hypot));
    all.put("if", new Operation(3, operands -> choose(operands[0], operands[1], operands[2])));
    all.put("ln", unary(StrictMath::log));
    all.put("log", unary(StrictMath::log));
    all.put("log10", unary(StrictMath::log10));
    all.put("max", binary(Math::max));
    all.put("min", binary(Math::min));
    all.put("pow", binary(StrictMath::pow));
    all.put("sign", unary(Math::signum));
    all.put("sin", unary(StrictMath::sin));
    all.put("sinh", unary(StrictMath::sinh));
    all.put("sqrt", unary(Math::sqrt));
    all.put("step", unary(a -> a >= 0 ? 1 : 0));
    all.put("tan", unary(StrictMath::tan));
    all.put("tanh", unary(StrictMath::tanh));
    return Collections.unmodifiableSortedMap(all);
  }

  private static Operation unary(DoubleUnaryOperator function) {
    return new Operation(
        1,
        operands -> {
          Expression a = operands[0];
          return Expression.combining((x, y, z, t) -> function.applyAsDouble(a.at(x, y, z, t)), a);
        });
  }

  private static Operation binary(DoubleBinaryOperator function) {
    return new Operation(
        2,
        operands -> {
          Expression a = operands[0];
          Expression b = operands[1];
          return Expression.combining(
              (x, y, z, t) -> function.applyAsDouble(a.at(x, y, z, t), b.at(x, y, z, t)), a, b);
        });
  }

  private static Expression choose(Expression condition, Expression a, Expression b) {
    if (condition.isConstant()) {
      return condition.at(0, 0, 0, 0) != 0 ? a : b;
    }
    return Expression.combining(
        (x, y, z, t) -> (condition.at(x, y, z, t) != 0 ? a : b).at(x, y, z, t), condition, a, b);
  }
}
