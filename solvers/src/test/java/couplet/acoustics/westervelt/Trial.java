package couplet.acoustics.westervelt;

import couplet.acoustics.UniformGrid;
import couplet.participant.Expression;
import couplet.participant.Step;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** A problem on the unit line or square, in units where c = rho = 1. */
record Trial(UniformGrid grid, Stepper stepper) {
  static final Expression ZERO = Expression.constant(0);
  static final Method EXPLICIT = new Method(false, false, false);

  static Medium lossless(double steepening) {
    return new Medium(1, 1, steepening, 0, 0, 0);
  }

  /** Each side is "rigid", "absorbing", "push " and an acceleration, or a pressure. */
  static Trial of(int[] cells, Medium medium, Method method, String source, String... sides) {
    double[] to = cells.length == 1 ? new double[] {1} : new double[] {1, 1};
    UniformGrid grid = new UniformGrid(new double[cells.length], to, cells);
    List<Edge> edges =
        grid.sides().stream()
            .map(
                side -> {
                  String text = sides[side.ordinal()].replace("rigid", "push 0");
                  int[] nodes = grid.nodesOn(side);
                  if (text.equals("absorbing")) {
                    return new Edge(side, nodes, Edge.Kind.ABSORBING, ZERO);
                  }
                  return text.startsWith("push ")
                      ? new Edge(side, nodes, Edge.Kind.SLOPE, Expression.parse(text.substring(5)))
                      : new Edge(side, nodes, Edge.Kind.PRESSURE, Expression.parse(text));
                })
            .toList();
    return new Trial(grid, new Stepper(grid, medium, method, edges, Expression.parse(source)));
  }

  static Trial line(int cells, Medium medium, Method method, String left, String right) {
    return of(new int[] {cells}, medium, method, "0", left, right);
  }

  Level fromRest(double end, int steps) {
    return run(stepper.start(ZERO, ZERO), end, steps, share -> share);
  }

  /** Takes steps whose ends are spread over the run by a map of [0, 1] onto itself. */
  Level run(Level start, double end, int steps, DoubleUnaryOperator spread) {
    Level level = start;
    for (int k = 1; k <= steps; k++) {
      double time = start.time() + (end - start.time()) * spread.applyAsDouble((double) k / steps);
      level = stepper.advance(level, Step.between(level.time(), time), Map.of());
    }
    return level;
  }

  double error(Level level, DoubleBinaryOperator exact) {
    double error = 0;
    for (int node = 0; node < grid.nodeCount(); node++) {
      double expected = exact.applyAsDouble(grid.coordinate(node, 0), grid.coordinate(node, 1));
      error = Math.max(error, Math.abs(level.pressure()[node] - expected));
    }
    return error;
  }

  static double order(double coarseError, double fineError) {
    return StrictMath.log(coarseError / fineError) / StrictMath.log(2);
  }
}
