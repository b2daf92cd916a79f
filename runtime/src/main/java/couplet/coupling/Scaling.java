package couplet.coupling;

/** What a port's residual is divided by, so that ports in different units count alike. */
enum Scaling {
  /** Nothing. */
  NONE,
  /** The size of its values. */
  VALUE,
  /**
   * That size, times the sum of its shares in the residuals of the step (Marshall, 2006; Uekermann,
   * 2016).
   */
  RESIDUAL_SUM
}
