package couplet.multigrid;

/**
 * Approximations of the pressure's Schur complement S = C - B F^-1 G. Each needs a cycle for a
 * Poisson matrix L = C - B Q^-1 G, with a diagonal Q in the place of F.
 */
public enum Schur {
  /** S^-1 = L^-1 + viscosity / mass, with Q the inertia (Cahouet and Chabard, 1988). */
  CAHOUET_CHABARD,
  /** S = L, with Q the absolute row sums of F. */
  SIMPLE,
  /** S^-1 = -L^-1 (B Q^-1 F Q^-1 G) L^-1, with Q as for SIMPLE (Elman, 1999; and others, 2008). */
  BFBT
}
