package couplet.acoustics.wave;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The inside of a row of {@link PlaneDifferences}. The JIT compiler does not vectorise that loop by
 * itself, since the arrays might overlap. This class loads only where jdk.incubator.vector is
 * added.
 */
final class VectorRow {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private VectorRow() {}

  static int lanes() {
    return LANES;
  }

  /** Steps at least a vector of nodes. The last vector overlaps the one before it. */
  static void advance(
      Level from, Leap leap, Level to, int first, int end, int down, int up, double x, double y) {
    int whole = first + (end - first) / LANES * LANES;
    sweep(from, leap, to, first, whole, down, up, x, y);
    if (whole < end) {
      sweep(from, leap, to, end - LANES, end, down, up, x, y);
    }
  }

  private static void sweep(
      Level from, Leap leap, Level to, int first, int end, int down, int up, double x, double y) {
    double[] pressure = from.pressure();
    double[] rates = from.rate();
    double[] newPressure = to.pressure();
    double[] newRates = to.rate();
    DoubleVector alongX = DoubleVector.broadcast(SPECIES, x);
    DoubleVector alongY = DoubleVector.broadcast(SPECIES, y);
    DoubleVector oldWeight = DoubleVector.broadcast(SPECIES, leap.oldWeight());
    DoubleVector newWeight = DoubleVector.broadcast(SPECIES, leap.newWeight());
    for (int node = first; node < end; node += LANES) {
      DoubleVector own = DoubleVector.fromArray(SPECIES, pressure, node);
      DoubleVector twice = own.add(own);
      DoubleVector rate = DoubleVector.fromArray(SPECIES, rates, node);
      DoubleVector beside =
          DoubleVector.fromArray(SPECIES, pressure, node - 1)
              .add(DoubleVector.fromArray(SPECIES, pressure, node + 1));
      DoubleVector across =
          DoubleVector.fromArray(SPECIES, pressure, node + down)
              .add(DoubleVector.fromArray(SPECIES, pressure, node + up));
      DoubleVector next =
          rate.add(beside.sub(twice).mul(alongX)).add(across.sub(twice).mul(alongY));
      next.intoArray(newRates, node);
      own.add(rate.mul(oldWeight).add(next.mul(newWeight))).intoArray(newPressure, node);
    }
  }
}
