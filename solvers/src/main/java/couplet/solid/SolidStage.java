package couplet.solid;

/**
 * The solid at the time in a step at which its equations hold.
 *
 * @param displacement followed by the other unknowns
 * @param displacementWeight the derivative of the displacement there with respect to the unknowns
 * @param velocityWeight that of the velocity
 * @param accelerationWeight that of the acceleration
 */
record SolidStage(
    double time,
    double[] displacement,
    double[] velocity,
    double[] acceleration,
    double displacementWeight,
    double velocityWeight,
    double accelerationWeight) {

  /** Writes acceleration + damping * velocity at some nodes. */
  void gatherInertia(int[] nodes, int dimension, double damping, double[] local) {
    for (int a = 0; a < nodes.length; a++) {
      for (int i = 0; i < dimension; i++) {
        int dof = nodes[a] * dimension + i;
        local[a * dimension + i] = acceleration[dof] + damping * velocity[dof];
      }
    }
  }

  /** The derivative of that sum with respect to the unknowns. */
  double inertiaWeight(double damping) {
    return accelerationWeight + damping * velocityWeight;
  }
}
