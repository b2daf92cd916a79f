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

  /** The last root on the path of a continuation. */
  static final int ANCHOR = 5;

  /** At the step's first guess. */
  static final int FIRST_RESIDUAL = 6;

  static final int PROBE = 7;
  static final int RESPONSE = 8;

  private static final int NAMED = 9;

  private Slots() {}

  /** An orthonormal residual of GMRES. */
  static int basis(int index) {
    return NAMED + 2 * index;
  }

  /** The direction that the preconditioner made of it. */
  static int direction(int index) {
    return NAMED + 2 * index + 1;
  }
}
