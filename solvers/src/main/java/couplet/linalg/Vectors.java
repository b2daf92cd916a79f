package couplet.linalg;

/** Arithmetic on whole arrays. */
public final class Vectors {
  private Vectors() {}

  /** left + factor right, in a new array. */
  public static double[] sum(double[] left, double factor, double[] right) {
    double[] sum = left.clone();
    add(sum, factor, right);
    return sum;
  }

  /** from + share (to - from), in a new array; a copy of {@code to} where the share is one. */
  public static double[] between(double[] from, double[] to, double share) {
    double[] result = to.clone();
    if (share != 1) {
      for (int i = 0; i < result.length; i++) {
        result[i] = from[i] + share * (to[i] - from[i]);
      }
    }
    return result;
  }

  /** Adds factor times a vector to the start of the target. */
  public static void add(double[] target, double factor, double[] vector) {
    for (int i = 0; i < vector.length; i++) {
      target[i] += factor * vector[i];
    }
  }

  /** Multiplies in place. */
  public static void scale(double[] target, double factor) {
    for (int i = 0; i < target.length; i++) {
      target[i] *= factor;
    }
  }

  /** The inner product, summed in a fixed order. */
  public static double dot(double[] left, double[] right) {
    return dot(left, right, 0, left.length);
  }

  /** The inner product of the entries from one index up to another. */
  public static double dot(double[] left, double[] right, int from, int to) {
    // Four sums, so that an addition need not wait for the one before.
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = from;
    for (; i + 3 < to; i += 4) {
      first += left[i] * right[i];
      second += left[i + 1] * right[i + 1];
      third += left[i + 2] * right[i + 2];
      fourth += left[i + 3] * right[i + 3];
    }
    for (; i < to; i++) {
      first += left[i] * right[i];
    }
    return (first + second) + (third + fourth);
  }

  /** The square of the Euclidean distance. */
  public static double squaredDistance(double[] left, double[] right) {
    // Two sums, so that an addition need not wait for the one before.
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < left.length; i += 2) {
      even += (left[i] - right[i]) * (left[i] - right[i]);
      odd += (left[i + 1] - right[i + 1]) * (left[i + 1] - right[i + 1]);
    }
    if (i < left.length) {
      even += (left[i] - right[i]) * (left[i] - right[i]);
    }
    return even + odd;
  }

  /** left - right, in a new array. */
  public static double[] minus(double[] left, double[] right) {
    return sum(left, -1, right);
  }

  /** The product entry by entry, in a new array. */
  public static double[] weighted(double[] weights, double[] vector) {
    double[] product = new double[vector.length];
    for (int i = 0; i < vector.length; i++) {
      product[i] = weights[i] * vector[i];
    }
    return product;
  }

  /** The Euclidean norm. */
  public static double norm(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  /** Whether no entry is NaN or infinite. */
  public static boolean finite(double[] vector) {
    for (double value : vector) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  /** The product of a matrix and a vector, in a new array. */
  public static double[] product(SparseMatrix matrix, double[] vector) {
    double[] product = new double[matrix.rows()];
    matrix.multiply(vector, product);
    return product;
  }
}
