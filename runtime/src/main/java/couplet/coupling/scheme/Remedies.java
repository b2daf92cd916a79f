package couplet.coupling.scheme;

import couplet.coupling.predictor.Predictor;

/**
 * Advice on a coupling that fails, which names only what the scenario has not set yet.
 *
 * @param scheme the scenario's
 * @param accelerator its type
 * @param predictor the scenario's
 */
public record Remedies(SchemeType scheme, String accelerator, Predictor predictor) {
  /** Whether the accelerator keeps a model of the coupling. */
  boolean learns() {
    return accelerator.startsWith("iqn-");
  }

  /** For an iteration that gets closer, but too slowly. */
  String forSlowness(boolean smallerStepMayHelp) {
    String otherwise =
        !learns()
            ? ", or use coupling.accelerator.type = iqn-ils"
            : scheme == SchemeType.IMPLICIT_PARALLEL
                ? ", or use coupling.scheme = implicit-serial"
                : smallerStepMayHelp ? ", or take a smaller step" : "";
    return "Raise coupling.max-iterations" + otherwise + ".";
  }

  /** For an iteration that runs away. */
  public String forDivergence() {
    if (learns()) {
      return "There may be no solution near the guess: check the loads, or try a smaller coupling.accelerator.relaxation.";
    }
    boolean relaxes = accelerator.equals("constant") || accelerator.equals("aitken");
    return "Use coupling.accelerator.type = iqn-ils"
        + (relaxes ? ", or a smaller relaxation." : ".");
  }

  /** For an iteration that gets no closer. */
  String forStall() {
    return "More iterations will not help: either the participants cannot resolve this tolerance, or the step has no solution near the guess."
        + (learns() ? "" : " coupling.accelerator.type = iqn-ils may get further.");
  }

  /**
   * For a run that grows from step to step.
   *
   * @param unequalSteps whether the two sides give different numbers of samples
   */
  public String forInstability(boolean unequalSteps) {
    if (scheme.explicit()) {
      return "Use coupling.scheme = implicit-serial: "
          + scheme.key()
          + " suits weak coupling only."
          + (predictor.depth() > 2 ? " A predictor of lower degree bears a little more." : "");
    }
    return unequalSteps
        ? "Give both sides the same substeps."
        : "The coupling has converged, so the cause lies in a participant: give it an integrator that damps what a step cannot resolve, or keep the step within its stability limit.";
  }
}
