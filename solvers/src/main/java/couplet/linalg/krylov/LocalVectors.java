package couplet.linalg.krylov;

import couplet.linalg.Stretches;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Vectors in arrays, with a weighted inner product. No array changes once it is kept. */
public final class LocalVectors implements VectorSpace {
  private final Workers workers;
  private final Map<Integer, double[]> arrays = new TreeMap<>();
  private double[] weights = new double[0];

  /** Starts without vectors. Inner products need {@link #weigh} first. */
  public LocalVectors(Workers workers) {
    this.workers = workers;
  }

  /** A vector that has been set. */
  public double[] get(int vector) {
    return Objects.requireNonNull(arrays.get(vector));
  }

  /** Keeps an array, without copying it. */
  public void put(int vector, double[] values) {
    arrays.put(vector, values);
  }

  /** Sets what each entry of either vector is multiplied by in an inner product. */
  public void weigh(double[] factors) {
    weights = factors;
  }

  @Override
  public void combine(int target, int[] vectors, double[] factors) {
    double[] sum = new double[get(vectors[0]).length];
    stretches(sum).add(sum, 1, factors, all(vectors));
    put(target, sum);
  }

  @Override
  public double[] dots(int vector, int... others) {
    double[] weighted = Vectors.weighted(weights, Vectors.weighted(weights, get(vector)));
    return Arrays.stream(stretches(weighted).dots(all(others), weighted))
        .mapToDouble(byField -> byField[0])
        .toArray();
  }

  private List<double[]> all(int[] vectors) {
    return Arrays.stream(vectors).mapToObj(this::get).toList();
  }

  private Stretches stretches(double[] vector) {
    return new Stretches(new int[] {0, vector.length}, workers);
  }
}
