package couplet.fluid;

/**
 * The flow at the time in a step at which its equations hold.
 *
 * @param time that time
 * @param coordinates of the velocity nodes
 * @param unknowns velocity and pressure
 * @param acceleration the velocity's rate of change at each node, following the mesh
 * @param meshVelocity at each node
 * @param rateWeight the derivative of a rate with respect to its value; zero in a steady run
 */
record FlowStage(
    double time,
    double[] coordinates,
    double[] unknowns,
    double[] acceleration,
    double[] meshVelocity,
    double rateWeight) {
  /** A flow without time derivatives. */
  static FlowStage frozen(double time, double[] coordinates, double[] unknowns) {
    double[] none = new double[coordinates.length];
    return new FlowStage(time, coordinates, unknowns, none, none, 0);
  }
}
