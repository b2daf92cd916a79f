package couplet.acoustics.westervelt;

import couplet.acoustics.UniformGrid;
import couplet.participant.NumericalException;
import java.util.Locale;

/** Watches that theta = 1 - 2 b p stays positive. Beyond that the equation describes no wave. */
record Hyperbolicity(UniformGrid grid, Fluid fluid) {
  /**
   * An accepted state this near zero ends the run. Otherwise ever smaller steps would creep up on
   * zero, and all in vain. Sound is ten times as fast here as at rest.
   */
  static final double FLOOR = 0.01;

  /** The node where theta is least, or one where it is NaN. */
  int weakest(double[] pressure) {
    int weakest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int node = 0; node < pressure.length; node++) {
      double inertia = fluid.inertia(pressure[node]);
      if (Double.isNaN(inertia)) {
        return node;
      }
      if (inertia < least) {
        least = inertia;
        weakest = node;
      }
    }
    return weakest;
  }

  /** The least theta of a level, which must be above a bound. */
  double require(TimeLevel level, double bound) {
    int node = weakest(level.pressure());
    double pressure = level.pressure()[node];
    if (!Double.isFinite(pressure)) {
      throw new NumericalException(
          "its pressure is "
              + pressure
              + " at "
              + where(node, level.time())
              + ". Check its sources and inputs.");
    }
    if (fluid.inertia(pressure) <= bound) {
      throw lost(node, level.time(), pressure);
    }
    return fluid.inertia(pressure);
  }

  NumericalException lost(int node, double time, double pressure) {
    return new NumericalException(
        String.format(
            Locale.ROOT,
            "the Westervelt equation loses hyperbolicity at %s: the pressure reaches %.6g Pa, and waves exist only"
                + " while it stays clear of density sound-speed^2 / (2 nonlinearity) = %.6g Pa.\n"
                + "Lower the amplitude. If a shock has formed, add diffusivity and cells to resolve it, or for a gas use type = euler-fct."
                + " A shorter step helps only if this one is too long for the wave.",
            where(node, time),
            pressure,
            1 / (2 * fluid.steepening())));
  }

  /** A place and a time, for a message. */
  String where(int node, double time) {
    return String.format(Locale.ROOT, "x = %.6g m, ", grid.coordinate(node, 0))
        + (grid.dimension() == 2
            ? String.format(Locale.ROOT, "y = %.6g m, ", grid.coordinate(node, 1))
            : "")
        + String.format(Locale.ROOT, "t = %.6g s", time);
  }
}
