package couplet.integrator;

import couplet.linalg.Vectors;
import couplet.participant.Key;
import couplet.participant.Settings;
import couplet.participant.Step;
import java.util.Optional;

/**
 * One step of Newmark's family, with the equations held inside the step as generalised-alpha does.
 *
 * @param beta the weight of the new acceleration in the displacement; zero without inertia
 */
public record NewmarkStep(Step step, AlphaWeights weights, double beta) {
  public static final Key<Double> SPECTRAL_RADIUS =
      Key.within("spectral-radius", 0, 1)
          .doc("The share of an unresolved mode that generalised-alpha keeps in a step.")
          .orElse(0.8);
  public static final Key<Double> BETA =
      Key.positive("beta").doc("The beta of integrator = newmark.").orElse(0.25);
  public static final Key<Double> GAMMA =
      Key.within("gamma", 0.5, 1)
          .doc("The gamma of integrator = newmark. Above 0.5 it damps, and is first order.")
          .orElse(0.5);

  /** An impulsive start, also a neighbour's, is in the accelerations of the first two steps. */
  private static final int STARTING_STEPS = 3;

  /**
   * The weights of a step of {@code generalised-alpha}, {@code newmark} or {@code static}.
   *
   * <p>The first step has one acceleration throughout, that of its end. So it needs none at time
   * zero, which beside a fluid cannot be known beforehand, since the fluid's force depends on it.
   */
  public static NewmarkStep of(Step step, String integrator, Settings settings, Kinematics state) {
    return of(step, integrator, settings, state, state.atStart());
  }

  /** The same, where any step may start afresh as the first does. */
  public static NewmarkStep of(
      Step step, String integrator, Settings settings, Kinematics state, boolean afresh) {
    if (step.steady() || integrator.equals("static")) {
      return new NewmarkStep(step, new AlphaWeights(1, 1, 1, 0), 0);
    }
    double radius = settings.get(SPECTRAL_RADIUS);
    double lagShare = (1 - radius) / (1 + radius);
    if (afresh) {
      return new NewmarkStep(step, new AlphaWeights(1, 1, 1, lagShare * step.size()), 0.5);
    }
    if (integrator.equals("newmark")) {
      return new NewmarkStep(
          step, new AlphaWeights(1, 1, settings.get(GAMMA), 0), settings.get(BETA));
    }
    AlphaWeights weights = AlphaWeights.of(1 / (1 + radius), lagShare, step.size(), state.lag());
    return new NewmarkStep(step, weights, (weights.gamma() + 0.5) * (weights.gamma() + 0.5) / 4);
  }

  /** The time at which the equations hold. */
  public double time() {
    return step.at(weights.stage());
  }

  /** The derivative of the acceleration at that time with respect to the new displacement. */
  public double accelerationWeight() {
    return beta == 0 ? 0 : weights.inertia() / (beta * step.size() * step.size());
  }

  /** The acceleration at that time, in a step that ends with a displacement. */
  public double[] accelerationAtStage(Kinematics state, double[] displacement) {
    return Vectors.between(
        state.acceleration(), acceleration(state, displacement), weights.inertia());
  }

  /** The derivative of the velocity at that time with respect to the new displacement. */
  public double velocityWeight() {
    if (step.steady()) {
      return 0;
    }
    return (beta == 0 ? 1 : weights.stage() * weights.gamma() / beta) / step.size();
  }

  /** The state after a step that ends with a displacement. */
  public Kinematics advance(Kinematics state, double[] displacement) {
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
    return new Kinematics(
        step.end(), state.steps() + 1, weights.lag(), displacement, velocity, acceleration);
  }

  /**
   * The local error of the displacement that a step ends with (Zienkiewicz and Xie, 1991); none
   * without inertia, or in the first steps.
   *
   * <pre>(beta - 1/6) size^2 (new acceleration - old acceleration)</pre>
   *
   * <p>Where the accelerations lag, the 1/6 is adjusted to their true times. The factor is at least
   * 1/24: near beta = 1/6 the displacement's error vanishes, but the velocity's does not.
   */
  public Optional<double[]> error(Kinematics state, double[] displacement) {
    if (beta == 0 || state.steps() < STARTING_STEPS) {
      return Optional.empty();
    }
    double size = step.size();
    double exactBeta = (size / 6 + state.lag() / 2) / (size + state.lag() - weights.lag());
    double[] error = Vectors.sum(acceleration(state, displacement), -1, state.acceleration());
    Vectors.scale(error, Math.max(Math.abs(beta - exactBeta), 1.0 / 24) * size * size);
    return Optional.of(error);
  }

  private double[] acceleration(Kinematics state, double[] displacement) {
    double[] acceleration = new double[displacement.length];
    double size = step.size();
    for (int i = 0; i < acceleration.length && beta > 0; i++) {
      double drift = (displacement[i] - state.displacement()[i]) / size - state.velocity()[i];
      acceleration[i] = (drift / size - (0.5 - beta) * state.acceleration()[i]) / beta;
    }
    return acceleration;
  }
}
