package couplet.monolithic;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import couplet.linalg.krylov.LocalVectors;
import couplet.nonlinear.FieldScales;
import couplet.proto.v1.VectorOperation;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** One block's part of the Krylov solver's vectors, by number. No array changes once it is kept. */
final class Segment {
  private final LocalVectors vectors;
  private final int[] fieldBounds;

  Segment(int[] fieldBounds, Workers workers) {
    vectors = new LocalVectors(workers);
    this.fieldBounds = fieldBounds;
  }

  double[] get(int vector) {
    return vectors.get(vector);
  }

  void put(int vector, double[] values) {
    vectors.put(vector, values);
  }

  void combine(VectorOperation.Combine combine) {
    vectors.combine(
        combine.getTarget(),
        numbers(combine.getVectorsList()),
        combine.getFactorsList().stream().mapToDouble(Double::doubleValue).toArray());
  }

  double[] dots(VectorOperation.Dots dots) {
    return vectors.dots(dots.getVector(), numbers(dots.getOthersList()));
  }

  private static int[] numbers(List<Integer> list) {
    return list.stream().mapToInt(Integer::intValue).toArray();
  }

  /** The Euclidean norm of each field. */
  double[] measure(double[] values) {
    double[] norms = new double[fieldBounds.length - 1];
    Arrays.setAll(
        norms,
        field ->
            Math.sqrt(Vectors.dot(values, values, fieldBounds[field], fieldBounds[field + 1])));
    return norms;
  }

  /**
   * Weighs the equations so that the norm of a residual is about the relative correction that it
   * calls for, whatever the units. Each equation is divided by the size of its terms, and all are
   * multiplied by the response of the fields to errors of that size.
   *
   * @param scales the norm against which each field is judged
   */
  void weigh(List<Double> scales, SparseMatrix matrix, UnaryOperator<double[]> inverse) {
    double[] typical = new double[matrix.columns()];
    for (int field = 0; field < scales.size(); field++) {
      int from = fieldBounds[field];
      int to = fieldBounds[field + 1];
      Arrays.fill(typical, from, to, scales.get(field) / Math.sqrt(to - from));
    }
    double[] errors = perturbation(matrix, typical);
    double[] response = measure(inverse.apply(errors));
    double gain = 1;
    for (int field = 0; field < response.length; field++) {
      if (scales.get(field) > 0) {
        gain = Math.max(gain, response[field] / scales.get(field));
      }
    }
    double factor = gain / Math.sqrt(errors.length);
    double[] weights = new double[errors.length];
    double[] residual = get(Slots.RESIDUAL);
    for (int row = 0; row < weights.length; row++) {
      // An equation without terms in any field must still count while it is not met.
      double size = Math.abs(errors[row] == 0 ? residual[row] : errors[row]);
      weights[row] = size == 0 ? 0 : factor / size;
    }
    vectors.weigh(weights);
  }

  /**
   * target = errors as large as the terms at the source, with the load that a homotopy holds back
   */
  void perturb(int target, SparseMatrix matrix, int source) {
    double[] errors = perturbation(matrix, get(source));
    double[] held = get(Slots.FIRST_RESIDUAL);
    Arrays.setAll(errors, row -> errors[row] + Math.copySign(held[row], errors[row]));
    put(target, errors);
  }

  /** Errors as large as the terms of each equation, with signs that are the same on every call. */
  private static double[] perturbation(SparseMatrix matrix, double[] unknowns) {
    double[] errors = new double[matrix.rows()];
    matrix.multiplyAbsolute(unknowns, errors);
    FieldScales.scatterSigns(errors);
    return errors;
  }
}
