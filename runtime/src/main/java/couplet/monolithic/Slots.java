package couplet.monolithic;

/** The numbers under which every block keeps its segment of the Krylov solver's vectors. */
final class Slots {
  /** The unknowns that Newton's method has reached. */
  static final int POINT = 0;

  /** Unknowns that are tried. */
  static final int TRIAL = 1;

  /** At the unknowns that were evaluated last. */
  static final int RESIDUAL = 2;

  /** The preconditioned residual: minus a rough correction. */
  static final int ESTIMATE = 3;

  /** What GMRES finds: minus the correction. */
  static final int SOLUTION = 4;

  /** The last root on the path of a homotopy. */
  static final int ANCHOR = 5;

  /** At the origin of a homotopy; without one, zero. */
  static final int FIRST_RESIDUAL = 6;

  /** Errors as large as the terms of the equations. */
  static final int PERTURBATION = 7;

  /** What a preconditioner makes of those, or of the residual. */
  static final int RESPONSE = 8;

  /** One block of those errors. */
  static final int PART = 9;

  /** The step's first guess. */
  static final int GUESS = 10;

  /** This one and all later ones belong to GMRES. */
  static final int FIRST_FREE = 11;

  private Slots() {}
}
