package couplet.solid;

import couplet.fem.AlphaWeights;
import couplet.linalg.Vectors;
import couplet.participant.Settings;
import couplet.participant.Step;

/**
 * One step of Newmark's family, with the equations held inside the step as generalised-alpha does.
 *
 * @param beta the weight of the new acceleration in the displacement; zero without inertia
 */
record NewmarkStep(Step step, AlphaWeights weights, double beta) {
  /**
   * The weights of a step.
   *
   * <p>The first step has one acceleration throughout, that of its end. So it needs none at time
   * zero, which beside a fluid cannot be known beforehand, since the fluid's force depends on it.
   */
  static NewmarkStep of(Step step, Settings settings, SolidState state) {
    String integrator = settings.get(SolidKeys.INTEGRATOR);
    if (step.steady() || integrator.equals("static")) {
      return new NewmarkStep(step, new AlphaWeights(1, 1, 1, 0), 0);
    }
    double radius = settings.get(SolidKeys.SPECTRAL_RADIUS);
    double lagShare = (1 - radius) / (1 + radius);
    if (state.atStart()) {
      return new NewmarkStep(step, new AlphaWeights(1, 1, 1, lagShare * step.size()), 0.5);
    }
    if (integrator.equals("newmark")) {
      return new NewmarkStep(
          step,
          new AlphaWeights(1, 1, settings.get(SolidKeys.GAMMA), 0),
          settings.get(SolidKeys.BETA));
    }
    AlphaWeights weights = AlphaWeights.of(1 / (1 + radius), lagShare, step.size(), state.lag());
    return new NewmarkStep(step, weights, (weights.gamma() + 0.5) * (weights.gamma() + 0.5) / 4);
  }

  /** The time at which the equations hold. */
  double time() {
    return step.at(weights.stage());
  }

  /** The derivative of the acceleration at that time with respect to the new displacement. */
  double accelerationWeight() {
    return beta == 0 ? 0 : weights.inertia() / (beta * step.size() * step.size());
  }

  /** The stage of a step that ends with a displacement. */
  SolidStage stage(SolidState state, double[] displacement) {
    return new SolidStage(
        time(),
        Vectors.between(state.displacement(), displacement, weights.stage()),
        Vectors.between(state.acceleration(), acceleration(state, displacement), weights.inertia()),
        weights.stage(),
        accelerationWeight());
  }

  /** The state after a step that ends with a displacement. */
  SolidState advance(SolidState state, double[] displacement) {
    double[] acceleration = acceleration(state, displacement);
    double[] velocity = new double[displacement.length];
    if (beta > 0) {
      velocity =
          Vectors.sum(
              state.velocity(),
              step.size(),
              Vectors.between(state.acceleration(), acceleration, weights.gamma()));
    } else if (!step.steady()) {
      Vectors.add(velocity, 1 / step.size(), Vectors.sum(displacement, -1, state.displacement()));
    }
    return new SolidState(step.end(), weights.lag(), displacement, velocity, acceleration);
  }

  private double[] acceleration(SolidState state, double[] displacement) {
    double[] acceleration = new double[displacement.length];
    double size = step.size();
    for (int i = 0; i < acceleration.length && beta > 0; i++) {
      double drift = (displacement[i] - state.displacement()[i]) / size - state.velocity()[i];
      acceleration[i] = (drift / size - (0.5 - beta) * state.acceleration()[i]) / beta;
    }
    return acceleration;
  }
}
