package couplet.linalg.krylov;

/** Vectors that are known only by their numbers, so that they may be kept anywhere. */
public interface VectorSpace {
  /** Sets the target to a sum of multiples of vectors, among which it may be. */
  void combine(int target, int[] vectors, double[] factors);

  /** The inner products of one vector with others. */
  double[] dots(int vector, int... others);

  /** target = factor source */
  default void scale(int target, double factor, int source) {
    combine(target, new int[] {source}, new double[] {factor});
  }

  /** target = left + factor right */
  default void sum(int target, int left, double factor, int right) {
    combine(target, new int[] {left, right}, new double[] {1, factor});
  }

  /** The norm that the inner product gives. */
  default double norm(int vector) {
    return Math.sqrt(dots(vector, vector)[0]);
  }
}
