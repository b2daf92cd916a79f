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
 * @param meshWeight the same for the mesh's velocity, which differs after a jump
 * @param subscaleMemory the rate that the subscales would have if they were zero; empty for none
 * @param subscales the unresolved velocity at each quadrature point, which the cells write along
 *     with their residual; empty to keep none
 */
record FlowStage(
    double time,
    double[] coordinates,
    double[] unknowns,
    double[] acceleration,
    double[] meshVelocity,
    double rateWeight,
    double meshWeight,
    double[] subscaleMemory,
    double[] subscales) {
  /** A flow without time derivatives. */
  static FlowStage frozen(double time, double[] coordinates, double[] unknowns) {
    double[] none = new double[coordinates.length];
    return new FlowStage(
        time, coordinates, unknowns, none, none, 0, 0, new double[0], new double[0]);
  }
}
