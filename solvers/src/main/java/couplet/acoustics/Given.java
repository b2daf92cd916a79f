package couplet.acoustics;

import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.Locale;

/** An expression of the scenario, which tells where it was written if its value is no use. */
public record Given(Settings block, Key<?> key, Expression expression, Range range) {
  /** What a finite value must be besides. */
  public enum Range {
    ANY("finite"),
    NON_NEGATIVE("finite and 0 or more"),
    POSITIVE("finite and above 0");

    private final String rule;

    Range(String rule) {
      this.rule = rule;
    }

    private boolean holds(double value) {
      return Double.isFinite(value)
          && (this == ANY || value > 0 || (value == 0 && this == NON_NEGATIVE));
    }
  }

  /** A key's value, or else its default, or else zero. */
  public static Given of(Settings block, Key<Expression> key) {
    return of(block, key, Range.ANY);
  }

  /** The same, in a range. */
  public static Given of(Settings block, Key<Expression> key, Range range) {
    return new Given(
        block,
        key,
        block.has(key) || key.isRequired()
            ? block.get(key)
            : key.defaultValue().orElse(Expression.constant(0)),
        range);
  }

  /** A property of the medium, which may not change. */
  public static Given property(Settings block, Key<Expression> key, Range range) {
    Given given = of(block, key, range);
    if (given.expression.variesInTime()) {
      throw block.error(
          key,
          key.name() + " depends on time, but the medium cannot change. Write it in x and y only.");
    }
    return given;
  }

  /** Its value at a node. */
  public double at(UniformGrid grid, int node, double time) {
    return at(grid.coordinate(node, 0), grid.coordinate(node, 1), time);
  }

  /** Its value at a point. */
  public double at(double x, double y, double time) {
    double value = expression.at(x, y, 0, time);
    if (!range.holds(value)) {
      throw block.error(
          key,
          String.format(
              Locale.ROOT,
              "%s is %s at x = %.6g, y = %.6g and t = %.6g. Make it %s there.",
              key.name(),
              value,
              x,
              y,
              time,
              range.rule));
    }
    return value;
  }
}
