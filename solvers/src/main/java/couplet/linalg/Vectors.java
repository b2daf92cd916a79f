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

  /** The inner product, summed in order. */
  public static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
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
