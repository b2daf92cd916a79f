package couplet.acoustics.euler;

/**
 * How far the low order is corrected towards the high one.
 *
 * @param method which solution a step gives
 * @param upwinding the share of upwinding's viscosity that the high order gets
 * @param massIterations the number of Jacobi corrections from the lumped to the consistent mass
 */
record FluxCorrection(Method method, double upwinding, int massIterations) {
  /** Which solution a step gives. */
  enum Method {
    LOW_ORDER,
    HIGH_ORDER,
    FCT
  }
}
