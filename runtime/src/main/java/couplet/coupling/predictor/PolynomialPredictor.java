package couplet.coupling.predictor;

import couplet.linalg.Vectors;
import couplet.participant.Sample;
import java.util.List;

/** Extrapolates in Newton's form, which keeps a constant to the last bit on steps of any size. */
record PolynomialPredictor(int degree) implements Predictor {
  @Override
  public int depth() {
    return degree + 1;
  }

  @Override
  public double[] predict(List<Sample> history, double time) {
    double[][] differences = history.stream().map(Sample::values).toArray(double[][]::new);
    double[] prediction = differences[0];
    double product = 1;
    for (int order = 1; order < differences.length; order++) {
      for (int k = 0; k + order < differences.length; k++) {
        double rate = 1 / (history.get(k).time() - history.get(k + order).time());
        double[] difference = Vectors.minus(differences[k], differences[k + 1]);
        for (int i = 0; i < difference.length; i++) {
          difference[i] *= rate;
        }
        differences[k] = difference;
      }
      product *= time - history.get(order - 1).time();
      prediction = Vectors.sum(prediction, product, differences[0]);
    }
    return prediction;
  }
}
