package couplet.integrator;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.participant.ErrorEstimate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The parts of a nodal field whose time errors are judged apart, so that a few interface nodes are
 * not lost among many others (Mayr, Wall and Gee, 2018). Prescribed values belong to none.
 */
public final class ErrorParts {
  /** A field below this share of the terms that cancel in it is too near round-off to be judged. */
  public static final double ROUND_OFF = 1e-7;

  /** The same for a displacement, as a share of the body's extent. */
  public static final double LEAST_STRAIN = 1e-9;

  private final String field;
  private final SparseMatrix free;
  private final int[] whole;
  private final int[] interior;
  private final int[] coupled;

  /**
   * Sorts the values of a field.
   *
   * @param free takes the unknowns, which start with the field, to their free directions; the row
   *     of a prescribed one is empty
   * @param interfaceNodes the nodes of the coupling ports
   */
  public ErrorParts(
      String field, int nodes, int components, SparseMatrix free, BitSet interfaceNodes) {
    this.field = field;
    this.free = free;
    whole =
        IntStream.range(0, nodes * components)
            .filter(row -> free.rowStart()[row + 1] > free.rowStart()[row])
            .toArray();
    interior = Arrays.stream(whole).filter(row -> !interfaceNodes.get(row / components)).toArray();
    coupled = Arrays.stream(whole).filter(row -> interfaceNodes.get(row / components)).toArray();
  }

  /** A field of so many values in one part, less some that are prescribed at each end. */
  public static ErrorParts undivided(String field, int values, int prescribed) {
    SparseMatrix.Builder free = SparseMatrix.builder(values, values);
    IntStream.range(prescribed, values - prescribed).forEach(row -> free.add(row, row, 1));
    return new ErrorParts(field, values, 1, free.build(), new BitSet());
  }

  /**
   * The norms of an error in each part. Empty parts, and those that equal the whole, are left out.
   *
   * @param values the field that the error is judged against
   * @param floor the size below which that is round-off
   */
  public List<ErrorEstimate> norms(double[] error, double[] values, double floor, int order) {
    if (whole.length == 0) {
      return List.of();
    }
    double[] errors = freeDirections(error);
    double size =
        Math.max(rootMeanSquare(freeDirections(values), whole), Math.max(floor, Double.MIN_NORMAL));
    ErrorEstimate all = new ErrorEstimate(field, rootMeanSquare(errors, whole), size, order);
    if (interior.length == 0 || coupled.length == 0) {
      return List.of(all);
    }
    return List.of(
        all,
        new ErrorEstimate(
            field + " in the interior", rootMeanSquare(errors, interior), size, order),
        new ErrorEstimate(
            field + " on the interface", rootMeanSquare(errors, coupled), size, order));
  }

  /** Of all the values. */
  public static double rootMeanSquare(double[] values) {
    return Vectors.norm(values) / Math.sqrt(values.length);
  }

  private static double rootMeanSquare(double[] values, int[] rows) {
    double sum = 0;
    for (int row : rows) {
      sum += values[row] * values[row];
    }
    return Math.sqrt(sum / rows.length);
  }

  private double[] freeDirections(double[] values) {
    return Vectors.product(free, Arrays.copyOf(values, free.columns()));
  }
}
