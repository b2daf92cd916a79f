package couplet.multigrid;

/** A linear approximation of a matrix's inverse. One thread at a time may use it. */
@FunctionalInterface
interface Cycle {
  /** Overwrites x, and leaves the right-hand side as it is. */
  void solve(double[] right, double[] x);
}
