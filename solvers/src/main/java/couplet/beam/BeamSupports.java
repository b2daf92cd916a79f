package couplet.beam;

import couplet.fem.Constraints;
import couplet.integrator.GivenMotion;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.participant.Expression;
import couplet.participant.Settings;
import java.util.Arrays;
import java.util.BitSet;

/** What holds a beam: its ends, and perhaps a control point, whose equation is the last. */
final class BeamSupports {
  private final Constraints constraints;
  private final int size;
  private final boolean controlled;
  private final Expression target;
  private final double[] point;
  private final double release;
  private final Expression pressure;

  /**
   * The two forms of the last equation: for the control point's displacement, and once that is let
   * go, for the pressure.
   */
  private final SparseMatrix holding;

  private final SparseMatrix released;

  BeamSupports(Settings settings, BeamAxis axis, boolean inertia) {
    controlled = settings.has(BeamType.CONTROL);
    size = axis.unknowns() + 1;
    Settings ends = settings.get(BeamType.ENDS);
    BitSet held = new BitSet();
    hold(ends.get(BeamType.FIRST), 0, held);
    hold(ends.get(BeamType.LAST), BeamAxis.PER_NODE * axis.elements(), held);
    if (!inertia && held.cardinality() < 3) {
      throw settings.error(
          BeamType.ENDS,
          "nothing keeps this beam from turning, and it has no inertia. Clamp one end, or pin both.");
    }
    SparseMatrix.Builder tests = SparseMatrix.builder(size, size);
    SparseMatrix.Builder conditions = SparseMatrix.builder(size, size);
    for (int row = 0; row < axis.unknowns(); row++) {
      (held.get(row) ? conditions : tests).add(row, row, 1);
    }
    Settings control = settings.get(BeamType.CONTROL);
    target = controlled ? control.get(BeamType.DISPLACEMENT) : Expression.constant(0);
    point = controlled ? control.get(BeamType.AT) : new double[2];
    release = control.find(BeamType.UNTIL).orElse(Double.POSITIVE_INFINITY);
    pressure = settings.get(BeamType.PRESSURE);
    SparseMatrix.Builder onPoint = SparseMatrix.builder(size, size);
    SparseMatrix.Builder onPressure = SparseMatrix.builder(size, size);
    if (controlled) {
      if (settings.has(BeamType.PRESSURE) && !control.has(BeamType.UNTIL)) {
        throw settings.error(
            BeamType.PRESSURE,
            "a beam with a control point finds its pressure itself. Remove pressure or control, or give control.until.");
      }
      if (pressure.variesInSpace()) {
        throw settings.error(
            BeamType.PRESSURE,
            "pressure uses x, y or z, but on a beam with a control point it may depend only on t.");
      }
      double station = axis.station(point).orElse(Double.NaN);
      if (Double.isNaN(station)
          || (station == 0 && held.get(0))
          || (station == axis.length() && held.get(BeamAxis.PER_NODE * axis.elements()))) {
        throw control.error(
            BeamType.AT,
            "the control point is "
                + Arrays.toString(point)
                + ", but it must lie on the beam, which runs "
                + axis.span()
                + ", and not on a held end.");
      }
      axis.addRow(onPoint, size - 1, station, Hermite::values, 0, 1);
      onPressure.add(size - 1, size - 1, 1);
    }
    holding = onPoint.build();
    released = onPressure.build();
    if (!controlled) {
      conditions.add(size - 1, size - 1, 1);
    }
    constraints = new Constraints(tests.build(), conditions.build());
  }

  /** A clamp holds the direction of the beam, and leaves its stretch free. */
  private static void hold(String support, int offset, BitSet held) {
    held.set(offset, offset + 2, !support.equals("free"));
    held.set(offset + 3, support.equals("clamped"));
  }

  /**
   * The number of unknowns, with the pressure. Without a control point that stays zero, so that
   * saved states fit either beam.
   */
  int size() {
    return size;
  }

  boolean controlled() {
    return controlled;
  }

  Constraints constraints() {
    return constraints;
  }

  /** The motion of the control point, which the pressure drives by multiples of this shape. */
  GivenMotion controlMotion(double[] shape) {
    SparseMatrix.Builder condition = SparseMatrix.builder(1, shape.length);
    for (int k = holding.rowStart()[size - 1]; k < holding.nonZeros(); k++) {
      condition.add(0, holding.columnIndex()[k], holding.values()[k]);
    }
    SparseMatrix row = condition.build();
    double atPoint = Vectors.product(row, shape)[0];
    SparseMatrix.Builder lift = SparseMatrix.builder(shape.length, 1);
    for (int k = 0; k < shape.length; k++) {
      lift.add(k, 0, shape[k] / atPoint);
    }
    return new GivenMotion(
        row,
        lift.build(),
        time -> new double[] {target.at(point[0], point[1], 0, time)},
        target.variesInTime(),
        release);
  }

  /** The residual with the conditions at a time in their rows. */
  double[] residual(double[] unconstrained, double[] unknowns, double time) {
    double[] residual = constraints.residual(unconstrained, unknowns);
    if (controlled) {
      (time > release ? released : holding).multiplyAdd(1, unknowns, residual);
      residual[size - 1] -= (time > release ? pressure : target).at(point[0], point[1], 0, time);
    }
    return residual;
  }

  /** Its derivative, with one pattern at all times. */
  SparseMatrix jacobian(SparseMatrix unconstrained, double time) {
    double free = time > release ? 1 : 0;
    return constraints
        .jacobian(unconstrained)
        .plus(holding.scaled(1 - free))
        .plus(released.scaled(free));
  }
}
