package couplet.participant;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** A value over space and time. Evaluation is thread-safe and allocates nothing. */
public final class Expression {
  @FunctionalInterface
  interface Formula {
    double at(double x, double y, double z, double t);
  }

  private final Formula formula;
  private final boolean variesInSpace;
  private final boolean variesInTime;
  private final long operations;
  private final int depth;
  private final List<TimeSeries> tables;

  Expression(Formula formula, boolean variesInSpace, boolean variesInTime) {
    this(formula, variesInSpace, variesInTime, 0, 0, List.of());
  }

  private Expression(
      Formula formula,
      boolean variesInSpace,
      boolean variesInTime,
      long operations,
      int depth,
      List<TimeSeries> tables) {
    this.tables = tables;
    this.operations = operations;
    this.depth = depth;
    this.formula = formula;
    this.variesInSpace = variesInSpace;
    this.variesInTime = variesInTime;
  }

  /** The same value everywhere and always. */
  public static Expression constant(double value) {
    return new Expression((x, y, z, t) -> value, false, false);
  }

  /** A function of time alone. It must be thread-safe. */
  public static Expression overTime(DoubleUnaryOperator function) {
    return new Expression((x, y, z, t) -> function.applyAsDouble(t), false, true);
  }

  /** The values of a table. */
  static Expression of(TimeSeries table) {
    return new Expression((x, y, z, t) -> table.at(t), false, true, 0, 0, List.of(table));
  }

  /**
   * Reads a formula in {@code x y z t}.
   *
   * @throws InputException if the text is no such formula
   */
  public static Expression parse(String text) {
    return new FormulaParser(
            List.of(),
            name -> {
              throw new IllegalStateException("there is no parameter " + name);
            },
            reason -> new InputException("The expression is \"" + text + "\", " + reason))
        .parse(text);
  }

  /** A formula of some operands; a constant if all of them are. */
  static Expression combining(Formula formula, Expression... operands) {
    boolean space = false;
    boolean time = false;
    long operations = 1;
    int depth = 1;
    for (Expression operand : operands) {
      space |= operand.variesInSpace;
      time |= operand.variesInTime;
      operations += operand.operations;
      depth = Math.max(depth, operand.depth + 1);
    }
    return space || time
        ? new Expression(
            formula,
            space,
            time,
            operations,
            depth,
            Arrays.stream(operands).flatMap(operand -> operand.tables.stream()).distinct().toList())
        : constant(formula.at(0, 0, 0, 0));
  }

  /** The value at a position and a time. */
  public double at(double x, double y, double z, double t) {
    return formula.at(x, y, z, t);
  }

  /** Whether it uses x, y or z. */
  public boolean variesInSpace() {
    return variesInSpace;
  }

  /** Whether it uses t or a table. */
  public boolean variesInTime() {
    return variesInTime;
  }

  /** How many one evaluation takes at most. */
  long operations() {
    return operations;
  }

  /** The longest chain of operations that wait for one another. */
  int depth() {
    return depth;
  }

  /** The tables that it reads. */
  List<TimeSeries> tables() {
    return tables;
  }

  boolean isConstant() {
    return !variesInSpace && !variesInTime;
  }
}
