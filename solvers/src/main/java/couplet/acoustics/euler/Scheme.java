package couplet.acoustics.euler;

/**
 * The choices of the method.
 *
 * @param order which solution a step gives
 * @param viscosity the share of upwinding's viscosity that the high order gets
 * @param sweeps the number of Jacobi corrections from the lumped to the consistent mass
 */
record Scheme(Order order, double viscosity, int sweeps) {
  /** Which solution a step gives. */
  enum Order {
    LOW,
    HIGH,
    FCT
  }
}
