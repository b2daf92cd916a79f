package couplet.coupling.predictor;

import couplet.linalg.Vectors;
import couplet.participant.Sample;
import java.util.List;

/**
 * Predicts d + share dt v, after Wang, Zhang, Yan and Guo (2012). Where the sender gives no rate v,
 * the slope of the last step stands in.
 */
record VelocityPredictor(double share) implements Predictor {
  @Override
  public int depth() {
    return 2;
  }

  @Override
  public double[] predict(List<Sample> history, double time) {
    double last = history.get(0).time();
    return new PolynomialPredictor(1).predict(history, last + share * (time - last));
  }

  @Override
  public double[] predict(List<Sample> history, double[] rate, double time) {
    Sample last = history.get(0);
    return Vectors.sum(last.values(), share * (time - last.time()), rate);
  }

  @Override
  public boolean usesRates() {
    return true;
  }
}
