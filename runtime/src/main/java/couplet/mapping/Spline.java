package couplet.mapping;

import couplet.participant.Grid;
import couplet.participant.NumericalException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * The polyharmonic spline r^3 with a linear polynomial, through a stencil, at one position (Flyer,
 * Fornberg, Bayona and Barnett, 2016). The polynomial has only the directions that the stencil
 * spans, so collinear and coplanar points are not singular.
 */
final class Spline {
  /** A direction is left out if the position lies so many of the stencil's widths along it. */
  private static final double MAX_EXTRAPOLATION = 8;

  /** A stencil that is thinner than this share of its radius is flat. */
  private static final double FLAT = 1e-12;

  private final int[] stencil;

  /** The stencil's points, relative to the position. */
  private final double[][] offsets;

  private final double radius;
  private final double noise;
  private final double[] weights;

  /**
   * Solves for the weights.
   *
   * @param alongAxes whether the polynomial's directions are axes of the coordinates, and not the
   *     stencil's own
   */
  Spline(Grid source, int[] stencil, double[] position, boolean alongAxes) {
    this.stencil = stencil;
    offsets = new double[stencil.length][];
    Arrays.setAll(offsets, k -> Points.sum(Points.of(source, stencil[k]), -1, position));
    radius = Arrays.stream(offsets).mapToDouble(Points::norm).max().orElseThrow();
    noise = FLAT * radius + Points.roundOff(position);
    weights =
        stencil.length == 1
            ? new double[] {1}
            : solve(polynomials(alongAxes ? offsets : inPrincipalAxes()));
  }

  int[] stencil() {
    return stencil;
  }

  double[] weights() {
    return weights;
  }

  double radius() {
    return radius;
  }

  /** From the point at which the weights evaluate a linear field, to the position. */
  double[] miss() {
    double[] miss = new double[Points.AXES];
    for (int k = 0; k < weights.length; k++) {
      miss = Points.sum(miss, -weights[k], offsets[k]);
    }
    return miss;
  }

  /** Whether every linear field is exact, up to round-off. */
  boolean exact() {
    return Points.norm(miss()) <= MAX_EXTRAPOLATION * noise;
  }

  /**
   * The offsets along the stencil's principal axes, so that a direction that is left out is normal
   * to it.
   */
  private double[][] inPrincipalAxes() {
    double[] centre = new double[Points.AXES];
    for (double[] offset : offsets) {
      centre = Points.sum(centre, 1.0 / offsets.length, offset);
    }
    DMatrixRMaj centred = new DMatrixRMaj(offsets.length, Points.AXES);
    for (int k = 0; k < centred.getNumElements(); k++) {
      centred.set(
          k, (offsets[k / Points.AXES][k % Points.AXES] - centre[k % Points.AXES]) / radius);
    }
    SingularValueDecomposition_F64<DMatrixRMaj> axes =
        DecompositionFactory_DDRM.svd(offsets.length, Points.AXES, false, true, false);
    if (!axes.decompose(centred)) {
      throw new NumericalException("a stencil of the mapping \"rbf\" has no principal axes");
    }
    return CommonOps_DDRM.mult(new DMatrixRMaj(offsets), axes.getV(null, false), null).get2DData();
  }

  /**
   * Orthogonal polynomials by pivoted Gram-Schmidt: their values on the stencil, then at the
   * position.
   */
  private List<double[]> polynomials(double[][] points) {
    int count = stencil.length;
    double[] constant = new double[count + 1];
    Arrays.fill(constant, 1);
    List<double[]> basis = new ArrayList<>();
    basis.add(constant);
    List<double[]> left = new ArrayList<>();
    for (int axis = 0; axis < Points.AXES; axis++) {
      double[] coordinate = new double[count + 1];
      for (int k = 0; k < count; k++) {
        coordinate[k] = points[k][axis];
      }
      left.add(coordinate);
    }
    while (!left.isEmpty()) {
      int widest = 0;
      for (int k = 0; k < left.size(); k++) {
        for (double[] earlier : basis) {
          left.set(
              k,
              Points.sum(left.get(k), -dot(left.get(k), earlier) / dot(earlier, earlier), earlier));
        }
        widest =
            dot(left.get(k), left.get(k)) > dot(left.get(widest), left.get(widest)) ? k : widest;
      }
      double[] next = left.remove(widest);
      double width = Math.sqrt(dot(next, next) / count);
      if (width > noise && Math.abs(next[count]) <= MAX_EXTRAPOLATION * width) {
        basis.add(Arrays.stream(next).map(value -> value / width).toArray());
      }
    }
    return basis;
  }

  private double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < stencil.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  private double[] solve(List<double[]> polynomials) {
    int count = stencil.length;
    int size = count + polynomials.size();
    DMatrixRMaj system = new DMatrixRMaj(size, size);
    DMatrixRMaj right = new DMatrixRMaj(size, 1);
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < Math.min(row, count); column++) {
        double value =
            row < count
                ? kernel(Points.distance(offsets[row], offsets[column]))
                : polynomials.get(row - count)[column];
        system.set(row, column, value);
        system.set(column, row, value);
      }
      right.set(
          row,
          row < count ? kernel(Points.norm(offsets[row])) : polynomials.get(row - count)[count]);
    }
    DMatrixRMaj solution = new DMatrixRMaj(size, 1);
    if (!CommonOps_DDRM.solve(system, right, solution)) {
      throw new NumericalException("a spline of the mapping \"rbf\" is singular");
    }
    return Arrays.copyOf(solution.getData(), count);
  }

  private double kernel(double distance) {
    double scaled = distance / radius;
    return scaled * scaled * scaled;
  }
}
