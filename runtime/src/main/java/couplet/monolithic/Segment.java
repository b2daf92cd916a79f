package couplet.monolithic;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import couplet.proto.v1.VectorOperation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** One block's part of the Krylov solver's vectors, by number. No array changes once it is kept. */
final class Segment {
  /** The entries in one task: few enough to stay in the cache while many vectors pass. */
  private static final int CHUNK = 4096;

  private final Workers workers;
  private final Map<Integer, double[]> vectors = new TreeMap<>();
  private final int[] fieldBounds;
  private double[] weights = new double[0];

  Segment(int[] fieldBounds, Workers workers) {
    this.workers = workers;
    this.fieldBounds = fieldBounds;
  }

  double[] get(int vector) {
    return Objects.requireNonNull(vectors.get(vector));
  }

  void put(int vector, double[] values) {
    vectors.put(vector, values);
  }

  void combine(VectorOperation.Combine combine) {
    double[][] terms = all(combine.getVectorsList());
    double[] sum = new double[terms[0].length];
    workers.forEach(
        chunks(sum),
        (chunk, worker) -> {
          int end = Math.min(sum.length, (chunk + 1) * CHUNK);
          for (int k = 0; k < terms.length; k++) {
            double factor = combine.getFactors(k);
            double[] term = terms[k];
            for (int i = chunk * CHUNK; i < end; i++) {
              sum[i] += factor * term[i];
            }
          }
        });
    put(combine.getTarget(), sum);
  }

  /** The chunks' sums are added in order, so the threads change no bit. */
  double[] dots(VectorOperation.Dots dots) {
    double[] weighted = Vectors.weighted(weights, Vectors.weighted(weights, get(dots.getVector())));
    double[][] others = all(dots.getOthersList());
    double[][] parts = new double[chunks(weighted)][others.length];
    workers.forEach(
        parts.length,
        (chunk, worker) -> {
          int end = Math.min(weighted.length, (chunk + 1) * CHUNK);
          Arrays.setAll(parts[chunk], k -> Vectors.dot(weighted, others[k], chunk * CHUNK, end));
        });
    double[] sums = new double[others.length];
    for (double[] part : parts) {
      Vectors.add(sums, 1, part);
    }
    return sums;
  }

  private double[][] all(List<Integer> numbers) {
    return numbers.stream().map(this::get).toArray(double[][]::new);
  }

  private static int chunks(double[] vector) {
    return (vector.length + CHUNK - 1) / CHUNK;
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
    weights = new double[errors.length];
    double[] residual = get(Slots.RESIDUAL);
    for (int row = 0; row < weights.length; row++) {
      // An equation without terms in any field must still count while it is not met.
      double size = Math.abs(errors[row] == 0 ? residual[row] : errors[row]);
      weights[row] = size == 0 ? 0 : factor / size;
    }
  }

  /** Errors as large as the terms of each equation, with signs that are the same on every call. */
  static double[] perturbation(SparseMatrix matrix, double[] unknowns) {
    double[] errors = new double[matrix.rows()];
    matrix.multiplyAbsolute(unknowns, errors);
    SplittableRandom signs = new SplittableRandom(1);
    for (int row = 0; row < errors.length; row++) {
      errors[row] *= signs.nextBoolean() ? 1 : -1;
    }
    return errors;
  }
}
