package couplet.acoustics.westervelt;

import couplet.acoustics.Boundary;
import couplet.acoustics.Given;
import couplet.acoustics.Side;
import couplet.acoustics.SideValues;
import couplet.acoustics.SoundKeys;
import couplet.acoustics.UniformGrid;
import couplet.participant.Settings;
import couplet.participant.Step;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** A problem on the unit line or square, in units where c = rho = 1. */
record Trial(UniformGrid grid, ThreeLevelScheme stepper) {
  static final Given ZERO = given("0");
  static final Discretisation EXPLICIT = new Discretisation(false, false, false);

  static Fluid lossless(double steepening) {
    return new Fluid(1, 1, steepening, 0, 0, 0);
  }

  /** Each side is "wall", "absorbing", "push " and an acceleration, or a pressure. */
  static Trial of(int[] cells, Fluid fluid, Discretisation method, String source, String... sides) {
    String corners = cells.length == 1 ? "from = [0], to = [1]" : "from = [0, 0], to = [1, 1]";
    StringBuilder keys =
        new StringBuilder("grid { " + corners + ", cells = " + Arrays.toString(cells) + " }");
    for (int index = 0; index < 2 * cells.length; index++) {
      keys.append("\nboundaries." + Side.values()[index].label() + "." + condition(sides[index]));
    }
    Settings settings = Settings.parse(keys.toString());
    UniformGrid grid = UniformGrid.read(settings, Integer.MAX_VALUE);
    Boundary boundary = new Boundary(settings, grid, grid.sideAreas(1));
    return new Trial(grid, new ThreeLevelScheme(boundary, fluid, method, given(source)));
  }

  private static String condition(String text) {
    if (text.equals("wall") || text.equals("absorbing")) {
      return "type = " + text;
    }
    return text.startsWith("push ")
        ? "normal-derivative = \"" + text.substring(5) + "\""
        : "pressure = \"" + text + "\"";
  }

  static Given given(String formula) {
    return Given.of(Settings.parse("source = \"" + formula + "\""), SoundKeys.SOURCE);
  }

  static Trial line(int cells, Fluid fluid, Discretisation method, String left, String right) {
    return of(new int[] {cells}, fluid, method, "0", left, right);
  }

  TimeLevel fromRest(double end, int steps) {
    return run(stepper.start(ZERO, ZERO), end, steps, share -> share);
  }

  /** Takes steps whose ends are spread over the run by a map of [0, 1] onto itself. */
  TimeLevel run(TimeLevel start, double end, int steps, DoubleUnaryOperator spread) {
    TimeLevel level = start;
    for (int k = 1; k <= steps; k++) {
      double time = start.time() + (end - start.time()) * spread.applyAsDouble((double) k / steps);
      level = stepper.advance(level, Step.between(level.time(), time), SideValues.zero(grid));
    }
    return level;
  }

  double error(TimeLevel level, DoubleBinaryOperator exact) {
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
