package couplet.acoustics.wave;

import couplet.acoustics.UniformGrid;
import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.Locale;
import java.util.function.DoublePredicate;

/** An expression of the scenario, which tells where it was written if its value is no use. */
record Given(
    Settings block, Key<?> key, Expression expression, String rule, DoublePredicate allowed) {
  static Given finite(Settings block, Key<Expression> key) {
    return finite(block, key, block.get(key));
  }

  static Given finite(Settings block, Key<?> key, Expression expression) {
    return new Given(block, key, expression, "finite", value -> true);
  }

  /** A property of the medium, which may not change. */
  static Given property(Settings block, Key<Expression> key, String rule, DoublePredicate allowed) {
    if (block.get(key).variesInTime()) {
      throw block.error(
          key,
          key.name() + " depends on time, but the medium cannot change. Write it in x and y only.");
    }
    return new Given(block, key, block.get(key), rule, allowed);
  }

  double at(UniformGrid grid, int node, double time) {
    return at(grid.coordinate(node, 0), grid.coordinate(node, 1), time);
  }

  double at(double x, double y, double time) {
    double value = expression.at(x, y, 0, time);
    if (!Double.isFinite(value) || !allowed.test(value)) {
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
              rule));
    }
    return value;
  }
}
